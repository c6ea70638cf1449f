using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;
using ImageAssets.Tasks.Storage;

namespace ImageAssets.Tasks.Steps;

/// <summary>
/// MSBuild copies, compiles and packs only what is newer than its output. So where a file is to follow a newer one, such as
/// our copy after a repair is turned off, the output would be stale. The one cure is to ship a fresh copy of that file.
/// </summary>
internal sealed class FreshCopies(Inventory inventory)
{
    private static readonly string[] CompressedEndings = [".gz", ".br"];

    private readonly Hook hook = inventory.Hook;
    private readonly Workspace workspace = inventory.Workspace;
    private readonly ProjectSettings project = inventory.Project;

    // Few files have a copy, so one listing spares a look for each of the others. The disk may ignore case.
    private HashSet<string> NamesOfCopies => field ??= ListNamesOfCopies();

    /// <summary>Whether something newer than a source has shipped in its place. This covers all that obj holds.</summary>
    public bool MustFollowNewerFile(Asset asset)
    {
        if (!asset.CanBeSwapped || asset.IsMissing || asset.Verdict is Verdict.Awaited or Verdict.Failed or Verdict.Unshipped)
        {
            return false;
        }

        var mayHaveCopy = NamesOfCopies.Count > 0 && NamesOfCopies.Contains(ImageNames.FileNameOf(asset.Path));
        var copied = mayHaveCopy ? FileStamp.TimeOf(FileStamp.Of(project.CopyPath(MadeFiles.Copies, asset.Path))) : 0;
        var latest = Math.Max(copied, workspace.Digests.ReplacedAt(asset.Path));

        // Later in a build, a list or a manifest may name even a copy that is older than its source.
        return latest > 0 && (latest >= FileStamp.TimeOf(asset.Stamp) || !hook.StartsBuild);
    }

    /// <summary>Renews each file that takes the name of an icon or a conversion that is no longer made.</summary>
    public void FollowFilesNoLongerMade()
    {
        var gone = workspace.Made.Unused(origin => origin.Role is Role.Icon or Role.Converted);
        foreach (var name in gone.ConvertAll(ImageNames.FileNameOf))
        {
            var heirs = hook.ItemsThatMayBeNamed(name).FindAll(item => item.HasName(name) && File.Exists(item.Path));
            heirs.ConvertAll(item => inventory.Ledger.Find(item.Path)).ForEach(asset => Renew(asset));
        }
    }

    /// <summary>Holds each item against the file at its destination. This covers the folders that outlive obj.</summary>
    public void FollowDestinations()
    {
        if (hook.Destination.Length == 0)
        {
            return;
        }

        var items = hook.Items.FindAll(item => item is { List.PlacedBy: not null, IsDropped: false } && item.List.Takes(item));
        var folder = project.FullPath(hook.Destination);
        var clearPlaces = inventory.Ledger.ClearPlacesIn(folder);
        items.RemoveAll(item => clearPlaces.Contains(item.Place) && IsSource(item));
        var places = items.ConvertAll(item => ProjectSettings.FullPath(folder, item.Place));
        var stamps = EveryCore.Ask(places, FileStamp.Of);
        var stale = new HashSet<string>(PathKeys.Comparer);
        var current = new List<string>();
        for (var i = 0; i < items.Count; i++)
        {
            if (items[i].List.CopyMode is not null && PathKeys.Comparer.Equals(places[i], items[i].Path))
            {
                // The output folder is the project's own, and a copy would be written over its source.
                items[i].Name(items[i].Path, origin: null);
            }
            else if (!SignedTime.IsIn(stamps[i]))
            {
                clearPlaces.Add(items[i].Place);
                LeaveNewerFile(items[i], places[i], stamps[i]);
            }
            else if (WouldStay(places[i], stamps[i], items[i].Wanted))
            {
                stale.Add(places[i]);
            }
            else
            {
                current.Add(places[i]);
            }
        }

        // Where a project overrides another's file, one of the two items accounts for what is there.
        stale.ExceptWith(current);
        stale.UnionWith([.. stale.SelectMany(place => CompressedEndings.Select(ending => place + ending))]);
        for (var i = 0; i < items.Count && stale.Count > 0; i++)
        {
            if (stale.Contains(places[i]))
            {
                Renew(items[i], after: FileStamp.TimeOf(stamps[i]));
            }
        }
    }

