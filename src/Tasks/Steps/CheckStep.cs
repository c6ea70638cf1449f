using System.Globalization;
using ImageAssets.Protocol;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;

namespace ImageAssets.Tasks.Steps;

/// <summary>Checks every asset, and notes the copies that are to ship.</summary>
internal sealed class CheckStep(ProjectSettings project, Inventory inventory, JobRunner runner, DiagnosticLog log)
{
    private readonly RetiredCopies retired = new(project, runner.LastChange);

    /// <summary>At a gate, what the earlier passes have seen. A .resx can lead back to a file that has its verdict.</summary>
    public SeenFiles? Earlier { get; init; }

    public static void NoteLinks(Inventory inventory, Asset resx, JobResult result)
    {
        foreach (var link in result.Outputs.FindAll(output => output.Role == OutputRole.Linked))
        {
            var image = inventory.Get(link.Path);
            image.LinkedFrom ??= $"{Path.GetFileName(resx.Path)}({link.Detail})";
            resx.Links.Add(image);
        }
    }

    public static void Report(DiagnosticLog log, Asset asset, JobOutcome outcome)
    {
        foreach (var diagnostic in outcome.Result.Diagnostics)
        {
            asset.HasFailed |= log.IsError(diagnostic);
            var context = diagnostic.Path == asset.Path ? Context(asset, diagnostic) : "";
            log.Add(diagnostic with { Message = diagnostic.Message + context }, outcome.IsFresh);
        }
    }

    public void Run(Predicate<Asset> isLeftToGates)
    {
        // The .resx files come first, since they name further images. One that is not checked may still link one that is.
        var resxFiles = Ready(asset => asset.IsResx && !inventory.IsExcluded(asset.Path), isLeftToGates);
        Check(resxFiles, ObjFolder.Staged, NoteResx);
        var images = Ready(asset => !asset.IsResx && asset.IsChecked, isLeftToGates);
        Check(Earlier is null ? images : WithoutVerdict(images, Earlier), ObjFolder.Mended, NoteOutputs);
        KeepRetiredCopies();
        Relink();
    }

    /// <summary>Reports the missing files that a build would read, for when no gate will.</summary>
    public void ReportMissing()
    {
        var missing = inventory.Assets.FindAll(asset => asset.IsLeftToGates && asset.IsMissing && asset.IsReadByEveryBuild);
        Check(missing, ObjFolder.Mended, NoteOutputs);
    }

    private static string Context(Asset asset, Diagnostic diagnostic)
    {
        var context = asset.LinkedFrom is null ? "" : $" It is linked from {asset.LinkedFrom}.";
        if (diagnostic.Code == Codes.Unreadable && asset.IsMissing && asset.IsLeftToGates)
        {
            context += " If a target makes it, give that target BeforeTargets=\"BeforeProcessImageAssets\".";
        }

        if (diagnostic.Code.Length > 0 && asset.PlatformUse != PlatformUse.None && asset.CanBeSwapped)
        {
            context += " The platform's own tools still read the source.";
        }

        return context;
    }

    private static void NoteOutputs(Asset asset, JobResult result)
    {
        foreach (var output in result.Outputs)
        {
            if (output.Role == OutputRole.Mended)
            {
                asset.Copy = output.Path;
            }
            else if (output.Role == OutputRole.Facts)
            {
                asset.Facts = output.Detail;
            }
            else if (output.Role == OutputRole.Converted)
            {
                asset.Conversions.Add(output);
            }
        }
    }

    /// <summary>Gives the images that have their verdict their copies, and returns the others.</summary>
    private static List<Asset> WithoutVerdict(List<Asset> images, SeenFiles earlier)
    {
        var open = new List<Asset>();
        foreach (var image in images)
        {
            if (earlier.IsSettled(image.Path, image.CanBeSwapped))
            {
                image.Copy = earlier.CopyOf(image.Path);
            }
            else
            {
                open.Add(image);
            }
        }

        return open;
    }

    private void NoteResx(Asset resx, JobResult result)
    {
        NoteLinks(inventory, resx, result);
        resx.Staged = result.Outputs.Find(output => output.Role == OutputRole.Mended)?.Path;
    }

