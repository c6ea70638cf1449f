using System.Text.RegularExpressions;
using System.Xml.Linq;
using ImageAssets.Svg.Css;
using SkiaSharp;

namespace ImageAssets.Svg.Fonts;

/// <summary>The font families that an SVG declares itself, by whether the renderer can load them.</summary>
internal sealed partial class DocumentFonts
{
    public DocumentFonts(XElement root, StyleSheet sheet)
    {
        foreach (var body in sheet.FontFaces)
        {
            var descriptors = Declaration.ParseList(body, line: 0).ToList();
            var family = CssText.Unquoted(descriptors.FindLast(each => each.Name == "font-family")?.Value ?? "");
            var isEmbedded = descriptors.Exists(each => each.Name == "src"
                && EmbeddedFont().Matches(each.Value).Any(IsReadable));
            Declared.Add(family);
            if (isEmbedded)
            {
                Embedded.Add(family);
            }
        }

        var svgFonts = root.Descendants().Where(element => element.Name.LocalName == "font");
        Embedded.UnionWith(svgFonts.Elements().Attributes("font-family").Select(family => CssText.Unquoted(family.Value)));
    }

    public HashSet<string> Declared { get; } = new(StringComparer.OrdinalIgnoreCase);

    public HashSet<string> Embedded { get; } = new(StringComparer.OrdinalIgnoreCase);

    private static bool IsReadable(Match source)
    {
        var text = source.Groups["data"].Value;
        var bytes = new byte[text.Length];
        if (!Convert.TryFromBase64String(text, bytes, out var length))
        {
            return false;
        }

        // The renderer unpacks WOFF 1 itself. Only some systems read WOFF 2.
        var font = bytes.AsSpan(0, length);
        using var data = SKData.CreateCopy(font);
        using var typeface = SKTypeface.FromData(data);
        return font.StartsWith("wOFF"u8) || (typeface is not null && !font.StartsWith("wOF2"u8));
    }

    [GeneratedRegex(@"data:(?:font|application)/[^,]{0,80};base64,(?<data>[\w+/=\s]+)")]
    private static partial Regex EmbeddedFont();
}
