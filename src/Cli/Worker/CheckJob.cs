using ImageAssets.Checking;
using ImageAssets.Files;
using ImageAssets.Protocol;
using ImageAssets.Resx;
using ImageAssets.Settings;
using ImageAssets.Tool.Checking;
using ImageAssets.Tool.Rendering;

namespace ImageAssets.Tool.Worker;

/// <summary>Checks one image or one .resx, and writes its repaired copy and its conversions.</summary>
internal sealed class CheckJob(JobWork work, JobSource source, UseRules rules, Choices choices)
{
    private readonly CheckOptions options = rules.OptionsFor(choices) with
    {
        OptimisingHasFailed = work.OptimisingHasFailed,
        SourceUse = choices.ShipsSource ? SourceUse.Ships : rules.UseWithoutShipping,
        WhyUnchangeable = rules.WhyUnchangeable,
        Shipments = rules.Shipments(work.DependOn),
        GoesOnAfterErrors = source.Settings.ContainsKey(JobSetting.GoesOn),
        LoadSvg = SvgPlugin.In(source.Settings.GetValueOrDefault(JobSetting.SvgRenderer)),
    };

    private bool IsFromPackage => source.Settings.ContainsKey(JobSetting.Package);

    public static void Run(JobWork work)
    {
        var source = work.Job.Sources[0];
        var rules = new UseRules(source);
        if (work.Read(Places.Images, rules.Settings(), source.Path) is { } choices)
        {
            new CheckJob(work, source, rules, choices).Run();
        }
    }

    private void Run()
    {
        if (!IsFromPackage)
        {
            work.CheckSpelling(source.Path, options.NoWarn);
        }

        if (!choices.ShipsSource && rules.WhyItMustShip is { } reason && !options.Suppresses(Codes.BadSetting))
        {
            var message = $"ShipSource is false, but the image ships, because {reason}. Remove ShipSource.";
            work.Add(source.Path, Finding.Warning(Codes.BadSetting, message));
        }

        work.DependOnLinkTargets(source.Path);
        var data = FileCheck.Read(source.Path, options.Limits);
        if (ResxDocument.IsResxName(source.Path))
        {
            Deliver(FileCheck.CheckResx(source.Path, data, options, links: null, ReadLinked));
            return;
        }

        var result = new Examination(data, source.Path, options, CancellationToken.None).Run().Result;
        Deliver(new FileOutcome(source.Path, result));
        if (work.Job.Settings.ContainsKey(JobSetting.WantsFacts))
        {
            work.Result.Outputs.Add(new JobOutput(source.Path, OutputRole.Facts, ImageFacts.Write(result)));
        }

        WriteVariants(result);
    }

    // What a setting of the project does to every image is said in one line for all of them.
    private bool IsInLineOfSavings(string change) =>
        change.EndsWith(Finishing.SamePixels, StringComparison.Ordinal)
        || (change.EndsWith(Normalising.MetadataRemoved, StringComparison.Ordinal) && !rules.AsksToStrip);

    private void Tell(bool isSo, string role, string detail = "")
    {
        if (isSo)
        {
            work.Result.Outputs.Add(new JobOutput(source.Path, role, detail));
        }
    }

    private ReadOnlyMemory<byte> ReadLinked(string path)
    {
        work.DependOn(path);
        work.DependOnLinkTargets(path);
        return FileContent.Read(path, options.Limits);
    }

    private void Deliver(FileOutcome outcome)
    {
        var result = outcome.Result with { Changes = [.. outcome.Result.Changes.Where(change => !IsInLineOfSavings(change))] };
        outcome = outcome with { Result = result };
        work.Record(IsFromPackage ? AsWarnings(outcome) : outcome);

        // A result with nothing in it is the quickest to recall.
        var hasNews = outcome.SourceBytes != outcome.ShippedBytes || result.Variants.Count > 0 || result.MetadataBytes > 0;
        Tell(hasNews, OutputRole.Sizes, $"{outcome.SourceBytes} {outcome.ShippedBytes}");
        Tell(hasNews && options.AimsAtBytes, OutputRole.Aimed);
        Tell(result.MetadataBytes > 0, OutputRole.Strippable, $"{result.MetadataBytes}");
        Tell(result.HeldBytes > 0, OutputRole.Held, $"{result.HeldBytes}");
        Tell(result.IsUnfinished, OutputRole.Unfinished);
        Tell(result.IsUnshipped, OutputRole.Unshipped);
        if (result.Mended is { } repaired && !result.IsUnshipped)
        {
            work.Write(new JobOutput(work.Job.Output, OutputRole.Mended), repaired.Span);
        }
    }

    // A package's file is not the user's to restore, so it must not fail their build.
    private FileOutcome AsWarnings(FileOutcome outcome)
    {
        var findings = outcome.Result.Findings.Where(finding => !options.Suppresses(finding.Code));
        var warnings = findings.Select(finding => finding with { Severity = Severity.Warning });
        return outcome with { Result = outcome.Result with { Findings = [.. warnings] } };
    }

    private void WriteVariants(CheckResult result)
    {
        foreach (var variant in result.Variants)
        {
            var path = Path.ChangeExtension(source.Settings[JobSetting.Converted], null) + variant.Ending;
            work.Write(new JobOutput(path, OutputRole.Converted, variant.Ending), variant.Data.Span);
        }

        foreach (var linked in result.LinkedFiles)
        {
            work.DependOn(linked);
        }
    }
}