    private List<Asset> Ready(Predicate<Asset> isWanted, Predicate<Asset> isLeftToGates)
    {
        var wanted = inventory.Assets.FindAll(isWanted);
        var left = EveryCore.FindAll(wanted, isLeftToGates);
        left.ForEach(asset => asset.IsLeftToGates = true);
        return wanted.FindAll(asset => !asset.IsLeftToGates);
    }

    private void Check(List<Asset> assets, string folder, Action<Asset, JobResult> note)
    {
        var open = assets.FindAll(asset => !runner.IsKnownSound(asset.ToSource()));
        var jobs = open.ConvertAll(asset =>
            new Job(JobKind.Check, project.CopyPath(folder, asset.Path), [asset.ToSource()], project.ForImages));
        var outcomes = runner.Run(jobs);
        for (var i = 0; i < open.Count; i++)
        {
            if (open[i].IsChecked && outcomes[i].Result.Diagnostics.Count > 0)
            {
                Report(log, open[i], WithoutReported(open[i], outcomes[i]));
            }

            note(open[i], outcomes[i].Result);
        }

        ReportSavings(outcomes);
    }

    private void ReportSavings(List<JobOutcome> outcomes)
    {
        var optimised = outcomes.FindAll(outcome => outcome.Result.Outputs.Exists(IsSaving));
        if (optimised.Count == 0)
        {
            return;
        }

        var savings = optimised.SelectMany(outcome => outcome.Result.Outputs.FindAll(IsSaving));
        var bytes = savings.Sum(saving => long.Parse(saving.Detail, CultureInfo.InvariantCulture));
        var images = optimised.Count == 1 ? "image" : "images";
        var message = FormattableString.Invariant($"Optimising saves {bytes:N0} bytes in {optimised.Count:N0} {images}.");
        log.Add(Diagnostic.Note("", message), isFresh: optimised.Exists(outcome => outcome.IsFresh));

        static bool IsSaving(JobOutput output) => output.Role == OutputRole.Saved;
    }

    /// <summary>A .resx that an earlier pass has seen has news only where it links a file that is new or changed.</summary>
    private JobOutcome WithoutReported(Asset asset, JobOutcome outcome)
    {
        if (!asset.IsResx || Earlier?.IsUnchanged(asset.Path) != true)
        {
            return outcome;
        }

        var links = outcome.Result.Outputs.FindAll(output => output.Role == OutputRole.Linked);
        var lines = links.FindAll(link => !Earlier.IsSettled(link.Path, canSwap: true)).ConvertAll(link => link.Detail);
        var news = new JobResult();
        news.Diagnostics.AddRange(outcome.Result.Diagnostics.Where(diagnostic => lines.Contains($"{diagnostic.Line}")));
        return outcome with { Result = news };
    }

    private void KeepRetiredCopies()
    {
        var staying = inventory.Assets.FindAll(asset => asset.Copy is null && !asset.IsResx && retired.MustStay(asset));
        staying.ForEach(retired.StandIn);
    }

    private void Relink()
    {
        var resxFiles = new List<Asset>();
        var jobs = new List<Job>();
        foreach (var resx in inventory.Assets.FindAll(asset => asset.IsResx && !asset.IsLeftToGates))
        {
            if (RelinkJob(resx) is { } job)
            {
                resxFiles.Add(resx);
                jobs.Add(job);
            }
        }

        var outcomes = runner.Run(jobs);
        for (var i = 0; i < jobs.Count; i++)
        {
            Report(log, resxFiles[i], outcomes[i]);
            NoteOutputs(resxFiles[i], outcomes[i].Result);
        }
    }

    /// <summary>Null where the .resx can ship as it is.</summary>
    private Job? RelinkJob(Asset resx)
    {
        var source = resx.IsChecked ? resx.Staged ?? resx.Path : resx.Path;
        var repaired = resx.Links.FindAll(image => image.Copy is not null);
        if (source == resx.Path && repaired.Count == 0 && !retired.MustStay(resx))
        {
            return null;
        }

        var standIns = new Dictionary<string, string> { [JobSetting.Original] = resx.Path };
        repaired.ForEach(image => standIns[image.Path] = image.Copy!);
        var output = project.CopyPath(ObjFolder.Mended, resx.Path);
        return new Job(JobKind.Relink, output, [new JobSource(source, FileStamp.Of(source), standIns)], project.ForIcons);
    }
}
