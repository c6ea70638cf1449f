using System.Globalization;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;
using ImageAssets.Tasks.Storage;

namespace ImageAssets.Tasks.Steps;

/// <summary>Gives each asset of a hook its verdict.</summary>
internal sealed class CheckStep(Inventory inventory)
{
    // A file that a target made and a hook then failed is still there when the next build starts. If the first hook failed
    // on it, the target would never run again to make a better one.
    private const string FailedLate = "failed late";

    private readonly Hook hook = inventory.Hook;
    private readonly Workspace workspace = inventory.Workspace;
    private readonly ProjectSettings project = inventory.Project;

    /// <summary>Logs a job's result, and adds the images that a .resx links to the hook's work.</summary>
    public void Report(Asset asset, PendingJob done)
    {
        var result = done.Result!;
        foreach (var diagnostic in asset.IsChecked ? result.Diagnostics : [])
        {
            var shown = diagnostic.Path == asset.Path ? InContext(asset, ForBaseline(asset, diagnostic, result)) : diagnostic;
            var fails = workspace.Log.Add(shown, done.IsFresh);
            if (fails)
            {
                asset.Verdict = Verdict.Failed;
            }
        }

        foreach (var link in result.Outputs.FindAll(output => output.Role == OutputRole.Linked))
        {
            if (inventory.Ledger.IconAt(link.Path) is { } icon && !File.Exists(link.Path))
            {
                asset.LinkedIcons[link.Path] = icon;
                continue;
            }

            asset.Links.Add(link.Path);
            inventory.AddLink(link.Path, asset.Path, line: int.Parse(link.Detail, CultureInfo.InvariantCulture));
        }
    }

    public void Run()
    {
        // The .resx files come first, since they name further images. One that is not checked may still link one that is.
        Check(Ready(asset => asset.IsResx, isRead: asset => !inventory.Exclusions.Has(asset.Path)));
        Check(Ready(asset => !asset.IsResx, isRead: asset => asset.IsChecked));
        foreach (var asset in hook.IsFirst ? [] : inventory.Assets)
        {
            workspace.Memory.Set(FailedLate, asset.Path, asset.Verdict == Verdict.Failed ? asset.Content : null);
            WarnOfLateConversion(asset);
        }
    }

    /// <summary>Reports the missing files that a build would read, for when no later hook will.</summary>
    public void ReportMissing() => Check(inventory.Assets.FindAll(asset =>
        asset is { Verdict: Verdict.Awaited, IsMissing: true } && asset.IsReadByEveryBuild(project)));

    private Diagnostic ForBaseline(Asset asset, Diagnostic diagnostic, JobResult result)
    {
        var lacksConversions = asset.WantsConversions && !result.Outputs.Exists(output => output.Role == OutputRole.Converted);
        var lacksChanges = asset.WantsChanges(project) && !Baseline.LeavesImageUsable(diagnostic.Code);
        diagnostic = diagnostic with { CanShip = !lacksConversions && !lacksChanges };

        // The command reports a wrong link at its .resx.
        var isOfLink = diagnostic.Code == Codes.PathCase || (diagnostic.Code == Codes.Unreadable && asset.IsMissing);
        return isOfLink && asset.LinkedFrom is { } resx
            ? diagnostic with { AcceptedAt = resx, Mark = Marks.OfLink(asset.Path) }
            : diagnostic;
    }

