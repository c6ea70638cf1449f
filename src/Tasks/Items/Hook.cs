using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Items;

/// <summary>One place in a build where MSBuild is about to use some lists.</summary>
internal sealed class Hook(string name, List<ItemList> lists, ProjectSettings project)
{
    /// <summary>The hook that sees the project's own items, and the only one that can still add files.</summary>
    public const string First = "First";
    public const string Pack = "Pack";

    public string Name => name;

    public List<ItemList> Lists => lists;

    public bool IsFirst => name == First;

    /// <summary>Whether all that the last build made is about to be listed anew.</summary>
    public bool StartsBuild => IsFirst && !project.IsCheck && !project.IsNoBuild;

    /// <summary>Whether the build fails here without a file.</summary>
    public bool NeedsFiles { get; init; }

    /// <summary>The folder that the lists are copied to, if they are.</summary>
    public string Destination { get; init; } = "";

    /// <summary>Those of the items that come from referenced projects, which judge them by their own settings.</summary>
    public ITaskItem[] Referenced { get; init; } = [];

    /// <summary>The project's own items to copy, which win a clash.</summary>
    public ITaskItem[] Own { get; init; } = [];

    public List<ShippedItem> Items => field ??= ItemsWhere((list, item) => list.Sees(item.ItemSpec, project.Names));

    private HashSet<string> PlacesOfReferenced => field ??= PlacesOf(Referenced);

    private HashSet<string> PlacesOfOwn => field ??= PlacesOf(Own);

    /// <summary>An empty list if the hook was not given this one.</summary>
    public ItemList this[string listName] => lists.Find(list => list.Name == listName) ?? new ItemList();

    /// <summary>Whether a referenced project ships the item. This one may ship the same file in another place.</summary>
    public bool IsReferenced(ShippedItem item)
    {
        if (Referenced.Length == 0 || item.List.PlacedBy is null || item.File != item.Path)
        {
            return false;
        }

        var place = PlaceOf(item.File, item.Place);
        return PlacesOfReferenced.Contains(place) && !PlacesOfOwn.Contains(place);
    }

    /// <summary>The items that may ship under a file name: every image, as a Link can rename it, and that name's kind.</summary>
    public List<ShippedItem> ItemsThatMayBeNamed(string fileName)
    {
        var extension = ImageNames.ExtensionOf(fileName);
        var items = project.Names.IsImage(fileName)
            ? Items
            : ItemsWhere((_, item) => item.ItemSpec.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
        return items.FindAll(item => item.HasNameOfItsOwn);
    }

    public List<ShippedItem> ItemsWhere(Func<ItemList, ITaskItem, bool> isWanted)
    {
        var found = new List<ShippedItem>();
        foreach (var list in lists)
        {
            foreach (var item in list.Items)
            {
                if (isWanted(list, item))
                {
                    found.Add(new ShippedItem(list, item, project));
                }
            }
        }

        return found;
    }

    private static string PlaceOf(string file, string targetPath) => $"{file}\n{targetPath.Replace('\\', '/')}";

    private HashSet<string> PlacesOf(ITaskItem[] items) =>
        new(items.Select(item => PlaceOf(project.FullPath(item.ItemSpec), item.GetMetadata("TargetPath"))), PathKeys.Comparer);
}
