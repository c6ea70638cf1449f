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

    public static IEnumerable<Declaration> AllOf(XElement element) =>
        element.Annotation<ElementStyle>()?.Winners.Values ?? Enumerable.Empty<Declaration>();
}
