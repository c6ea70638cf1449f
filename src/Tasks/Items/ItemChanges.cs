using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Storage;

namespace ImageAssets.Tasks.Items;

/// <summary>The items that a hook's lists lose and gain. The targets sort them by two metadata, which name a list.</summary>
internal sealed class ItemChanges(ProjectSettings project, Hook hook, DiagnosticLog log)
{
    private const string Leaves = "ImageAssetsLeaves";
    private const string Joins = "ImageAssetsJoins";

    private readonly NameClaims claims = new(project, hook, log);

    public List<ITaskItem> All { get; } = [];

    /// <summary>The target paths in the output folder that no item of the project's own names.</summary>
    public List<string> NewCopies { get; } = [];

    public List<ITaskItem> Joining(string list) => All.FindAll(item => item.GetMetadata(Joins) == list);

    public ITaskItem Add(string list, ITaskItem item)
    {
        item.SetMetadata(Joins, list);
        All.Add(item);
        return item;
    }

    public ITaskItem AddLinked(string type, string file, string link, Origin origin)
    {
        var item = Add(type, TaskItems.For(file).As(origin));
        item.Set("Link", link.Replace('/', Path.DirectorySeparatorChar));
        return item;
    }

    /// <summary>Has each item name its wanted file. MSBuild removes all items of a file, so the others come back.</summary>
    public void Swap()
    {
        foreach (var list in hook.Lists)
        {
            var seen = hook.Items.FindAll(item => ReferenceEquals(item.List, list));
            var changed = seen.FindAll(item => item.IsDropped || item.Wanted != item.File);
            var files = new HashSet<string>(changed.ConvertAll(item => item.File), PathKeys.Comparer);
            var next = 0;
            foreach (var item in changed.Count > 0 ? list.Items : [])
            {
                // MSBuild's items are equal if their values are, and one of two such may be dropped.
                var shipped = next < seen.Count && ReferenceEquals(seen[next].Item, item) ? seen[next++] : null;
                if (list.KeepsOrder || (shipped is not null && files.Contains(shipped.File)))
                {
                    Replace(list, item, shipped);
                }
            }
        }
    }

    /// <summary>Adds a file that goes to the output and publish folders. Null if its name is taken.</summary>
    public ITaskItem? AddCopied(string type, string file, string targetPath, Origin origin, CopyModes modes)
    {
        var isCopied = CopyModes.Copies(modes.Output) || CopyModes.Copies(modes.Publish);
        var isRefused = (isCopied && !claims.Take(NameClaims.OutputFolder, targetPath, origin.Source))
            || (type != ItemType.None && !claims.Take(type, targetPath, origin.Source));
        if (isRefused)
        {
            return null;
        }

        var item = AddLinked(type, file, targetPath, origin);
        modes.ApplyTo(item);
        item.Set("Pack", "false");
        NoteCopy(targetPath, modes.Output);
        return item;
    }

    public void AddWebAsset(string file, string targetPath, Origin origin, CopyModes modes)
    {
        if (claims.Take(NameClaims.OutputFolder, WebAssets.Root + targetPath, origin.Source))
        {
            var item = AddLinked(ItemType.Content, file, WebAssets.Root + targetPath, origin);
            modes.ApplyTo(item);
            item.Set("ExcludeFromSingleFile", "true");
            ShippedItem.MarkAsWebAsset(item, file, targetPath);
        }
    }

    public void AddResource(string type, string file, string targetPath, Origin origin, bool givesWay = false)
    {
        if ((!givesWay || claims.IsFree(type, targetPath)) && claims.Take(type, targetPath, origin.Source))
        {
            // Without this, app.de.ico would go to a satellite assembly.
            AddLinked(type, file, targetPath, origin).Set("WithCulture", "false");
        }
    }

    /// <summary>Adds a file that a mobile SDK takes as if it were at the link's place in the project.</summary>
    public void AddPlatformItem(string type, string file, string link, Origin origin)
    {
        if (claims.TakePlaceInProject(link, origin.Source))
        {
            AddLinked(type, file, link, origin).Set("Visible", "false");
        }
    }

    /// <summary>Ships each converted file beside its source, in the same ways.</summary>
    public void AddConversions(List<Asset> assets)
    {
        ILookup<string, ShippedItem>? bySource = null;
        foreach (var asset in assets)
        {
            foreach (var output in asset.Outputs.FindAll(output => output.Role == OutputRole.Converted))
            {
                bySource ??= hook.Items.FindAll(item => item.HasNameOfItsOwn && item.List.Type != ItemType.SplashScreen)
                    .ToLookup(item => item.Path, PathKeys.Comparer);
                AddConverted(output.Path, ending: output.Detail, asset.Path, [.. bySource[asset.Path]]);
            }
        }
    }

    private void AddConverted(string file, string ending, string source, List<ShippedItem> items)
    {
        var origin = new Origin(Role.Converted, source);
        if (items.Count == 0)
        {
            var name = project.Relative(source) ?? Path.GetFileName(source);
            AddCopied(ItemType.None, file, ShippedItem.Renamed(name, ending), origin, CopyModes.OfOutput([]));
        }

        // A project may list a file twice, as WinUI does all that is under Assets. That is no conflict.
        var taken = new HashSet<string>();
        foreach (var item in items)
        {
            var place = NameClaims.PlaceOf(item);
            var targetPath = ShippedItem.Renamed(item.TargetPath, ending);
            if (taken.Add($"{place}:{targetPath}") && !claims.Take(place, targetPath, source))
            {
                return;
            }

            Add(item.List.Name, item.For(file, ending).As(origin));
            if (!item.IsServed && item.List.Type is ItemType.Content or ItemType.None or ItemType.EmbeddedResource)
            {
                NoteCopy(targetPath, item.Item.GetMetadata(CopyModes.ToOutput));
            }
        }
    }

    private void Replace(ItemList list, ITaskItem item, ShippedItem? shipped)
    {
        var leaving = TaskItems.For(item.ItemSpec);
        leaving.SetMetadata(Leaves, list.Name);
        All.Add(leaving);
        if (shipped is null || (shipped.Wanted == shipped.File && !shipped.IsDropped))
        {
            Add(list.Name, TaskItems.Like(item, item.ItemSpec).InFolderOf(item));
        }
        else if (!shipped.IsDropped)
        {
            Add(list.Name, shipped.For(shipped.Wanted).As(shipped.Origin));
        }
    }

    private void NoteCopy(string targetPath, string mode)
    {
        if (CopyModes.Copies(mode))
        {
            NewCopies.Add(targetPath);
        }
    }
}
