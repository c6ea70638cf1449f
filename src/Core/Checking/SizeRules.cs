using static ImageAssets.Findings.Wording;

namespace ImageAssets.Checking;

/// <summary>What is said of the size of an image and of the files that are made from it: budgets, and notes.</summary>
internal sealed class SizeRules(FindingList findings, CheckOptions options, Shrinking shrinking)
{
    // A smaller saving is not worth a line of the log.
    private const int LeastMetadataBytes = 1024;

    /// <summary>What stripping would save, where the note has said so.</summary>
    public long MetadataBytes { get; private set; }

    public void HoldToBudgets(VerifiedImage image)
    {
        var size = image.Format.Format == ImageFormat.Svg ? default : image.Size;
        HoldToBudgets("The image", image.Data.Length, size, isExtra: false);
    }

    /// <summary>The budgets were set for the source, so a further file is only warned of.</summary>
    public void HoldToBudgets(ImageVariant file, string? sourceName) =>
        HoldToBudgets(Named(file, sourceName), file.Data.Length, file.Size, isExtra: true);

    public void NoteMetadata(VerifiedImage image)
    {
        var total = image.Data.Length;
        if (options.StripMetadata || options.WhyUnchangeable is not null || !IsMostOf(total, image.Found.MetadataBytes))
        {
            return;
        }

        // What the note promises comes from doing it.
        var stripped = image.Format.StripMetadata(image.Data, image.Found)?.Length ?? total;
        if (IsMostOf(total, total - stripped) && !options.Suppresses(Codes.MostlyMetadata))
        {
            MetadataBytes = total - stripped;
            var problem = $"Of the file's {Count(total, "byte")}, {Grouped(MetadataBytes)} are metadata.";
            var cure = $"To remove it, set {options.Audience.Property(nameof(options.StripMetadata), "true")}.";
            findings.Add(Finding.Note(Codes.MostlyMetadata, $"{problem} {cure}"));
        }
    }

    public void NoteGrowth(ImageVariant file, string? sourceName, long sourceBytes) =>
        findings.AddRange(Growth(Named(file, sourceName), file.Format, file.Data.Length, sourceBytes, options));

    /// <summary>The note that a scaled or converted file is larger than its source, or nothing.</summary>
    public static IEnumerable<Finding> Growth(string file, ImageFormat format, long bytes, long sourceBytes, CheckOptions options)
    {
        if (bytes > sourceBytes)
        {
            var quality = options.Audience.Metadata(nameof(options.Quality), null);
            var remedy = format == ImageFormat.Png ? "ship it as WebP" : $"set a lower {quality}";
            var problem = $"{file} has {Count(bytes, "byte")}, and its source has {Grouped(sourceBytes)}.";
            yield return Finding.Note(Codes.LargerThanSource, $"{problem} If bytes matter, use the source, or {remedy}.");
        }
    }

    private static bool IsMostOf(long total, long part) => part >= LeastMetadataBytes && part > total / 2;

    private static string Named(ImageVariant file, string? sourceName) =>
        $"The extra file '{Path.GetFileNameWithoutExtension(sourceName)}{file.Ending}'";

    private void HoldToBudgets(string file, long bytes, PixelSize size, bool isExtra)
    {
        var whose = isExtra ? "its source's" : "its";
        var severity = isExtra ? Severity.Warning : options.OverBudget;
        if (options.MaxBytes is { } mostBytes && bytes > mostBytes)
        {
            var why = shrinking.WhyUnfinished is { } reason ? $" Optimising was given up, because {reason}." : "";
            var problem = $"{file} is {Count(bytes, "byte")}, over {whose} budget of {Grouped(mostBytes)}.{why}";
            var forExtra = isExtra ? nameof(options.Quality) : null;
            string?[] cures = [options.Optimize ? null : nameof(options.Optimize), forExtra, nameof(options.Resize)];
            Report(severity, problem, cures.OfType<string>(), nameof(options.MaxBytes));
        }

        if (options.MaxDimension is { } mostPixels && Math.Max(size.Width, size.Height) > mostPixels)
        {
            var problem = $"{file} is {size.Width}x{size.Height}, over {whose} budget of {Count(mostPixels, "pixel")} a side.";
            Report(severity, problem, [nameof(options.Resize)], nameof(options.MaxDimension));
        }
    }

    private void Report(Severity severity, string problem, IEnumerable<string> cures, string budget)
    {
        var names = List(cures.Select(name => options.Audience.Metadata(name, null)), "or");
        var cure = $"Make it smaller, as {names} can, or raise {options.Audience.Metadata(budget, null)}.";
        findings.Add(new Finding(Codes.OverBudget, severity, options.Audience.Say(problem, cure)));
    }
}