    private static Diagnostic InContext(Asset asset, Diagnostic diagnostic)
    {
        var link = FormattableString.Invariant($"{Path.GetFileName(asset.LinkedFrom)}({asset.LineOfLink})");
        var context = asset.LinkedFrom is null ? "" : $" It is linked from {link}.";
        if (asset is { LinkedFrom: { } resx, IsMissing: true } && diagnostic.Code == Codes.Unreadable)
        {
            // There is no file to open but the one with the link.
            diagnostic = diagnostic with { Path = resx, Line = asset.LineOfLink };
            context = $" The link leads to '{asset.Path}'.";
        }

        if (diagnostic.Code == Codes.Unreadable && asset is { Verdict: Verdict.Awaited, IsMissing: true })
        {
            context += " If a target makes it, give that target BeforeTargets=\"BeforeProcessImageAssets\".";
        }

        if (diagnostic is { IsError: true, CanShip: false } && asset.Settings.ContainsKey(JobSetting.GoesOn))
        {
            context += " The baseline cannot accept this while it keeps the image from being stripped, sanitised, turned, "
                + "scaled or converted. To ship it as it is, turn that off on an ImageAsset item: StripMetadata=\"false\".";
        }

        if (diagnostic.Code.Length > 0 && asset.Has(Uses.Platform) && asset.CanBeSwapped)
        {
            context += " The platform's own tools still read the source.";
        }

        return diagnostic with { Message = diagnostic.Message + context };
    }

    /// <summary>Returns those of a kind that are to be judged now.</summary>
    private List<Asset> Ready(Predicate<Asset> isOfKind, Predicate<Asset> isRead)
    {
        var assets = inventory.Assets.FindAll(isOfKind);
        assets.ForEach(asset => asset.Verdict = isRead(asset) ? Verdict.Passed : Verdict.Excluded);
        var read = assets.FindAll(asset => asset.Verdict == Verdict.Passed);
        workspace.Digests.ReadAhead(read.ConvertAll(asset => new JobSource(asset.Path, asset.Stamp, asset.Settings)));
        foreach (var asset in read)
        {
            asset.Content = workspace.Digests.Of(asset.Path, asset.Stamp);
            if (workspace.Log.Acceptance.MayAcceptErrorsOf(asset.Path, asset.Content))
            {
                asset.Settings[JobSetting.GoesOn] = "true";
            }

            asset.Verdict = CanWait(asset) ? Verdict.Awaited : Verdict.Passed;
            asset.Uses |= hook.IsFirst && asset.Verdict == Verdict.Passed ? Uses.InTime : Uses.None;
        }

        return read.FindAll(asset => asset.Verdict == Verdict.Passed);
    }

    private bool CanWait(Asset asset)
    {
        if (asset.IsMissing)
        {
            return !hook.NeedsFiles || (asset.Has(Uses.Platform) && !asset.CanBeSwapped);
        }

        // An outer build has no default items, so it cannot tell how a file ships. The build of each framework can.
        return hook.IsFirst
            && ((!project.IsCheck && workspace.Memory.Get(FailedLate, asset.Path) == asset.Content)
                || (asset.IsOnlyNamed && project.Is("IsOuterBuild")));
    }

    private void Check(List<Asset> assets)
    {
        var open = assets.FindAll(asset => !workspace.Runner.IsKnownSound(asset.ToSource(project)));
        var done = workspace.Runner.Run(open.ConvertAll(JobFor));
        for (var i = 0; i < open.Count; i++)
        {
            Report(open[i], done[i]);
            open[i].Outputs = done[i].Result!.Outputs;
            open[i].IsFresh = done[i].IsFresh;
            if (open[i].Verdict == Verdict.Passed && open[i].Output(OutputRole.Unshipped) is not null)
            {
                open[i].Verdict = Verdict.Unshipped;
            }
        }
    }

    // A .resx is staged: its copy is made from that file, once the images that it links have theirs.
    private Job JobFor(Asset asset)
    {
        var output = project.CopyPath(asset.IsResx ? MadeFiles.Staged : MadeFiles.Copies, asset.Path);
        return new Job(JobKind.Check, output, [asset.ToSource(project)], project.ForImages);
    }

    private void WarnOfLateConversion(Asset asset)
    {
        if (asset is { WantsConversions: true, IsChecked: true, IsMissing: false } && !asset.Has(Uses.InTime))
        {
            const string Message = "The file is added or made too late for ConvertTo and Widths, so it is not converted. "
                + "Give the target that adds or makes it BeforeTargets=\"BeforeProcessImageAssets\".";
            workspace.Log.Add(new Diagnostic(asset.Path, 0, Codes.BadSetting, IsError: false, Message));
        }
    }
}
