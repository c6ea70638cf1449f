using ImageAssets.FileTypes;
using ImageAssets.Tool.Arguments;
using ImageAssets.Tool.Terminal;
using ImageAssets.Values;

namespace ImageAssets.Tool.Holders;

/// <summary>Draws a theme's SVG in the sizes that the theme lacks as PNG.</summary>
internal static class TypeIconDrawing
{
    private static readonly int[] UsualSizes = [16, 24, 32, 48, 64, 128, 256];

    /// <summary>With a wanted size, only that one is drawn.</summary>
    public static IconFile Complete(TypeIcon.Found found, int? wantedSize, IconOptions options, Printer printer)
    {
        if (found.SvgForSize is null)
        {
            return found.RequireBitmaps();
        }

        var sizes = wantedSize is { } wanted ? [Math.Min(wanted, Allowed.LargestIconSide)] : UsualSizes;
        var lacking = sizes.Where(size => !found.Entries.Any(entry => entry.HasSize(size, size)));
        var entries = found.Entries.ToList();
        foreach (var sizesOfSvg in lacking.GroupBy(found.SvgForSize))
        {
            var svg = sizesOfSvg.Key;
            var drawn = Subject.Of(svg, () => Draw(svg, options with { Sizes = IconSizes.Of([.. sizesOfSvg]) }, printer));
            entries.AddRange(drawn.Entries);
        }

        return new IconFile(IconFile.InWritingOrder(entries), ImageFormat.Ico);
    }

    private static IconFile Draw(string svg, IconOptions options, Printer printer)
    {
        var result = IconGenerator.Generate([svg], options with { Formats = IconFormats.Ico, TargetPath = "type.ico" });
        foreach (var finding in result.Findings)
        {
            if (finding.Severity == Severity.Error)
            {
                throw ImageAssetsException.From(finding, "image/svg+xml");
            }

            printer.Finding(finding.Path, finding);
        }

        return IconFile.Read(result.Files[0].Data);
    }
}
