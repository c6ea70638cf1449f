using System.Drawing;
using System.Xml.Linq;
using ImageAssets.Svg.Drawing;
using Svg.Skia;

namespace ImageAssets.Svg.Styling;

/// <summary>Asks the renderer for the boxes that transform-box names.</summary>
internal static class BoundingBoxes
{
    private static readonly RectangleF Unknown = new(float.NaN, float.NaN, float.NaN, float.NaN);

    /// <summary>The tree must refer to nothing outside itself.</summary>
    public static List<(DrawnElement Element, RectangleF Box)> Of(List<DrawnElement> elements, XElement root)
    {
        var links = new Links(root);
        var ids = elements.ConvertAll(element => links.IdOf(element.Element));

        // The renderer measures only what it shows, so what is in a mask or a clip is shown once more.
        var space = root.Name.Namespace;
        var uses = new XElement(space + "g", ids.Select(id => new XElement(space + "use", new XAttribute("href", $"#{id}"))));
        root.Add(uses);
        var scene = Renderer.Scene(root.ToString(SaveOptions.DisableFormatting), hasText: elements.Exists(HasText));
        uses.Remove();

        var nodes = scene.Traverse().ToLookup(node => node.ElementId);
        return [.. elements.Zip(ids, (element, id) => (element, BoxOf(element, nodes[id].FirstOrDefault())))];
    }

    private static bool HasText(DrawnElement element) =>
        element.Element.DescendantsAndSelf().Any(inner => inner.Name.LocalName is "text" or "use");

    private static RectangleF BoxOf(DrawnElement element, SvgSceneNode? node)
    {
        if (node is null)
        {
            return Unknown;
        }

        var bounds = node.GeometryBounds;
        var box = RectangleF.FromLTRB(bounds.Left, bounds.Top, bounds.Right, bounds.Bottom);
        if (element.Own("transform-box") is "stroke-box" or "border-box")
        {
            var outset = WidestStroke(node) / 2;
            box.Inflate(outset, outset);
        }

        return box;
    }

    private static float WidestStroke(SvgSceneNode node) =>
        node.Children.Select(WidestStroke).Append(node.Stroke is null ? 0 : node.StrokeWidth).Max();
}
