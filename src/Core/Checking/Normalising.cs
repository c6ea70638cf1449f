using ImageAssets.Caching;
using ImageAssets.Checking.Encoding;
using ImageAssets.Formats.Metadata;
using ImageAssets.Formats.Svg;
using static ImageAssets.Findings.Wording;

namespace ImageAssets.Checking;

/// <summary>The changes that options ask for, to an image that has no damage.</summary>
internal sealed class Normalising(
    WorkingCopy copy, FindingList findings, List<string> changes, CheckOptions options, ResultCache cache)
{
    public const string MetadataRemoved = "The metadata is removed.";

    private const double DensityTolerance = 0.6;

    private VerifiedImage Image => copy.Image;

    public void Run(string? name)
    {
        if (options.Resize is { } bounds && Scaling.Exceeds(Image, bounds) && !NinePatch.Is(Image, name))
        {
            Resize(bounds);
        }

        if (options.AutoOrient && Image.Found.Orientation != 1)
        {
            AutoOrient();
        }

        if (options.StripMetadata)
        {
            StripMetadata();
        }

        if (options.Sanitize && Image.Found.ActiveContent is not null)
        {
            Change(SvgActiveContent.Remove(Image.Data, options.Limits), "Whatever runs script is removed.");
        }

        if (options.Dpi is { } dpi)
        {
            SetDensity(dpi);
        }
    }

    private void Resize(PixelSize bounds)
    {
        if (options.WhyUnchangeable is { } reason)
        {
            findings.Warn(Codes.BadSetting, $"The image is not resized, because {reason}.", "Make the source itself smaller.");
            return;
        }

        try
        {
            var format = Scaling.Writable(Image.Format);
            var scaling = new Scaling(Image, name: null, options, cache);
            var goal = new EncodingGoal(format, options.Quality, Image.Data.Length, options.KeepsColourType);
            var scaled = scaling.To(scaling.SizeInside(bounds), goal);
            copy.Adopt(format, scaled.Data);
            findings.AddRange(scaled.Warnings());
            changes.Add($"It is scaled down to {Image.Found.Width}x{Image.Found.Height}, in sRGB, and only its density is kept.");
        }
        catch (UnsupportedImageTypeException e)
        {
            findings.Warn(e.Code, "The image cannot be resized, so it ships as it is.", e.Message);
        }
    }

    private void AutoOrient()
    {
        var upright = new AutoOrienting(Image, options).Run();
        if (upright.File is { } file && options.WhyUnchangeable is null)
        {
            Change(file.Data, upright.Change);
            findings.AddRange(file.Warnings());
        }
    }

    private void StripMetadata()
    {
        var format = Image.Format;
        var cancellation = Image.Found.Cancellation;
        var stripped = format.StripMetadata(Image.Data, Image.Found) ?? Image.Data;
        var blanked = PositionSearch.Blank(format, stripped, cancellation);

        // In a malformed file, a position can share its bytes with the picture.
        if (!stripped.Span.SequenceEqual(blanked) && !copy.WouldPass(blanked))
        {
            blanked = stripped.ToArray();
        }

        // What is said of the copy comes from a search of the copy.
        if (PositionSearch.Run(format, blanked, cancellation) is not { Places: [], IsComplete: true })
        {
            Change(blanked, "Some metadata is removed. What stays may hold a GPS position.");
            return;
        }

        var keepsTheRest = Image.Found.HasCompanions || format.StripsOnlyGps;
        Change(blanked, keepsTheRest ? "Any GPS position is removed. Some other metadata stays." : MetadataRemoved);
    }

    private void SetDensity(int dpi)
    {
        if (Image.Found.Density is not var (across, down))
        {
            return;
        }

        var difference = Math.Max(Math.Abs(across - dpi), Math.Abs(down - dpi));
        if (difference is not > DensityTolerance)
        {
            return;
        }

        var stated = Decimal(across) == Decimal(down) ? Decimal(across) : $"{Decimal(across)}x{Decimal(down)}";
        var viewer = options.Audience.IsLibrary ? "a viewer that heeds them" : "WPF";
        var problem = $"The {Image.Format.Name} has {stated} dots per inch where {dpi} are expected, "
            + $"so {viewer} shows it at another size.";
        var rewritten = Image.Format.WithDensity(Image.Data, Image.Found, dpi);
        if (rewritten is null)
        {
            findings.Warn(Codes.WrongDensity, $"{problem} It ships as it is.", $"Export it at {dpi} dots per inch.");
        }
        else if (findings.Offer(Codes.WrongDensity, problem))
        {
            copy.Adopt(Image.Format, rewritten);
        }
    }

    private void Change(byte[]? changed, string what)
    {
        if (changed is null || options.WhyUnchangeable is not null || Image.Data.Span.SequenceEqual(changed))
        {
            return;
        }

        copy.Adopt(Image.Format, changed);
        changes.Add(what);
    }
}
