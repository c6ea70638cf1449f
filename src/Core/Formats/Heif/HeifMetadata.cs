using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Heif;

/// <summary>Searches the items of a meta box for positions: EXIF, XMP, JPEG thumbnails and videos.</summary>
internal static class HeifMetadata
{
    // An Exif item starts with the distance to its TIFF header.
    private const int ExifDistanceSize = 4;

    public static void Search(HeifItems items, ReadOnlyMemory<byte> file, PositionSearch search)
    {
        foreach (var item in items.Contents(file).Where(item => !IsCodedPicture(item.Type)))
        {
            search.InJoined(item.Pieces, data => SearchItem(item, data, search));
        }
    }

    private static bool IsCodedPicture(string? type) =>
        type is "hvc1" or "lhv1" or "av01" or "avc1" or "vvc1" or "j2k1" or "unci" or "mski";

    private static void SearchItem(HeifContent item, ReadOnlyMemory<byte> data, PositionSearch search)
    {
        if (item.IsCompressed)
        {
            search.InUnchangeable("its compressed metadata", CompressedMetadata.Inflate(data, search));
            return;
        }

        if (item.Type == "Exif" && data.Length >= ExifDistanceSize)
        {
            var tiffHeader = Math.Min(ExifDistanceSize + data.Span.U32Be(0), data.Length);
            ExifPositions.SearchBlock(data[(int)tiffHeader..], search);
        }

        EmbeddedFiles.Search(data, search);
    }
}
