using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Storage;

namespace ImageAssets.Tasks.Items;

/// <summary>An item by which a project ships a file. It may already name a copy of that file.</summary>
internal sealed class ShippedItem(ItemList list, ITaskItem item, ProjectSettings project)
{
    public ItemList List => list;

    public ITaskItem Item => item;

    public ProjectSettings Project => project;

    /// <summary>What the item names.</summary>
    public string File => field ??= project.FullPath(item.ItemSpec);

    /// <summary>The source, where the item names this project's copy of it. Else the same as the file.</summary>
    public string Path { get => field ?? File; set; }

    /// <summary>What the item is to name after this hook.</summary>
    public string Wanted { get => field ?? File; private set; }

    /// <summary>Whether the item is to leave its list, since another has its place.</summary>
    public bool IsDropped { get; set; }

    /// <summary>What the wanted file is, if the item says that it is ours.</summary>
    public Origin? Origin { get => Wanted == File ? item.Origin() : field; private set; }

    /// <summary>Its path below the folder that its list is copied to.</summary>
    public string Place => field ??= item.GetMetadata(list.PlacedBy).Replace('\\', '/');

    /// <summary>The name that the file ships under, as MSBuild's AssignTargetPath works it out.</summary>
    public string TargetPath => field ??= (item.Find("TargetPath") ?? Link).Replace('\\', '/');

    public string Link => item.Find("Link") ?? project.Relative(Path) ?? System.IO.Path.GetFileName(Path);

    public bool IsCopiedToOutput => CopyModes.Copies(item.GetMetadata(CopyModes.ToOutput));

    public string PublishMode => item.GetMetadata(CopyModes.ToPublish);

    public bool IsCopied => IsCopiedToOutput || CopyModes.Copies(PublishMode);

    public bool IsPacked => list.Type == ItemType.Content
        ? !ProjectSettings.IsFalse(item.GetMetadata("Pack"))
        : ProjectSettings.IsTrue(item.GetMetadata("Pack"));

    public bool IsWebAsset => list.Type == ItemType.Content && HasPlaceInWebRoot;

    public bool HasPlaceInWebRoot => TargetPath.StartsWith(WebAssets.Root, StringComparison.OrdinalIgnoreCase);

    public bool IsServed => IsWebAsset && project.IsWeb;

    /// <summary>Apple's SDKs use the item name ImageAsset too, for all that is in such a folder.</summary>
    public bool IsInAssetCatalog => $"{item.ItemSpec}|{item.GetMetadata("Link")}".Contains(".xcassets");

    /// <summary>Whether it ships as a file or a resource, under its target path.</summary>
    public bool HasNameOfItsOwn => list is { Use: Uses.Item, Type: not ItemType.ApplicationIcon } && list.Takes(this);

    public bool IsShownByBrowsers => IsWebAsset || (list.Type == ItemType.Listed && project.IsWeb);

    public void Name(string file, Origin? origin)
    {
        Wanted = file;
        Origin = origin;
    }

    /// <summary>Whether it ships under this file name, in any folder.</summary>
    public bool HasName(string name) => $"/{TargetPath}".EndsWith($"/{name}", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the file lands at this path in the package.</summary>
    public bool IsPackedAs(string packagePath)
    {
        if (!IsPacked)
        {
            return false;
        }

        // A PackagePath names the file itself or its folder. With none, the file goes to the content folder.
        var name = item.GetMetadata("RecursiveDir") + System.IO.Path.GetFileName(Path);
        var targets = item.GetMetadata("PackagePath").Split(';');
        var places = targets.SelectMany(target => new[] { target, $"{target}/{name}", $"{target}content/{Link}" });
        return places.Select(Normalised).Contains(Normalised(packagePath), StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>An item that ships another file under this one's names, or under those names with another ending.</summary>
    public ITaskItem For(string file, string? ending = null)
    {
        var other = TaskItems.Like(item, file);
        other.Set("Link", Renamed(Link, ending).Replace('/', System.IO.Path.DirectorySeparatorChar));
        if (ending is not null)
        {
            RenameMetadata(other, ending);
        }

        KeepPlaceInPackage(other);
        if (IsWebAsset)
        {
            MarkAsWebAsset(other, file, Renamed(TargetPath, ending).Substring(WebAssets.Root.Length));
        }

        return other;
    }

    /// <summary>Tells the static web assets SDK which folder the file's URL starts from.</summary>
    public static void MarkAsWebAsset(ITaskItem item, string file, string webPath)
    {
        var root = file.Replace('\\', '/').EndsWith("/" + webPath, StringComparison.Ordinal)
            ? file.Substring(0, file.Length - webPath.Length)
            : System.IO.Path.GetDirectoryName(file) + System.IO.Path.DirectorySeparatorChar;
        item.Set("ContentRoot", root);
        item.Set("ImageAssetsWebAsset", "true");
    }

    /// <summary>The ending takes the place of the name's extension.</summary>
    public static string Renamed(string name, string? ending) =>
        ending is null ? name : System.IO.Path.ChangeExtension(name, null) + ending;

    private static string Normalised(string packagePath)
    {
        var parts = packagePath.Trim().Split('/', '\\');
        return string.Join("/", parts.Where(part => part is not ("" or ".")));
    }

    // Pack ignores Link. A file's folder comes from its wildcard or, with no PackagePath, from its place in the project.
    // That folder cannot be put into PackagePath, which NuGet splits at any semicolon.
    private void KeepPlaceInPackage(ITaskItem other)
    {
        if (other.MetadataNames.Cast<string>().Contains("PackagePath", StringComparer.OrdinalIgnoreCase))
        {
            other.InFolderOf(item);
        }
        else
        {
            var relative = project.Relative(Path) ?? "";
            other.Set("ImageAssetsPackAsContent", "true");
            other.Set("NuGetRecursiveDir", relative.Substring(0, relative.LastIndexOf('/') + 1));
        }
    }

    private void RenameMetadata(ITaskItem other, string ending)
    {
        Rename("TargetPath", path => Renamed(path, ending));
        Rename("LogicalName", AsResource);
        Rename("ManifestResourceName", AsResource);
        Rename("PackagePath", places => string.Join(";", places.Split(';').Select(InPackage)));

        // What follows the last dot of a resource's name need not be an extension.
        string AsResource(string name) => project.Names.IsImage(name) ? Renamed(name, ending) : name + ending;

        // Any other place is a folder.
        string InPackage(string place) => project.Names.IsImage(place) ? Renamed(place, ending) : place;

        void Rename(string metadata, Func<string, string> rename)
        {
            if (other.Find(metadata) is { } value)
            {
                other.Set(metadata, rename(value));
            }
        }
    }
}
