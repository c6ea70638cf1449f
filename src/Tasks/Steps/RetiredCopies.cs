using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;

namespace ImageAssets.Tasks.Steps;

/// <summary>
/// MSBuild copies and compiles only what is newer than its output. When a file of ours stops shipping, as after NoWarn or
/// when a hand-made icon replaces a generated one, the user's file is older and ours would stay in the output. So a fresh,
/// exact copy of the user's file stands in for it, until that file changes.
/// </summary>
internal sealed class RetiredCopies(ProjectSettings project, DateTime lastChange)
{
    // Few files have a copy, so one listing spares a look for each of the others. The disk may ignore case.
    private HashSet<string> NamesOfCopies =>
        field ??= new(FilesIn(ObjFolder.Mended).Select(ImageNames.FileNameOf), StringComparer.OrdinalIgnoreCase);

    /// <summary>Deletes the old copies of those assets that need none now, and touches no other file.</summary>
    public static void DeleteStaleCopiesOf(List<Asset> assets, ProjectSettings project)
    {
        foreach (var asset in assets.FindAll(asset => asset.Copy is null))
        {
            var copy = project.CopyPath(ObjFolder.Mended, asset.Path);
            if (File.Exists(copy))
            {
                File.Delete(copy);
            }
        }
    }

    /// <summary>Whether a copy stood in for the file in the last build, and the file has not changed since.</summary>
    public bool MustStay(Asset asset)
    {
        return HasCopy(asset) && !asset.IsMissing && File.GetLastWriteTimeUtc(asset.Path) <= lastChange;
    }

    /// <summary>Stands in for each file that takes the name of an icon or a conversion that is no longer made.</summary>
    public void ShipSuccessors(Inventory inventory, ItemChanges changes)
    {
        var made = FilesIn(ObjFolder.Icons).Concat(FilesIn(ObjFolder.Converted));
        var retiredNames = made.Where(file => !changes.Files.Contains(file)).Select(file => Path.GetFileName(file));
        var items = retiredNames.SelectMany(name => inventory.ItemsThatMayBeNamed(name).Where(item => item.HasName(name)));
        var successors = items.ToList().ConvertAll(inventory.Adopt);
        foreach (var asset in successors)
        {
            if (asset.Copy is null && !asset.IsMissing)
            {
                StandIn(asset);
                changes.Swap(asset, asset.Copy!);
            }
        }
    }

    public void StandIn(Asset asset)
    {
        asset.Copy = project.CopyPath(ObjFolder.Mended, asset.Path);
        if (!WholeFile.AreSame(asset.Path, asset.Copy))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(asset.Copy)!);
            WholeFile.Write(asset.Copy, File.ReadAllBytes(asset.Path));
        }
    }

    private bool HasCopy(Asset asset) => NamesOfCopies.Count > 0
        && NamesOfCopies.Contains(ImageNames.FileNameOf(asset.Path))
        && File.Exists(project.CopyPath(ObjFolder.Mended, asset.Path));

    private string[] FilesIn(string kind)
    {
        var folder = Path.Combine(project.Folder, kind);
        return Directory.Exists(folder) ? Directory.GetFiles(folder, "*", SearchOption.AllDirectories) : [];
    }
}
