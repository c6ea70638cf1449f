using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;
using ImageAssets.Tasks.Storage;

namespace ImageAssets.Tasks.Steps;

/// <summary>All that happens at a hook, in its order.</summary>
internal sealed class Admission(Inventory inventory, ITaskItem[] iconSources)
{
    private readonly Hook hook = inventory.Hook;
    private readonly Workspace workspace = inventory.Workspace;
    private readonly ProjectSettings project = inventory.Project;
    private readonly ItemChanges changes = new(inventory.Project, inventory.Hook, inventory.Log);
    private readonly CheckStep check = new(inventory);
    private readonly FreshCopies fresh = new(inventory);

    public ItemChanges Run()
    {
        if (hook.IsFirst)
        {
            project.Validate(inventory.Log);
        }

        inventory.Take();
        var icons = new IconStep(inventory, changes);
        if (hook.IsFirst && (!project.IsFix || inventory.Assets.Exists(asset => asset.IsResx)))
        {
            icons.Make(iconSources);
        }

        if (project.IsFix)
        {
            new FixStep(inventory, check).Run(iconSources);
            return changes;
        }

        if (inventory.Assets.Count > 0)
        {
            new MauiImages(inventory).Describe();
            icons.MarkSources(iconSources);
            check.Run();
            new SavingsStep(inventory).Run();
            new IdleSettings(inventory).Note();
            new CopyStep(inventory, check, fresh).Run();
        }

        new UnshippedSources(inventory, changes).Drop();
        if (hook.IsFirst && HasAnythingToStart())
        {
            AddFiles(icons);
        }

        NameCopies();
        new BudgetStep(inventory).Run(icons.Files);
        new CompilerIcon(inventory).Make();
        new Clashes(inventory, fresh).Settle();
        fresh.FollowDestinations();
        changes.Swap();
        new ReadmeStep(inventory).Run();
        new BaselineStep(inventory).Run();
        new ReportStep(inventory).Run(icons.Previews);
        return changes;
    }

    private bool HasAnythingToStart() =>
        inventory.Assets.Count + iconSources.Length > 0
        || project.IsInVisualStudio
        || (project.IsWeb && project.Transformations.Values.Any(ProjectSettings.IsTrue))
        || Directory.Exists(project.Folder);

    /// <summary>What only the first hook can do.</summary>
    private void AddFiles(IconStep icons)
    {
        changes.AddConversions(inventory.Assets);
        icons.Deliver();
        var awaited = inventory.Assets.FindAll(asset => asset is { Verdict: Verdict.Awaited, IsOnlyNamed: true });
        awaited.ForEach(asset => changes.Add(ItemType.Awaited, TaskItems.For(asset.Path)));
        if (project.IsCheck || inventory.Log.HasErrors)
        {
            // No later hook will be reached.
            check.ReportMissing();
        }
        else if (hook.StartsBuild)
        {
            fresh.FollowFilesNoLongerMade();
            foreach (var setting in project.Transformations)
            {
                workspace.Memory.Set(MemoryFile.Notes, setting.Key, setting.Value);
            }

            var kept = workspace.Made.Sweep(IsLeftOver);
            kept.ForEach(file => changes.Add(ItemType.FileWrites, TaskItems.For(file)));
            IdeRecord.Write(inventory, icons.Inputs, changes);
        }
    }

    /// <summary>Whether a file that this hook has not used is of no use to a later one either.</summary>
    private bool IsLeftOver(Origin origin)
    {
        if (origin.Role is Role.Icon or Role.Converted || !File.Exists(origin.Source))
        {
            return true;
        }

        var isSettled = inventory.Ledger.Find(origin.Source) is { CanBeSwapped: true, Verdict: not Verdict.Awaited };
        return isSettled && origin.Role != Role.ForCompiler;
    }

    private void NameCopies()
    {
        foreach (var item in hook.Items)
        {
            var copy = inventory.Ledger.Find(item.Path)?.Copy;
            if ((copy ?? item.Path) != item.File && !item.IsDropped && item.List.CanSwap(item) && inventory.IsOwn(item))
            {
                item.Name(copy ?? item.Path, copy is null ? null : new Origin(Role.Copy, item.Path));
            }
        }
    }
}
