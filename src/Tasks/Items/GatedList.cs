using ImageAssets.Tasks.Project;
using Microsoft.Build.Framework;

namespace ImageAssets.Tasks.Items;

/// <summary>The images in the list that a gate is shown.</summary>
internal sealed class GatedList
{
    private readonly Gate gate;
    private readonly ProjectSettings project;
    private readonly ITaskItem[] referenced;
    private readonly SeenFiles seen;
    private readonly List<ShippedItem> images;

    public GatedList(Gate gate, ProjectSettings project, ITaskItem[] files, ITaskItem[] referenced, SeenFiles seen)
    {
        this.gate = gate;
        this.project = project;
        this.referenced = referenced;
        this.seen = seen;
        var items = new List<ITaskItem>(files).FindAll(item => gate.IsFor(item.ItemSpec, project.Names));
        images = items.ConvertAll(item => new ShippedItem(gate.Kind, item, project, seen));
    }

    public List<ITaskItem> Removed { get; } = [];

    public List<ITaskItem> Added { get; } = [];

    private HashSet<string> ReferencedFiles =>
        field ??= new HashSet<string>(referenced.Select(item => project.FullPath(item.ItemSpec)), PathKeys.Comparer);

    /// <summary>The items whose files are new, have changed since their check, or were not there for it.</summary>
    public List<ShippedItem> Unseen()
    {
        var taken = images.FindAll(shipped => gate.Takes(shipped));
        var unsettled = EveryCore.FindAll(taken, shipped => !seen.IsSettled(shipped.Path, gate.Swaps));
        return unsettled.FindAll(IsThisProjectsToCheck);
    }

    /// <summary>MSBuild removes items by their file, so all of a file's items are swapped, taken by the gate or not.</summary>
    public void SwapCopiesIn()
    {
        var names = seen.NamesOfCopies();
        if (names.Count == 0)
        {
            return;
        }

        foreach (var shipped in images.FindAll(image => names.Contains(image.FileName)))
        {
            var wanted = seen.CopyOf(shipped.Path) ?? shipped.Path;
            if (!PathKeys.Comparer.Equals(wanted, shipped.File))
            {
                Removed.Add(shipped.Item);
                Added.Add(shipped.StandIn(wanted));
            }
        }
    }

    // Any other file has been judged before, under its source's name or by another project's settings and exclusions.
    private bool IsThisProjectsToCheck(ShippedItem shipped)
    {
        if (seen.Knows(shipped.Path))
        {
            return true;
        }

        var owner = shipped.Item.Find("MSBuildSourceProjectFile") ?? project.File;
        return !ObjFolder.IsMadeByImageAssets(shipped.Path)
            && !project.IsDelivered(shipped.Path)
            && PathKeys.Comparer.Equals(project.FullPath(owner), project.File)
            && !ReferencedFiles.Contains(shipped.Path);
    }
}
