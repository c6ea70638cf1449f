using ImageAssets.Formats.Ico;
using ImageAssets.Formats.Svg;
using static ImageAssets.Checking.Destinations.Objection;
using static ImageAssets.Findings.Wording;

namespace ImageAssets.Checking.Destinations;

internal static class WindowsRules
{
    public const int MostLogoBytes = 204_800;

    // Title bars and lists, the desktop, Explorer's tiles, and its large views.
    private static readonly int[] ShownSides = [16, 32, 48, 256];

    public static Objection? LacksIconSizes(Shipment shipment)
    {
        if (shipment.Image is not { Format.Format: ImageFormat.Ico } icon)
        {
            return null;
        }

        var sides = IcoDirectory.Read(icon.Data.Span)!.Select(entry => entry.Width);
        var lacking = ShownSides.Except(sides).Select(side => $"{side}").ToList();
        return lacking.Count == 0 ? null : new Objection(
            $"The application's icon has no entry of {List(lacking, "or")} pixels, so Windows scales another, which blurs it.",
            "Make every size from one large picture, with <IconSource Include=\"app.png\" ApplicationIcon=\"true\" />.",
            CureInLibrary: "Make every size from one large picture, with IconFile.FromImage.");
    }

    public static Objection? HasWrongLogoSize(Shipment shipment)
    {
        if (shipment is not { Image: { Format.Format: not ImageFormat.Svg } logo, Sizes: [var wanted] } || logo.Size == wanted)
        {
            return null;
        }

        return new Objection(
            $"The image is {Size(logo.Size)} pixels, and MSIX packaging needs {Size(wanted)} for {shipment.Name} (APPX1619).",
            "Export it at that size, or make the logos with an IconSource that has Formats=\"msix\".");
    }

    public static Objection? IsTooHeavyForLogo(Shipment shipment)
    {
        if (shipment.Image is not { Data.Length: > MostLogoBytes and var length })
        {
            return null;
        }

        var limit = $"MSIX packaging allows {Grouped(MostLogoBytes)} for {shipment.Name} (APPX3207)";
        return new Objection($"The image is {Count(length, "byte")}, and {limit}.", "Use simpler art, or leave this scale out.");
    }

    public static Objection? UsesSvgThatWinUILacks(Shipment shipment)
    {
        if (shipment.Image is not { Format.Format: ImageFormat.Svg } svg)
        {
            return null;
        }

        var needs = SvgNeeds.Of(svg.Data.Span, svg.Found.Limits);
        if (needs.HasStyleSheet)
        {
            return new Objection(
                "The SVG has a style sheet, which WinUI ignores, so what that styles loses its colours.",
                "Export it with presentation attributes in place of classes.");
        }

        if (needs.OtherFile is { } file)
        {
            return new Objection($"The SVG links '{Shortened(file)}', which WinUI does not load.", "Embed it as a data URI.");
        }

        return needs.HasText ? new("The SVG has text, which WinUI does not draw.", "Convert the text to outlines.") : null;
    }

    public static Objection IsLostInSingleFile(Shipment shipment) => new(
        "The image is Content, which a pack URI does not find in an app that is published as a single file.",
        $"Make it a Resource: write <Resource Include=\"{shipment.Name}\" /> in place of its Content item. Then rebuild.");
}
