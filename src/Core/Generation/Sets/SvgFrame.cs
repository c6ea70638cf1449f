using System.Text;
using static System.FormattableString;

namespace ImageAssets.Generation.Sets;

/// <summary>An SVG that shows other art with a look. As an image inside it, the art keeps its own styles and entities.</summary>
internal static class SvgFrame
{
    // The frame is 100 units on a side, so a padding in percent is also a length in it.
    private const int Side = 100;
    private const int PointsOfOutline = 180;
    private const string Start =
        """<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 100 100">""";

    public static byte[] Around(string content) => Encoding.UTF8.GetBytes($"{Start}{content}</svg>");

    /// <summary>The elements that show a file.</summary>
    public static string Show(ReadOnlyMemory<byte> art, Look look, string clipId, string mediaType = "image/svg+xml")
    {
        var outline = Outline.Of(look.Shape);
        var fill = look.Background is { } colour ? Fill(colour) : "";
        var outside = Side * (outline?.Margin ?? 0);
        var margin = outside + (look.Padding * (Side - (2 * outside)) / Side);
        var content = fill + Image(art, mediaType, outline is null ? look.Padding : margin);
        return outline is null ? content : Clip(outline, content, clipId);
    }

    private static string Fill(Rgba colour)
    {
        var hex = Invariant($"#{colour.R:X2}{colour.G:X2}{colour.B:X2}");
        var opacity = colour.A / 255.0;
        return Invariant($"""<rect width="100" height="100" fill="{hex}" fill-opacity="{opacity:0.###}"/>""");
    }

    private static string Image(ReadOnlyMemory<byte> art, string mediaType, double margin)
    {
        var side = Side - (2 * margin);
        var address = $"data:{mediaType};base64,{Convert.ToBase64String(art.Span)}";
        return Invariant($"""<image x="{margin}" y="{margin}" width="{side}" height="{side}" xlink:href="{address}"/>""");
    }

    private static string Clip(Outline outline, string content, string id)
    {
        const double Centre = Side / 2.0;
        var radius = Centre - (Side * outline.Margin);
        var points = outline.Points(PointsOfOutline)
            .Select(point => Invariant($"{Centre + (radius * point.X):0.##},{Centre + (radius * point.Y):0.##}"));
        var polygon = $"""<polygon points="{string.Join(' ', points)}"/>""";
        return $"""<clipPath id="{id}">{polygon}</clipPath><g clip-path="url(#{id})">{content}</g>""";
    }
}
