using System.Xml.Linq;
using ImageAssets.Svg.Css;

namespace ImageAssets.Svg.Styling;

/// <summary>An element that is part of the picture. Its parent is what it inherits from, which can be a use element.</summary>
internal sealed class DrawnElement
{
    private static readonly HashSet<string> OnlyByReference =
    [
        "defs", "symbol", "clipPath", "mask", "pattern", "marker", "filter", "linearGradient", "radialGradient",
        "meshgradient", "meshGradient", "hatch", "solidcolor", "solidColor", "font", "font-face", "metadata", "title", "desc",
    ];

    private readonly Dictionary<string, string?> inherited = [];

    private DrawnElement(XElement element, DrawnElement? parent)
    {
        Element = element;
        Parent = parent;
        var parentSize = parent?.FontSize ?? Quantity.DefaultFontSize;
        var size = Own("font-size");
        FontSize = size is null || CssText.NestsTooDeeply(size) ? parentSize : Quantity.Pixels(size, parentSize, parentSize);
        foreach (var property in (string[])["font-family", "image-rendering", "visibility"])
        {
            var own = Own(property);
            inherited[property] = own is null or "" or "inherit" or "unset" ? parent?.inherited[property] : own;
        }
    }

    public XElement Element { get; }

    public DrawnElement? Parent { get; }

    public string Name => Element.Name.LocalName;

    /// <summary>NaN if it is a keyword.</summary>
    public double FontSize { get; }

    public string? FontFamily => inherited["font-family"];

    public bool IsPixelated => inherited["image-rendering"]?.ToLowerInvariant()
        is "pixelated" or "crisp-edges" or "-moz-crisp-edges" or "-webkit-optimize-contrast";

    public bool IsVisible => inherited["visibility"] is not ("hidden" or "collapse");

    /// <summary>The root, what it shows and what that refers to. An element that is shown twice comes once.</summary>
    public static List<DrawnElement> In(XElement root)
    {
        var links = new Links(root);
        HashSet<XElement> seen = [root];
        List<DrawnElement> found = [new(root, parent: null)];
        for (var i = 0; i < found.Count; i++)
        {
            var current = found[i];
            var shown = Children(current.Element).Concat(Referenced(current.Element, links));
            foreach (var element in shown)
            {
                if (!IsOff(element) && seen.Add(element))
                {
                    found.Add(new DrawnElement(element, current));
                }
            }
        }

        return found;
    }

    public string? Own(string property) => ElementStyle.ValueOf(Element, property);

    private static bool IsOff(XElement element) =>
        !OnlyByReference.Contains(element.Name.LocalName) && ElementStyle.ValueOf(element, "display") == "none";

    private static IEnumerable<XElement> Children(XElement parent)
    {
        var children = parent.Elements().Where(child =>
            child.Name.Namespace == parent.Name.Namespace && !OnlyByReference.Contains(child.Name.LocalName) && Applies(child));

        // HTML in a switch gives way to the fallback that its author put after it.
        return parent.Name.LocalName == "switch"
            ? Branches(children.OrderBy(child => child.Name.LocalName == "foreignObject"))
            : children;
    }

    // The renderer decides the conditions, so any branch up to the first that has none may be drawn.
    private static IEnumerable<XElement> Branches(IEnumerable<XElement> branches)
    {
        foreach (var branch in branches)
        {
            yield return branch;
            if (branch.Attribute("systemLanguage") is null && branch.Attribute("requiredFeatures") is null)
            {
                yield break;
            }
        }
    }

    // Illustrator hides its own data behind an extension that only it has.
    private static bool Applies(XElement element) =>
        element.Attribute("requiredExtensions")?.Value.Trim() is null or "http://www.w3.org/1999/xhtml";

    private static IEnumerable<XElement> Referenced(XElement element, Links links)
    {
        var addresses = ElementStyle.AllOf(element)
            .Where(declaration => declaration.Mentions("url("))
            .SelectMany(declaration => CssFunction.ParseList(declaration.Value))
            .Select(call => call?.Name == "url" ? CssText.Unquoted(call.Body) : null);
        if (element.Name.LocalName != "a")
        {
            addresses = addresses.Append(Links.HrefOf(element)?.Value);
        }

        return addresses.Select(links.Find).OfType<XElement>();
    }
}
