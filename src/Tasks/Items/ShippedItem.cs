using ImageAssets.Tasks.Project;
using Microsoft.Build.Framework;

namespace ImageAssets.Tasks.Items;

/// <summary>An item by which a project ships a file. At a gate, the item may already name a copy of it.</summary>
internal sealed class ShippedItem(string kind, ITaskItem item, ProjectSettings project, SeenFiles? seen = null)
{
    public const string WebRoot = "wwwroot/";

    // Read here, so that any thread may ask for the paths.
    private readonly string itemSpec = item.ItemSpec;

    public string Kind => kind;

    public ITaskItem Item => item;

    /// <summary>What the item names now: the source, or a copy of it.</summary>
    public string File => field ??= project.FullPath(itemSpec);

    public string FileName => ImageNames.FileNameOf(itemSpec);

    /// <summary>The source.</summary>
    public string Path => field ??= seen?.SourceOf(File) ?? File;

    /// <summary>The name that the file ships under, as MSBuild's AssignTargetPath works it out.</summary>
    public string TargetPath => field ??= (item.Find("TargetPath") ?? Link).Replace('\\', '/');

    public string Link => item.Find("Link") ?? project.Relative(Path) ?? System.IO.Path.GetFileName(Path);

    public bool IsCopiedToOutput => CopyModes.Copies(item.GetMetadata(CopyModes.ToOutput));

    public bool IsCopied => IsCopiedToOutput || CopyModes.Copies(item.GetMetadata(CopyModes.ToPublish));

    public bool IsPacked => kind == ItemKind.Content
        ? !ProjectSettings.IsFalse(item.GetMetadata("Pack"))
        : ProjectSettings.IsTrue(item.GetMetadata("Pack"));

    public bool IsWebAsset => kind == ItemKind.Content && TargetPath.StartsWith(WebRoot, StringComparison.OrdinalIgnoreCase);

    public bool IsShownByBrowsers => IsWebAsset || (kind == ItemKind.Listed && project.IsWeb);

    /// <summary>Other items need their file only to publish or to pack, or never.</summary>
    public bool IsReadByEveryBuild => kind switch
    {
        ItemKind.Content or ItemKind.None => IsCopiedToOutput || (IsWebAsset && project.IsWeb),
        ItemKind.Resource or ItemKind.SplashScreen => project["ResourceKind"] == ItemKind.Resource,
        ItemKind.AvaloniaResource => project["ResourceKind"] == ItemKind.AvaloniaResource,
        _ => true,
    };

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
    public ITaskItem StandIn(string file, string? ending = null)
    {
        var standIn = TaskItems.Like(item, file);
        standIn.Set("Link", Renamed(Link, ending).Replace('/', System.IO.Path.DirectorySeparatorChar));
        if (ending is not null)
        {
            RenameMetadata(standIn, ending);
        }

        KeepPlaceInPackage(standIn);
        if (IsWebAsset)
        {
            MarkAsWebAsset(standIn, file, Renamed(TargetPath, ending).Substring(WebRoot.Length));
        }

        return standIn;
    }

    /// <summary>Pack ignores Link. A file's folder comes from its wildcard or, with no PackagePath, from its place.</summary>
    public void KeepPlaceInPackage(ITaskItem copy)
    {
        if (!item.MetadataNames.Cast<string>().Contains("PackagePath", StringComparer.OrdinalIgnoreCase))
        {
            var relative = "/" + project.Relative(Path);
            copy.Set("ImageAssetsPackFolder", relative.Substring(0, relative.LastIndexOf('/') + 1));
        }
        else if (item.Find("RecursiveDir") is { } folder)
        {
            copy.Set("NuGetRecursiveDir", folder);
        }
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

    private void RenameMetadata(ITaskItem standIn, string ending)
    {
        foreach (var name in new[] { "TargetPath", "LogicalName", "ManifestResourceName", "PackagePath" })
        {
            if (standIn.Find(name) is { } value)
            {
                var names = value.Split(';').Select(each => project.Names.IsImage(each) ? Renamed(each, ending) : each);
                standIn.Set(name, string.Join(";", names));
            }
        }
    }
}
