using ImageAssets.Formats.Jpeg;
using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Tiff;

/// <summary>Searches every directory of a TIFF file for positions, and leaves its pixel data unread.</summary>
internal static class TiffPositions
{
    public static void Search(ReadOnlyMemory<byte> file, PositionSearch search)
    {
        foreach (var directory in ExifPositions.Directories(file, search))
        {
            ExifPositions.SearchGps(directory, search);
            foreach (var field in directory.Fields.Where(field => MayHoldMetadata(field) && directory.Reader.Contains(field)))
            {
                EmbeddedFiles.Search(directory.Reader.BytesOf(field), search);
            }

            SearchJpegAt(file, directory.Number(TiffTag.JpegInterchangeFormat), search);
            SearchJpegAt(file, directory.Number(TiffTag.StripOffsets), search);
        }
    }

    // Photoshop's layers are pixels.
    private static bool MayHoldMetadata(TiffField field) =>
        field.Type is TiffType.Byte or TiffType.Undefined or TiffType.Ascii
        && field.Tag is not (TiffTag.InterColorProfile or TiffTag.ImageSourceData);

    // A thumbnail or a preview is a whole JPEG, which can have metadata of its own.
    private static void SearchJpegAt(ReadOnlyMemory<byte> file, long? offset, PositionSearch search)
    {
        if (offset is not { } start || start >= file.Length || !JpegFormat.StartsImage(file.Span[(int)start..]))
        {
            return;
        }

        search.Enter(EmbeddedFiles.Image, () => JpegPositions.SearchImage(file[(int)start..], search));
    }
}
