using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Svg;

/// <summary>Searches an SVG's metadata and embedded images. Coordinates in the drawing, as in a map, are content.</summary>
internal static class SvgPositions
{
    public static void Search(ReadOnlyMemory<byte> file, PositionSearch search)
    {
        SearchBetween("<metadata"u8, "</metadata"u8, file, search);
        SearchBetween("<rdf:RDF"u8, "</rdf:RDF"u8, file, search);
        Base64Files.Search(file, search);
    }

    private static void SearchBetween(
        ReadOnlySpan<byte> opening, ReadOnlySpan<byte> closing, ReadOnlyMemory<byte> file, PositionSearch search)
    {
        var end = file.Span.IndexOf(closing);
        var from = 0;
        while (end >= 0)
        {
            var start = file.Span[from..end].LastIndexOf(opening);
            if (start >= 0)
            {
                TextPositions.SearchProperties(file[(from + start)..end], search);
            }

            from = end + closing.Length;
            end = file.Span.IndexOf(closing, from);
        }
    }
}
