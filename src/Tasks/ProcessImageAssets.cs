using ImageAssets.Protocol;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;
using ImageAssets.Tasks.Steps;
using Microsoft.Build.Framework;

namespace ImageAssets.Tasks;

/// <summary>The main pass. Items in; diagnostics and items out. The pixels are the worker's business.</summary>
public sealed class ProcessImageAssets : ImageAssetsTask
{
    private const string CheckMode = "check";
    private const string FixMode = "fix";

    /// <summary>The Content items.</summary>
    public ITaskItem[] Content { get; set; } = [];

    /// <summary>The None items.</summary>
    public ITaskItem[] None { get; set; } = [];

    /// <summary>The EmbeddedResource items.</summary>
    public ITaskItem[] EmbeddedResource { get; set; } = [];

    /// <summary>WPF's Resource items.</summary>
    public ITaskItem[] Resource { get; set; } = [];

    /// <summary>WPF's SplashScreen items.</summary>
    public ITaskItem[] SplashScreen { get; set; } = [];

    /// <summary>The AvaloniaResource items.</summary>
    public ITaskItem[] AvaloniaResource { get; set; } = [];

    /// <summary>The items that a mobile platform's tools put into the app as they are.</summary>
    public ITaskItem[] PlatformAssets { get; set; } = [];

    /// <summary>The items that a mobile platform's tools make their own images from.</summary>
    public ITaskItem[] PlatformSources { get; set; } = [];

    /// <summary>The IconSource items.</summary>
    public ITaskItem[] IconSource { get; set; } = [];

    /// <summary><c>check</c> or <c>fix</c> for those targets; empty in a build.</summary>
    public string Mode { get; set; } = "";

    /// <summary>The items that a copy stands in for. <c>ImageAssetsKind</c> is the item type of each.</summary>
    [Output]
    public ITaskItem[] Removed { get; private set; } = [];

    /// <summary>The copies and the generated files. <c>ImageAssetsKind</c> is the item type of each.</summary>
    [Output]
    public ITaskItem[] Added { get; private set; } = [];

    /// <summary>What the gates need to know of this pass.</summary>
    [Output]
    public ITaskItem[] Seen { get; private set; } = [];

    /// <summary>The files that only an ImageAsset item names, and that a later target may still make.</summary>
    [Output]
    public ITaskItem[] Awaited { get; private set; } = [];

    private protected override void Run(ProjectSettings project, DiagnosticLog log)
    {
        project.Validate(log);
        var inventory = TakeInventory(project);
        var isInVisualStudio = ProjectSettings.IsTrue(project["IsInVisualStudio"]);
        var hasWork = inventory.Assets.Count + IconSource.Length > 0 || project.WantsReports || isInVisualStudio;
        if (!hasWork && !Directory.Exists(project.Folder))
        {
            return;
        }

        using var turn = FolderLock.Take(project.Folder, Cancellation);
        using var runner = new JobRunner(project, log, Cancellation);
        if (Mode == FixMode)
        {
            new FixStep(project, inventory, runner, log).Run(IconSource);
            return;
        }

        var changes = CheckAndGenerate(project, inventory, runner, log);
        runner.SaveCache(evenIfUnchanged: isInVisualStudio || inventory.IsIgnoreFileNewerThan(runner.LastChange));
        Removed = [.. changes.Removed];
        Added = [.. changes.Added];
        Seen = [new SeenFiles(BuildEngine, earlier: []).Add(inventory.Assets)];
        var awaited = inventory.Assets.FindAll(asset => asset.IsLeftToGates && asset.IsOnlyNamed);
        Awaited = [.. awaited.ConvertAll(asset => TaskItems.For(asset.Path))];
    }

    private ItemChanges CheckAndGenerate(ProjectSettings project, Inventory inventory, JobRunner runner, DiagnosticLog log)
    {
        var isCheckOnly = Mode == CheckMode;
        var failedLate = isCheckOnly ? null : new LateFailures(project);
        var check = new CheckStep(project, inventory, runner, log);

        // An outer build has no default items, so it cannot tell how a file ships. The build of each framework can.
        var isOuterBuild = ProjectSettings.IsTrue(project["IsOuterBuild"]);
        check.Run(isLeftToGates: asset =>
            asset.IsMissing || failedLate?.Holds(asset) == true || (isOuterBuild && asset.IsOnlyNamed));
        if (project.IsWeb && !isCheckOnly)
        {
            LateWebAssets.KeepOneCopyOfEach(inventory.Assets, new ProjectSettings(Properties, Gate.WebRoot));
        }

        var changes = new ItemChanges(project, inventory, log);
        inventory.Assets.ForEach(changes.Ship);
        var icons = new IconStep(project, inventory, runner, log, changes);
        icons.Run(IconSource);
        if (isCheckOnly || log.HasErrors)
        {
            // No gate will be reached.
            check.ReportMissing();
        }

        new ReportStep(project, inventory, runner, log).Run(icons.IconFiles);
        if (isCheckOnly || project.IsNoBuild)
        {
            // No sweep: the hooks that add items have not all run, so a file that no item names may still be in use.
            RetiredCopies.DeleteStaleCopiesOf(inventory.Assets, project);
        }
        else
        {
            new RetiredCopies(project, runner.LastChange).ShipSuccessors(inventory, changes);
            IdeRecord.Write(project, icons.Inputs, inventory, changes.NewCopies);
            project.RememberOptimize();
            runner.Sweep(changes.Files);
        }

        return changes;
    }

    private Inventory TakeInventory(ProjectSettings project)
    {
        var inventory = new Inventory(project, ImageAssetExclude);
        inventory.AddNamed(ImageAsset);
        inventory.Add(ItemKind.Content, Content);
        inventory.Add(ItemKind.None, None);
        inventory.Add(ItemKind.EmbeddedResource, EmbeddedResource);
        inventory.Add(ItemKind.Resource, Resource);
        inventory.Add(ItemKind.SplashScreen, SplashScreen);
        inventory.Add(ItemKind.AvaloniaResource, AvaloniaResource);
        inventory.AddPlatformItems(PlatformAssets, PlatformUse.Asset);
        inventory.AddPlatformItems(PlatformSources, PlatformUse.Source);
        inventory.AddApplicationIcon(IconSource);
        return inventory;
    }
}
