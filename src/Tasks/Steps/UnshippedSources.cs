using System.Text;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Storage;

namespace ImageAssets.Tasks.Steps;

/// <summary>Takes the sources that ShipSource leaves behind out of a hook's lists.</summary>
internal sealed class UnshippedSources(Inventory inventory, ItemChanges changes)
{
    private const string ListName = "unshipped";

    public void Drop()
    {
        foreach (var item in inventory.Hook.Items.FindAll(IsUnshipped))
        {
            item.IsDropped = item.List.Use == Uses.Item && item.List.Takes(item) && inventory.IsOwn(item);
        }

        if (inventory.Hook.IsFirst && !inventory.Project.IsCheck)
        {
            List();
        }
    }

    private bool IsUnshipped(ShippedItem item) => inventory.Ledger.Find(item.Path)?.Verdict == Verdict.Unshipped;

    // WPF and pack look only for a newer input, and a source that leaves or comes back is none. This file is.
    private void List()
    {
        var path = Path.Combine(inventory.Project.Folder, ListName);
        var sources = inventory.Assets.FindAll(asset => asset.Verdict == Verdict.Unshipped).ConvertAll(asset => asset.Path);
        var earlier = File.Exists(path) ? File.ReadAllText(path) : null;
        if (earlier is null && sources.Count == 0)
        {
            return;
        }

        var text = string.Join("\n", sources);
        if (text != earlier)
        {
            inventory.Workspace.TakeTurn();
            WholeFile.Write(path, Encoding.UTF8.GetBytes(text));
        }

        changes.Add(ItemType.ListOfUnshipped, TaskItems.For(path));
    }
}
