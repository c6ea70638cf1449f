using System.Text.RegularExpressions;
using System.Xml.Linq;
using ImageAssets.Svg.Css;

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
            var isEmbedded = descriptors.Exists(each => each.Name == "src" && ReadableFont().IsMatch(each.Value));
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

    // The signatures of TrueType, OpenType and WOFF 1, as they start in base 64.
    [GeneratedRegex("data:(?:font|application)/[^,]{0,80};base64,(?:AAEAA|T1RUT|d09GR)")]
    private static partial Regex ReadableFont();
}
