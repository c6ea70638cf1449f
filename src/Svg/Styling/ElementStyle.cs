using System.Xml.Linq;
using ImageAssets.Svg.Css;

namespace ImageAssets.Svg.Styling;

/// <summary>The declaration that won for each property of an element. It is kept on the element, as an annotation.</summary>
internal sealed class ElementStyle
{
    public Dictionary<string, Declaration> Winners { get; } = [];

    /// <summary>The element's own declaration, or else its attribute.</summary>
    public static Declaration? Find(XElement element, string property)
    {
        if (element.Annotation<ElementStyle>()?.Winners.GetValueOrDefault(property) is { } winner)
        {
            return winner;
        }

        var attribute = element.Attribute(property);
        return attribute is null ? null : Cascade.AsDeclaration(attribute);
    }

    public static string? ValueOf(XElement element, string property) => Find(element, property)?.Value;

    /// <summary>Takes a property from what the renderer reads of an element, and gives it to another if there is one.</summary>
    public static void Move(XElement element, string property, XElement? destination)
    {
        var isMoved = InlineOf(element).ToLookup(text => text.StartsWith($"{property}:", StringComparison.Ordinal));
        destination?.SetAttributeValue("style", string.Join(';', InlineOf(destination).Concat(isMoved[true])));
        destination?.SetAttributeValue(property, element.Attribute(property)?.Value);
        element.SetAttributeValue("style", string.Join(';', isMoved[false]));
        element.SetAttributeValue(property, null);
    }

    public static IEnumerable<Declaration> AllOf(XElement element) =>
        element.Annotation<ElementStyle>()?.Winners.Values ?? Enumerable.Empty<Declaration>();

    private static List<string> InlineOf(XElement element) =>
        CssText.Split(element.Attribute("style")?.Value ?? "", ";").FindAll(text => text.Length > 0);
}
