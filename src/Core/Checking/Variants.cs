using ImageAssets.Caching;
using ImageAssets.Checking.Encoding;
using ImageAssets.Formats;
using static System.FormattableString;

namespace ImageAssets.Checking;

/// <summary>The further files of ConvertTo and Widths.</summary>
/// <param name="image">The image as it ships, but for optimising.</param>
/// <param name="original">The same before it was resized, so that each file is scaled and encoded only once.</param>
/// <param name="name">The file's path or name.</param>
/// <param name="options">What is asked for.</param>
/// <param name="findings">Takes what goes wrong.</param>
/// <param name="cache">Has the files that earlier runs have made.</param>
internal sealed class Variants(
    VerifiedImage image, VerifiedImage original, string? name, CheckOptions options, FindingList findings, ResultCache cache)
{
    private readonly string extension = Path.GetExtension(name) ?? "";
    private readonly Scaling scaling = new(original, name, options, cache);
    private readonly PixelSize fullSize = Scaling.UprightSize(image.Found);
    private readonly Dictionary<FormatHandler, ConvertedImage> atFullSize = [];

    public List<ImageVariant> Made { get; } = [];

    /// <summary>The files that an SVG links, or would if they existed.</summary>
    public IReadOnlyCollection<string> LinkedFiles => scaling.Drawn?.LinkedFiles ?? [];

    private bool IsSvg => image.Format.Format == ImageFormat.Svg;

    public void Make()
    {
        var targets = options.ConvertTo.Select(KnownFormats.Of).ToList();
        foreach (var format in targets.FindAll(format => !format.HasExtension(extension)))
        {
            Try(() => AddConversion(format));
        }

        if (!image.IsIcon && !NinePatch.Is(image, name))
        {
            Try(() => AddWidths(targets));
        }

        findings.AddRange(scaling.Drawn?.Omissions ?? []);
    }

    public void Optimise(Shrinking shrinking)
    {
        for (var i = 0; i < Made.Count; i++)
        {
            var isTheImage = Made[i].Data.Span.SequenceEqual(image.Data.Span);
            var data = shrinking.OfOurs(Made[i].Data, isTheImage && options.KeepsColourType, image.Found.Cancellation);
            Made[i] = Made[i] with { Data = data };
        }
    }

    private void AddConversion(FormatHandler format)
    {
        var size = IsSvg ? scaling.SizeAt(scale: 1) : fullSize;
        Add(format.Extension, format, size, IsSvg ? Scaled(size, format) : AtFullSize(format));
    }

    // A wildcard may also match an image that cannot be scaled, and that must not fail the build.
    private void AddWidths(List<FormatHandler> targets)
    {
        try
        {
            foreach (var width in options.Widths.Where(width => IsSvg || width <= fullSize.Width).Distinct().Order())
            {
                var formats = targets.Count > 0 ? targets : [OwnFormat()];
                formats.ForEach(format => AddWidth(width, format));
            }
        }
        catch (UnsupportedImageTypeException e) when (!IsSvg)
        {
            findings.Warn(e.Code, "The image gets no further widths.", e.Message);
        }
    }

    private FormatHandler OwnFormat() => IsSvg ? KnownFormats.Of(ImageFormat.Png) : Scaling.Writable(image.Format);

    private void AddWidth(int width, FormatHandler format)
    {
        var ending = Invariant($"-{width}{(format.HasExtension(extension) ? extension : format.Extension)}");
        if (!IsSvg && width == fullSize.Width)
        {
            Add(ending, format, fullSize, AtFullSize(format));
            return;
        }

        var size = scaling.SizeAtWidth(width);
        Add(ending, format, size, Scaled(size, format));
    }

    private ConvertedImage AtFullSize(FormatHandler format)
    {
        if (!atFullSize.TryGetValue(format, out var file))
        {
            file = MakeAtFullSize(format);
            atFullSize[format] = file;
        }

        return file;
    }

    private ConvertedImage MakeAtFullSize(FormatHandler format)
    {
        var isResized = fullSize != Scaling.UprightSize(original.Found);
        if (format == image.Format && (isResized || CanStandAsWidth()))
        {
            return new ConvertedImage(image.Data.ToArray());
        }

        if (isResized || format == image.Format)
        {
            return Scaled(fullSize, format);
        }

        options.Limits.RequireBitmap(image.Found.Width, image.Found.Height);
        var goal = GoalFor(format);
        return ConvertedImage.Recall(cache, image, $"convert {goal}", () => Conversion.To(goal, image.WithoutFlaws()));
    }

    // The other widths are upright and say nowhere where they were taken, and a Quality that is asked for applies to all.
    private bool CanStandAsWidth() =>
        (options.Quality is null || image.Format.Format == ImageFormat.Png)
        && image.Found is { Orientation: Pixels.Orientation.TopLeft, Flaws.Count: 0 }
        && image.FindPositions() is { Places: [], IsComplete: true };

    private ConvertedImage Scaled(PixelSize size, FormatHandler format)
    {
        var scaled = scaling.To(size, GoalFor(format));

        // Dpi may have changed the density since the original.
        return scaled with { Data = Conversion.WithDensityOf(image.Found, format, scaled.Data) };
    }

    private EncodingGoal GoalFor(FormatHandler format) =>
        new(format, options.Quality, MostBytes: Math.Min(image.Data.Length, original.Data.Length));

    private void Add(string ending, FormatHandler format, PixelSize size, ConvertedImage file)
    {
        Made.Add(new ImageVariant(ending, format.Format, file.Data) { Size = size });
        findings.AddRange(file.Warnings().Except(findings.All).ToList());
    }

    private void Try(Action make)
    {
        try
        {
            make();
        }
        catch (ImageAssetsException e)
        {
            findings.AddRange(new[] { e.ToFinding() }.Except(findings.All).ToList());
        }
    }
}
