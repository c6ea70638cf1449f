using System.Xml.Linq;
using ImageAssets.Svg.Styling;

namespace ImageAssets.Svg.Drawing;

/// <summary>Finds the patterns that can have a <see cref="TileDocument"/>: those that need no index of the real one.</summary>
internal static class LonePatterns
{
    public const string Mark = "data-imageassets-lone";

    private static readonly string[] Effects = ["clip-path", "mask", "filter"];
    private static readonly string[] Markers = ["marker", "marker-start", "marker-mid", "marker-end"];

    private static readonly HashSet<string> PlainElements =
        ["pattern", "g", "path", "rect", "circle", "ellipse", "line", "polyline", "polygon", "image", "title", "desc"];

    private static readonly HashSet<string> PlainAttributes =
        ["id", "data-name", "href", "d", "x", "y", "width", "height", "preserveAspectRatio", "transform", "fill"];

    public static void MarkIn(XElement root)
    {
        var links = new Links(root);
        foreach (var pattern in root.Descendants(root.Name.Namespace + "pattern"))
        {
            var isLone = Families.IsPlainParent(pattern.Parent!)
                && !pattern.Ancestors().Any(ancestor => Has(ancestor, Markers))
                && pattern.DescendantsAndSelf().All(element => IsPlain(element, links));
            pattern.SetAttributeValue(Mark, isLone ? "true" : null);
        }
    }

    private static bool IsPlain(XElement element, Links links)
    {
        if (Has(element, Effects) || Has(element, Markers))
        {
            return false;
        }

        return element.Name.LocalName == "use" ? IsBare(links.TargetOf(element)) : PlainElements.Contains(element.Name.LocalName);
    }

    private static bool Has(XElement element, string[] properties) =>
        Array.Exists(properties, property => ElementStyle.Find(element, property) is not null);

    // The renderer skips the features that it has not seen in a document, and it would not see the target's.
    private static bool IsBare(XElement? target) =>
        target is { HasElements: false }
        && PlainElements.Contains(target.Name.LocalName)
        && target.Attributes().All(attribute => PlainAttributes.Contains(attribute.Name.LocalName));
}
