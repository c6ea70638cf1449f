using System.Xml.Linq;
using ImageAssets.Svg.Css;
using ImageAssets.Svg.Reporting;
using ImageAssets.Values;

namespace ImageAssets.Svg.Styling;

/// <summary>
/// Svg.Skia 5.2.3 rounds the radius of an feMorphology up to a whole unit, which thickens a hairline border or a shadow's
/// spread. Such a filter is therefore applied in a space whose units are a hundred times smaller.
/// </summary>
internal static class FineMorphology
{
    private const double Factor = 100;

    // These apply to the filter's result, so they must stay outside it.
    private static readonly string[] OuterProperties =
        ["id", "transform", "transform-origin", "transform-box", "clip-path", "mask", "opacity", "mix-blend-mode"];

    public static void Compensate(XElement root, List<DrawnElement> drawn)
    {
        var links = new Links(root);
        var scaledCopies = new Dictionary<XElement, XElement?>();
        foreach (var element in drawn)
        {
            var call = CssFunction.Parse(element.Own("filter") ?? "");
            var filter = call?.Name == "url" ? links.Find(CssText.Unquoted(call.Body)) : null;
            if (filter is null || !filter.Elements().Any(HasFractionalRadius))
            {
                continue;
            }

            if (!scaledCopies.TryGetValue(filter, out var copy))
            {
                copy = ScaledCopy(filter);
                scaledCopies[filter] = copy;
                filter.AddAfterSelf(copy);
            }

            if (copy is null || element.Parent is null || element.Parent.Name is "text" or "tspan" or "clipPath")
            {
                Omission.Radius(filter).NoteOn(element.Element);
                continue;
            }

            Wrap(element.Element, links.IdOf(copy));
        }
    }

    private static bool HasFractionalRadius(XElement primitive) =>
        primitive.Name.LocalName == "feMorphology"
        && primitive.Attributes("radius").SelectMany(Numbers).Any(size => size % 1 > 0);

    private static IEnumerable<double> Numbers(XAttribute attribute) =>
        TypedText.Words(attribute.Value).Select(word => word.Contains('(') ? double.NaN : Quantity.Pixels(word));

    /// <summary>Null if the filter depends on its units in a way that multiplying its lengths does not cover.</summary>
    private static XElement? ScaledCopy(XElement filter)
    {
        var copy = new XElement(filter);
        copy.SetAttributeValue("id", null);
        var measured = copy.Attribute("filterUnits")?.Value == "userSpaceOnUse" ? copy.DescendantsAndSelf() : copy.Descendants();
        var lengths = measured.Attributes().Where(IsLength).ToList();
        var isPlain = copy.Attribute("primitiveUnits")?.Value != "objectBoundingBox"
            && Links.HrefOf(copy) is null
            && !copy.Elements().Any(HasUnitsOfItsOwn)
            && lengths.SelectMany(Numbers).All(double.IsFinite);
        if (!isPlain)
        {
            return null;
        }

        foreach (var length in lengths)
        {
            length.Value = string.Join(' ', Numbers(length).Select(number => CssText.Number(Math.Round(number * Factor))));
        }

        return copy;
    }

    private static bool IsLength(XAttribute attribute) =>
        attribute.Name.LocalName is "x" or "y" or "width" or "height" or "dx" or "dy" or "radius" or "stdDeviation" or "scale";

    private static bool HasUnitsOfItsOwn(XElement primitive) =>
        primitive.Name.LocalName is "feTurbulence" or "feImage" or "feDiffuseLighting" or "feSpecularLighting";

    private static void Wrap(XElement element, string filterId)
    {
        var group = element.Name.Namespace + "g";
        var outer = new XElement(group);
        foreach (var property in OuterProperties)
        {
            ElementStyle.Move(element, property, outer);
        }

        ElementStyle.Move(element, "filter", destination: null);
        element.ReplaceWith(outer);
        var enlarged = new XElement(group, Scale(Factor), element);
        outer.Add(new XElement(group, Scale(1 / Factor), new XAttribute("filter", $"url(#{filterId})"), enlarged));
    }

    private static XAttribute Scale(double factor) => new("transform", $"scale({CssText.Number(factor)})");
}
