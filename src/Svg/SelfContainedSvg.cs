using System.Globalization;
using System.Xml.Linq;
using ImageAssets.Formats.Svg;
using ImageAssets.Svg.Drawing;
using ImageAssets.Svg.Reporting;

namespace ImageAssets.Svg;

/// <summary>
/// An SVG rewritten so that it refers to nothing outside itself. The renderer sees only this, so it has nothing to fetch.
/// </summary>
internal sealed record SelfContainedSvg(string Text, int Width, int Height, IReadOnlyCollection<string> LinkedFiles)
{
    // One fault can be on thousands of elements, and a few lines say enough.
    private const int MostOmissionsNamed = 20;

    /// <summary>What CSS gives an image that states no size.</summary>
    private static readonly SvgSize DefaultSize = new(300, 150);

    public required FineDetail Detail { get; init; }

    public required IReadOnlyCollection<Finding> Omissions { get; init; }

    public string? ColourObstacle { get; private init; }

    /// <summary>The caller has verified the SVG itself. The images that it holds or links are verified here.</summary>
    public static SelfContainedSvg From(ReadOnlyMemory<byte> verifiedSvg, string folder, ImageLimits limits)
    {
        var images = new LinkedImages(folder, limits);
        var rewriter = new SvgRewriter(images, limits);
        var root = rewriter.Parse(verifiedSvg);
        var size = StatedSize(root);
        var survey = rewriter.Rewrite(root, folder, depth: 0);

        if (size.Width == 0 || size.Height == 0)
        {
            size = DefaultSize;
        }
        else if (root.Attribute("viewBox") is null)
        {
            root.SetAttributeValue("viewBox", string.Create(CultureInfo.InvariantCulture, $"0 0 {size.Width} {size.Height}"));
        }

        root.SetAttributeValue("width", size.Width);
        root.SetAttributeValue("height", size.Height);
        var text = root.ToString(SaveOptions.DisableFormatting);
        return new SelfContainedSvg(text, size.Width, size.Height, images.Files)
        {
            ColourObstacle = images.ColourObstacle,
            Detail = survey.Detail,
            Omissions = Warnings(survey.Omissions),
        };
    }

    public static SvgSize SizeOf(XElement root) => StatedSize(root) is { Width: > 0, Height: > 0 } size ? size : DefaultSize;

    private static List<Finding> Warnings(List<Omission> omissions)
    {
        var distinct = omissions.OrderBy(omission => omission.Line).DistinctBy(omission => omission.Problem).ToList();
        var named = distinct.Take(MostOmissionsNamed).ToList();
        if (distinct.Count > named.Count)
        {
            named.Add(Omission.More(distinct.Count - named.Count));
        }

        return named.ConvertAll(omission => omission.ToFinding());
    }

    private static SvgSize StatedSize(XElement root) =>
        SvgSize.Parse(root.Attribute("width")?.Value, root.Attribute("height")?.Value, root.Attribute("viewBox")?.Value);
}
