using ImageAssets.Formats.Heif;
using ImageAssets.Formats.Jpeg;
using ImageAssets.Formats.Png;
using ImageAssets.Formats.Tiff;
using ImageAssets.Formats.WebP;

namespace ImageAssets.Formats.Metadata;

/// <summary>
/// Searches a block of metadata or a trailer for positions. Each maker wraps previews, videos and EXIF in a layout of its own,
/// and editors leave stale indexes, so files are found by their signatures. What lies between them is searched as text.
/// </summary>
internal static class EmbeddedFiles
{
    public const string Image = "an embedded image";

    private const string Video = "an embedded video";
    private const int NotFound = int.MaxValue;

    private static readonly Kind[] Kinds =
    [
        new([JpegMarker.Prefix, JpegMarker.Soi, JpegMarker.Prefix], 0, Image, JpegPositions.SearchImage),
        new([.. PngChunk.Signature], 0, Image, PngPositions.SearchImage),
        new([.. "WEBPVP8"u8], RiffChunk.HeaderSize, Image, WebPPositions.SearchImage),
        new([.. "ftyp"u8], IsoBox.TypeOffset, Video, IsoPositions.SearchFile),
        new([.. Exif.Prefix], 0, Name: null, SearchExif),

        // Four bytes alone occur by chance, so these include the usual offset of the first directory.
        new([.. "II*\0"u8, .. Bytes.Le32(TiffReader.HeaderSize)], 0, Name: null, SearchExif),
        new([.. "MM\0*"u8, .. Bytes.Be32(TiffReader.HeaderSize)], 0, Name: null, SearchExif),
    ];

    /// <summary>Searches the file that the data starts with, and returns its length, or 0 if that is unknown.</summary>
    private delegate int Walk(ReadOnlyMemory<byte> data, PositionSearch search);

    public static void Search(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        if (data.IsEmpty || !search.Afford(data.Length))
        {
            return;
        }

        ExifPositions.SearchBlock(data, search);
        var starts = Array.ConvertAll(Kinds, kind => kind.FindStart(data.Span, 0));
        var textStart = 0;
        for (var start = starts.Min(); start != NotFound && search.Afford(0); start = starts.Min())
        {
            var kind = Kinds[Array.IndexOf(starts, start)];
            var file = data[start..];
            var length = 0;
            search.Enter(kind.Name, () => length = kind.Walk(file, search));
            if (length > 0)
            {
                TextPositions.Search(data[textStart..start], search);
                textStart = start + length;
            }

            Advance(starts, data.Span, start + Math.Max(length, 1));
        }

        TextPositions.Search(data[textStart..], search);
    }

    private static void Advance(int[] starts, ReadOnlySpan<byte> data, int from)
    {
        for (var i = 0; i < starts.Length; i++)
        {
            if (starts[i] < from)
            {
                starts[i] = Kinds[i].FindStart(data, from);
            }
        }
    }

    // EXIF has no stated end, so the search goes on inside it, and meets its thumbnail, previews and XMP.
    private static int SearchExif(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        var tiff = data.Span.StartsWith(Exif.Prefix) ? data[Exif.Prefix.Length..] : data;
        ExifPositions.SearchBlock(tiff, search);
        return 0;
    }

    private sealed record Kind(byte[] Signature, int SignatureOffset, string? Name, Walk Walk)
    {
        public int FindStart(ReadOnlySpan<byte> data, int from)
        {
            var at = data.IndexOf(Signature, from + SignatureOffset);
            return at < 0 ? NotFound : at - SignatureOffset;
        }
    }
}
