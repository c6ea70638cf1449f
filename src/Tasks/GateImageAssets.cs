using ImageAssets.Protocol;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;
using ImageAssets.Tasks.Steps;
using Microsoft.Build.Framework;

namespace ImageAssets.Tasks;

/// <summary>Looks at a list just before MSBuild uses it, and checks the files that are new or have changed.</summary>
public sealed class GateImageAssets : ImageAssetsTask
{
    /// <summary>Which gate this is.</summary>
    [Required]
    public string Name { get; set; } = "";

    /// <summary>The items that are about to be used.</summary>
    public ITaskItem[] Files { get; set; } = [];

    /// <summary>Those of the files that come from referenced projects, which judge them by their own settings.</summary>
    public ITaskItem[] Referenced { get; set; } = [];

    /// <summary>What the earlier passes have seen.</summary>
    public ITaskItem[] Seen { get; set; } = [];

    /// <summary>What this gate has seen, for those after it.</summary>
    [Output]
    public ITaskItem[] NewlySeen { get; private set; } = [];

    /// <summary>The items that leave the list.</summary>
    [Output]
    public ITaskItem[] Removed { get; private set; } = [];

    /// <summary>The items that take their places.</summary>
    [Output]
    public ITaskItem[] Added { get; private set; } = [];

    private protected override ProjectSettings ReadSettings() => new(Properties, Name);

    private protected override void Run(ProjectSettings project, DiagnosticLog log)
    {
        var gate = Gate.Named(Name);
        var seen = new SeenFiles(BuildEngine, Seen);
        var list = new GatedList(gate, project, Files, Referenced, seen);
        var unseen = list.Unseen();

        // A report keeps this gate's findings until the gate says otherwise.
        if (unseen.Count > 0 || (project.WantsReports && Directory.Exists(project.Folder)))
        {
            var inventory = new Inventory(project, ImageAssetExclude);
            inventory.KeepOptions(ImageAsset);
            unseen.ForEach(item => gate.Admit(item, inventory));
            Check(gate, seen, project, inventory, log);
            NewlySeen = [seen.Add(inventory.Assets)];
        }

        if (gate.Swaps)
        {
            list.SwapCopiesIn();
            Removed = [.. list.Removed];
            Added = [.. list.Added];
        }
    }

    private static void WarnOfConversions(SeenFiles seen, Inventory inventory, DiagnosticLog log)
    {
        foreach (var asset in inventory.Assets)
        {
            if (asset.WantsConversions && asset.IsChecked && !asset.IsMissing && !seen.WasChecked(asset.Path))
            {
                const string Message = "The file is added or made too late for ConvertTo and Widths, so it is not converted. "
                    + "Give the target that adds or makes it BeforeTargets=\"BeforeProcessImageAssets\".";
                log.Add(new Diagnostic(asset.Path, 0, Codes.BadSetting, IsError: false, Message));
            }
        }
    }

    private void Check(Gate gate, SeenFiles seen, ProjectSettings project, Inventory inventory, DiagnosticLog log)
    {
        using var turn = FolderLock.Take(project.Folder, Cancellation);
        using var runner = new JobRunner(project, log, Cancellation);
        var check = new CheckStep(project, inventory, runner, log) { Earlier = seen };
        check.Run(isLeftToGates: asset => asset.IsMissing && !gate.NeedsFiles);
        WarnOfConversions(seen, inventory, log);
        new ReportStep(project, inventory, runner, log).Run(iconFiles: []);
        RetiredCopies.DeleteStaleCopiesOf(inventory.Assets, project);
        runner.SaveCache(evenIfUnchanged: false);
        LateFailures.Add(project, inventory.Assets.FindAll(asset => asset.HasFailed));
    }
}