    /// <summary>Has an item name a file that is newer than a time.</summary>
    public void Renew(ShippedItem item, long after)
    {
        var file = item.Wanted;
        if (Origin.In(workspace.Memory, file) is { } own)
        {
            workspace.Made.Use(file, own.Role, own.Source, after);
            return;
        }

        // This project's own copy of a file that a referenced one ships too may have other content.
        var isOwn = inventory.IsOwn(item);
        var copy = ExactCopy(file, after, isOwn ? MadeFiles.Copies : MadeFiles.Referenced);
        var asset = isOwn ? inventory.Ledger.Find(file) : null;
        var origin = (asset is null ? item.Origin : null) ?? new Origin(Role.Copy, file);

        // All items of a file change together, since a later hook could not tell which of them is to keep the source.
        var items = hook.Items.FindAll(other => other.Wanted == file && inventory.IsOwn(other) == isOwn);
        items.ForEach(other => other.Name(copy, origin));
        if (asset is not null)
        {
            Adopt(asset, copy);
        }
    }

    public void Renew(Asset? asset)
    {
        if (asset is { Copy: null, IsResx: false, CanBeSwapped: true, Verdict: not (Verdict.Failed or Verdict.Unshipped) })
        {
            Adopt(asset, ExactCopy(asset.Path, after: 0, MadeFiles.Copies));
        }
    }

    private static bool WouldStay(string place, string stamp, string file)
    {
        var own = FileStamp.Of(file);
        var isSkipped = own != stamp && own != FileStamp.Missing && FileStamp.TimeOf(own) <= FileStamp.TimeOf(stamp);
        return isSkipped && !WholeFile.AreSame(file, place);
    }

    private static bool IsLink(string path) => File.GetAttributes(path).HasFlag(FileAttributes.ReparsePoint);

    private bool IsSource(ShippedItem item) => inventory.Ledger.Find(item.Wanted) is not null;

    private void Adopt(Asset asset, string copy)
    {
        asset.Content = workspace.Digests.Of(asset.Path);
        inventory.Ledger.SetCopy(asset, copy);
    }

    private string ExactCopy(string file, long after, string subfolder)
    {
        // A link keeps its stamp when the file that it leads to changes.
        var copy = project.CopyPath(subfolder, file);
        var isExact = IsLink(file) ? WholeFile.AreSame(file, copy) : workspace.Digests.Of(file) == workspace.Digests.Of(copy);
        if (!isExact)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            WholeFile.Write(copy, File.ReadAllBytes(file));
        }

        workspace.Made.Use(copy, Role.Copy, file, after);
        return copy;
    }

    /// <summary>
    /// PreserveNewest leaves someone else's file that is newer than the source. Our copy is newer still, so there the item
    /// names the source again, which MSBuild then does not copy.
    /// </summary>
    private void LeaveNewerFile(ShippedItem item, string place, string stamp)
    {
        var mayStay = !IsSource(item) && stamp != FileStamp.Missing && CopyModes.IsIfNewer(item.List.CopyMode?.Invoke(item));
        if (!mayStay || !SignedTime.IsIn(FileStamp.Of(item.Wanted)))
        {
            return;
        }

        var origin = project.HasMade(item.Wanted) ? Origin.In(workspace.Memory, item.Wanted) : inventory.Origins.Of(item.Wanted);
        if (origin is not { Role: Role.Copy } || !File.Exists(origin.Source))
        {
            return;
        }

        // A time that can hold no signature, or a link, may well be ours.
        var isForeign = !SignedTime.CannotBeIn(stamp) && !IsLink(place) && !WholeFile.AreSame(place, item.Wanted);
        if (isForeign && FileStamp.TimeOf(stamp) > origin.SourceTime && !WholeFile.AreSame(place, origin.Source))
        {
            item.Name(origin.Source, origin: null);
            workspace.Log.Add(Diagnostic.News(place, "This file is newer than its source and is not ours, so it stays."));
        }
    }

    private HashSet<string> ListNamesOfCopies()
    {
        var folder = Path.Combine(project.Folder, MadeFiles.Copies);
        var files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*", SearchOption.AllDirectories) : [];
        return new HashSet<string>(Array.ConvertAll(files, ImageNames.FileNameOf), StringComparer.OrdinalIgnoreCase);
    }
}
