using ImageAssets.Protocol;
using ImageAssets.Tasks.Project;
using Microsoft.Build.Framework;

namespace ImageAssets.Tasks.Items;

/// <summary>Finds the images among a project's items.</summary>
internal sealed class Inventory
{
    private readonly ProjectSettings project;
    private readonly Dictionary<string, Asset> byPath = new(PathKeys.Comparer);
    private readonly HashSet<string> excluded = new(PathKeys.Comparer);
    private readonly IgnoreFiles ignoreFiles = new();
    private readonly Dictionary<string, ITaskItem[]> itemsByKind = [];
    private readonly bool findsDefaults;
    private readonly string packageIcon;
    private ILookup<string, ITaskItem>? options;

    public Inventory(ProjectSettings project, ITaskItem[] excludes)
    {
        this.project = project;
        findsDefaults = !ProjectSettings.IsFalse(project["EnableDefaultImageAssets"]);
        packageIcon = project["PackageIcon"];
        foreach (var item in excludes)
        {
            excluded.Add(project.FullPath(item.ItemSpec).TrimEnd(Path.DirectorySeparatorChar));
        }
    }

    public List<Asset> Assets { get; } = [];

    /// <summary>The .imageassetsignore files that have been read.</summary>
    public IReadOnlyCollection<string> IgnoreFiles => ignoreFiles.Found;

    /// <summary>Adds the files that ImageAsset items name, with their options.</summary>
    public void AddNamed(ITaskItem[] items)
    {
        foreach (var item in items)
        {
            // A wildcard also finds other files, and the last build's copies. What is no file at all was named, and is reported.
            var path = project.FullPath(item.ItemSpec);
            var isInCatalog = IsInAssetCatalog(item);
            var isOtherFile = !project.Names.IsImageOrResx(path) && (isInCatalog || File.Exists(path));
            var isLeftover = item.GetMetadata("RecursiveDir").Length > 0 && project.IsBuildOutput(path);
            if (isOtherFile || isLeftover)
            {
                continue;
            }

            var asset = Get(path);
            ApplyOptions(item, asset);
            if (isInCatalog)
            {
                asset.PlatformUse = PlatformUse.Asset;
            }
        }
    }

    /// <summary>Keeps ImageAsset items for the options of files that are added later, and adds none itself.</summary>
    public void KeepOptions(ITaskItem[] items) =>
        options = items.ToLookup(item => project.FullPath(item.ItemSpec), PathKeys.Comparer);

    public void Add(string kind, ITaskItem[] items)
    {
        itemsByKind[kind] = items;
        Array.ForEach(items, item => AddIfAsset(kind, item));
    }

    /// <summary>The items that may ship under a file name: every image, as a Link can rename it, and that name's kind.</summary>
    public IEnumerable<ShippedItem> ItemsThatMayBeNamed(string name)
    {
        if (project.Names.IsImage(name))
        {
            return Assets.SelectMany(asset => asset.Items);
        }

        var extension = ImageNames.ExtensionOf(name);
        return itemsByKind.SelectMany(list => list.Value
            .Where(item => item.ItemSpec.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
            .Select(item => AsShipped(list.Key, item))
            .OfType<ShippedItem>());
    }

    /// <summary>The asset of an item. A file that is no image becomes one that is not checked.</summary>
    public Asset Adopt(ShippedItem item)
    {
        var asset = Get(item.Path);
        if (!asset.Items.Exists(known => known.Item == item.Item))
        {
            asset.IsChecked = false;
            asset.Items.Add(item);
        }

        return asset;
    }

    public void Add(ShippedItem shipped)
    {
        var asset = Get(shipped.Path);
        asset.Items.Add(shipped);
        asset.IsPackageIcon |= packageIcon.Length > 0 && shipped.IsPackedAs(packageIcon);
    }

    public void AddPlatformItems(ITaskItem[] items, PlatformUse use)
    {
        foreach (var item in items)
        {
            if (project.Names.IsImage(item.ItemSpec))
            {
                AddPlatformFile(project.FullPath(item.ItemSpec), use);
            }
        }
    }

    public void AddPlatformFile(string path, PlatformUse use)
    {
        // What is under obj, those tools have made from sources that are checked.
        if (project.IsBuildOutput(path))
        {
            return;
        }

        var asset = Get(path);
        if (use > asset.PlatformUse)
        {
            asset.PlatformUse = use;
        }
    }

    /// <summary>A hand-made icon ships unless an IconSource takes its place.</summary>
    public void AddApplicationIcon(ITaskItem[] iconSources)
    {
        var isReplaced = Array.Exists(iconSources, source => ProjectSettings.IsTrue(source.GetMetadata("ApplicationIcon")));
        if (project["ApplicationIcon"] is { Length: > 0 } icon && !isReplaced)
        {
            Get(project.FullPath(icon)).IsApplicationIcon = true;
        }
    }

    public bool Has(string path) => byPath.ContainsKey(path);

    public Asset Get(string path)
    {
        if (!byPath.TryGetValue(path, out var asset))
        {
            asset = new Asset(path, project) { IsChecked = findsDefaults && !IsExcluded(path) };
            byPath[path] = asset;
            Assets.Add(asset);
            foreach (var item in options?[path] ?? [])
            {
                ApplyOptions(item, asset);
            }
        }

        return asset;
    }

    public bool IsExcluded(string path) => IsListedAsExcluded(path) || ignoreFiles.Excludes(path);

    public bool IsIgnoreFileNewerThan(DateTime time) => ignoreFiles.Found.Any(file => File.GetLastWriteTimeUtc(file) > time);

    // Apple's SDKs use the item name ImageAsset too, for all that is in such a folder.
    private static bool IsInAssetCatalog(ITaskItem item) => $"{item.ItemSpec}|{item.GetMetadata("Link")}".Contains(".xcassets");

    // A folder that is excluded takes all that is in it along.
    private bool IsListedAsExcluded(string? path)
    {
        if (excluded.Count == 0 || string.IsNullOrEmpty(path))
        {
            return false;
        }

        return excluded.Contains(path!) || IsListedAsExcluded(Path.GetDirectoryName(path));
    }

    private void AddIfAsset(string kind, ITaskItem item)
    {
        var name = item.ItemSpec;
        var isAsset = project.Names.IsImage(name) || (kind == ItemKind.EmbeddedResource && ImageNames.IsResx(name));
        if (isAsset && AsShipped(kind, item) is { } shipped)
        {
            Add(shipped);
        }
    }

    /// <summary>Null for a None item that is neither copied nor packed.</summary>
    private ShippedItem? AsShipped(string kind, ITaskItem item)
    {
        var shipped = new ShippedItem(kind, item, project);
        return kind != ItemKind.None || shipped.IsCopied || shipped.IsPacked ? shipped : null;
    }

    private void ApplyOptions(ITaskItem item, Asset asset)
    {
        asset.IsChecked = !IsExcluded(asset.Path);
        project.ReadMetadata(item, project.ImageMetadata, asset.Settings);
    }
}
