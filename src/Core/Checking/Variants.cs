using ImageAssets.Formats;
using ImageAssets.Values;
using static System.FormattableString;

namespace ImageAssets.Checking;

/// <summary>The further files of ConvertTo and Widths.</summary>
/// <param name="shipped">The image as it ships.</param>
/// <param name="original">The same before it was resized, so that each width is scaled only once.</param>
/// <param name="name">The file's path or name.</param>
/// <param name="options">What is asked for.</param>
/// <param name="findings">Takes what goes wrong.</param>
internal sealed class Variants(
    VerifiedImage shipped, VerifiedImage original, string? name, CheckOptions options, FindingList findings)
{
    private readonly string extension = Path.GetExtension(name) ?? "";
    private Scaling? scaling;

    public List<ImageVariant> Made { get; } = [];

    /// <summary>The files that an SVG links, or would if they existed.</summary>
    public IReadOnlyCollection<string> LinkedFiles => scaling?.Picture.LinkedFiles ?? [];

    private bool IsSvg => shipped.Format.Format == ImageFormat.Svg;

    private Scaling Scaling => scaling ??= Scaling.Of(original, name, options);

    public void Make(Deadline deadline)
    {
        var targets = options.ConvertTo.Select(KnownFormats.Of).ToList();
        Try(() => Convert(targets.FindAll(format => !format.HasExtension(extension))));
        if (!shipped.IsIcon && !NinePatch.Is(shipped, name))
        {
            Try(() => AddWidths(targets));
        }

        findings.AddRange(scaling?.Picture.Omissions ?? []);
        for (var i = 0; options.Optimize && i < Made.Count; i++)
        {
            Made[i] = Made[i] with { Data = Shrinking.OfOurs(Made[i].Data, deadline.Left) };
        }
    }

    // A wildcard may also match an image that cannot be scaled, and that must not fail the build.
    private void AddWidths(List<FormatHandler> targets)
    {
        var widest = IsSvg ? int.MaxValue : Scaling.UprightSize(shipped.Found).Width;
        try
        {
            foreach (var width in options.Widths.Where(width => width <= widest).Distinct().Order())
            {
                AddWidth(width, targets.Count > 0 ? targets : [OwnFormat()]);
            }
        }
        catch (UnsupportedImageTypeException e) when (!IsSvg)
        {
            findings.Warn(e.Code, "The image gets no further widths.", e.Message);
        }
    }

    private FormatHandler OwnFormat() => IsSvg ? KnownFormats.Of(ImageFormat.Png) : Scaling.Writable(shipped.Format);

    private void Convert(List<FormatHandler> formats)
    {
        if (IsSvg)
        {
            formats.ForEach(format => Add(format.Extension, format, Scaling.By(scale: 1, format)));
        }
        else if (formats.Count > 0)
        {
            var image = shipped.WithoutFlaws();
            options.Limits.RequireBitmap(image.Found.Width, image.Found.Height);
            var pixels = image.Decode();
            foreach (var format in formats)
            {
                Try(() => Add(format.Extension, format, Conversion.To(format.Format, image, pixels, options.Quality)));
            }
        }
    }

    private void AddWidth(int width, List<FormatHandler> formats)
    {
        foreach (var format in formats)
        {
            var ownOrUsual = format.HasExtension(extension) ? extension : format.Extension;
            var scaled = Scaling.AtWidth(width, format);

            // Dpi may have changed the density since the original.
            var data = Conversion.WithDensityOf(shipped.Found, format, scaled.Data);
            Add(Invariant($"-{width}{ownOrUsual}"), format, scaled with { Data = data });
        }
    }

    private void Add(string ending, FormatHandler format, ConvertedImage image)
    {
        Made.Add(new ImageVariant(ending, format.Format, image.Data));
        findings.AddRange(image.Warnings().Except(findings.All).ToList());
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
