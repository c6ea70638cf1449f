using ImageAssets.Caching;
using ImageAssets.Findings;
using ImageAssets.Values;

namespace ImageAssets.Checking;

/// <summary>What follows an image's repairs: the changes that are asked for, the rules, and the further files.</summary>
internal sealed class Finishing
{
    public const string SamePixels = "smaller, with the same pixels.";

    private readonly string? name;
    private readonly CheckOptions options;
    private readonly FindingList findings;
    private readonly ResultCache cache;
    private readonly Shrinking shrinking;
    private readonly SizeRules sizes;
    private readonly List<string> changes = [];
    private Variants? variants;
    private long bytesSaved;
    private bool isUnshipped;

    public Finishing(string? name, CheckOptions options, FindingList findings, Deadline deadline, CancellationToken cancellation)
    {
        this.name = name;
        this.options = options;
        this.findings = findings;
        cache = new ResultCache(options.CacheDirectory, deadline, cancellation);
        shrinking = new Shrinking(cache, deadline, options.OptimisingHasFailed);
        sizes = new SizeRules(findings, options, shrinking);
    }

    private bool MakesVariants => options.ConvertTo.Count + options.Widths.Count > 0 && !findings.HasStopped;

    /// <summary>The result with all that this part has to add to it.</summary>
    public CheckResult Complete(CheckResult result)
    {
        result = result with
        {
            Changes = changes,
            LinkedFiles = variants?.LinkedFiles ?? [],
            IsUnfinished = shrinking.WhyUnfinished is not null,
        };
        return findings.HasStopped ? result : result with
        {
            BytesSaved = bytesSaved,
            Variants = variants?.Made ?? [],
            MetadataBytes = sizes.MetadataBytes,
            IsUnshipped = isUnshipped,
        };
    }

    public void Run(WorkingCopy copy, long sourceBytes)
    {
        var original = copy.Image;
        new Normalising(copy, findings, changes, options, cache).Run(name);
        variants = new Variants(copy.Image, original, name, options, findings, cache);

        // A source stays behind only if something ships for it.
        var mayStayBehind = options.SourceUse != SourceUse.Ships;
        if (mayStayBehind && MakesVariants)
        {
            variants.Make();
        }

        isUnshipped = mayStayBehind && (variants.Made.Count > 0 || options.SourceUse == SourceUse.ForIcons);
        if (!isUnshipped)
        {
            Ship(copy, original, sourceBytes);
        }

        if (!mayStayBehind && MakesVariants)
        {
            variants.Make();
        }

        JudgeVariants(variants, original.Format.Format == ImageFormat.Svg ? null : sourceBytes);
        findings.AddRange(shrinking.Notes(options.Audience));
    }

    private void Ship(WorkingCopy copy, VerifiedImage original, long sourceBytes)
    {
        if (options.SourceUse != SourceUse.Ships && !findings.HasStopped)
        {
            const string Problem = "ShipSource is false, but no file is made from this image, so it ships itself.";
            findings.Warn(Codes.BadSetting, Problem, "Give it ConvertTo or Widths that apply to it, or remove ShipSource.");
        }

        if (options.Optimize && options.WhyUnchangeable is null && !findings.HasStopped)
        {
            Optimise(copy);
        }

        var image = copy.Image;
        if (Scaling.UprightSize(image.Found) != Scaling.UprightSize(original.Found))
        {
            findings.AddRange(SizeRules.Growth("The scaled file", image.Format.Format, image.Data.Length, sourceBytes, options));
        }

        new BuiltInRules(image, findings, options).Apply(sizes);
        foreach (var rule in options.Rules)
        {
            if (rule.Check(new CheckedImage(name, image)) is { } message)
            {
                findings.Add(new Finding(rule.Code, rule.Severity, message));
            }
        }
    }

    private void Optimise(WorkingCopy copy)
    {
        if (shrinking.Smaller(copy.Image, name, options.KeepsColourType) is { } smaller)
        {
            bytesSaved = copy.Image.Data.Length - smaller.Length;
            copy.Adopt(copy.Image.Format, smaller);
            changes.Add($"The file is {Wording.Count(bytesSaved, "byte")} {SamePixels}");
        }
    }

    /// <summary>The source's bytes are null for an SVG, which is not drawn to save any.</summary>
    private void JudgeVariants(Variants made, long? sourceBytes)
    {
        if (options.Optimize)
        {
            made.Optimise(shrinking);
        }

        foreach (var file in made.Made)
        {
            sizes.HoldToBudgets(file, name);
            sizes.NoteGrowth(file, name, sourceBytes ?? long.MaxValue);
        }
    }
}
