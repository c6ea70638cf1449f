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

    private Scaling Scaling => scaling ??= Scaling.Of(WithoutFlaws(original), name, options);

    public void Make(Deadline deadline)
    {
        var targets = options.ConvertTo.Select(KnownFormats.Of).ToList();
        Try(() => Convert(targets.FindAll(format => !format.HasExtension(extension))));

        // An icon's sizes are its own.
        var widest = IsSvg ? int.MaxValue : Scaling.UprightSize(shipped.Found).Width;
        var widths = options.Widths.Where(width => width <= widest && !shipped.IsIcon).Distinct().Order().ToList();
        Try(() => widths.ForEach(width => AddWidth(width, targets.Count > 0 ? targets : [OwnFormat()])));
        findings.AddRange(scaling?.Picture.Omissions ?? []);
        for (var i = 0; options.Optimize && i < Made.Count; i++)
        {
            Made[i] = Made[i] with { Data = Shrinking.OfOurs(Made[i].Data, deadline.Left) };
        }
    }

    // A flaw may ship unrepaired, but no decoder is given one.
    private VerifiedImage WithoutFlaws(VerifiedImage image) =>
        image.Found.Flaws.Count == 0 ? image : VerifiedImage.Require(image.Data, options.Limits);

    private FormatHandler OwnFormat()
    {
        if (IsSvg || shipped.Format.CanEncode)
        {
            return IsSvg ? KnownFormats.Of(ImageFormat.Png) : shipped.Format;
        }

        var message = $"No {shipped.Format.Name} can be written, so there are no other widths. Set ConvertTo, or use a PNG.";
        throw new UnsupportedImageTypeException(Codes.PixelsUnreadable, message, shipped.Format.Mime);
    }

    private void Convert(List<FormatHandler> formats)
    {
        if (IsSvg)
        {
            formats.ForEach(format => Add(format.Extension, format, Scaling.By(scale: 1, format)));
        }
        else if (formats.Count > 0)
        {
            var image = WithoutFlaws(shipped);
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
            Add(Invariant($"-{width}{ownOrUsual}"), format, Scaling.AtWidth(width, format));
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
