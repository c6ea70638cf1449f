using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;
using ImageAssets.Tasks.Storage;

namespace ImageAssets.Tasks.Items;

/// <summary>The assets that one hook has to judge: those that are new to this build, or have changed in it.</summary>
internal sealed class Inventory(Hook hook, Workspace workspace, Ledger ledger, ITaskItem[] options, Exclusions exclusions)
{
    private readonly ProjectSettings project = workspace.Project;
    private readonly HashSet<Asset> open = [];
    private readonly bool findsDefaults = !ProjectSettings.IsFalse(workspace.Project["EnableDefaultImageAssets"]);
    private readonly string packageIcon = workspace.Project["PackageIcon"];

    public List<Asset> Assets { get; } = [];

    public Hook Hook => hook;

    public Workspace Workspace => workspace;

    public ProjectSettings Project => project;

    public DiagnosticLog Log => workspace.Log;

    public Ledger Ledger => ledger;

    public Exclusions Exclusions => exclusions;

    public Origins Origins => field ??= new Origins();

    private ILookup<string, ITaskItem> OptionsByPath =>
        field ??= options.ToLookup(item => project.FullPath(item.ItemSpec), PathKeys.Comparer);

    private HashSet<string> ReferencedFiles => field ??= project.FullPaths(hook.Referenced);

    public void Take()
    {
        hook.Items.ForEach(item => item.Path = ledger.SourceOf(item.File));
        var taken = hook.Items.FindAll(item => IsJudged(item) && item.List.Takes(item));
        var stamps = EveryCore.Ask(taken.ConvertAll(item => item.Path), FileStamp.Of);
        for (var i = 0; i < taken.Count; i++)
        {
            var known = ledger.Find(taken[i].Path);
            var isDue = known is null ? IsThisProjects(taken[i], stamps[i]) : IsDue(known, stamps[i], taken[i].List.Use);
            if (isDue)
            {
                NoteUse(taken[i], Open(taken[i].Path, stamps[i]));
            }
        }
    }

    /// <summary>Adds an image that a .resx links, unless it has its verdict.</summary>
    public void AddLink(string path, string resx, int line)
    {
        var stamp = FileStamp.Of(path);
        if (ledger.Find(path) is not { } known || IsDue(known, stamp, Uses.Item))
        {
            var asset = Open(path, stamp);
            asset.Uses |= Uses.Item | Uses.LinkedByResx | Uses.OutsideBrowsers;
            asset.Uses |= asset.IsMissing ? Uses.ReadByEveryBuild : Uses.None;
            asset.LineOfLink = asset.LinkedFrom is null ? line : asset.LineOfLink;
            asset.LinkedFrom ??= resx;
        }
    }

    /// <summary>Has a file judged at this hook. What earlier hooks did with it still counts.</summary>
    public Asset Open(string path, string stamp)
    {
        var earlier = ledger.Find(path);
        if (earlier is not null && open.Contains(earlier))
        {
            return earlier;
        }

        var asset = Describe(path);
        asset.Stamp = stamp;
        asset.Uses = (earlier?.Uses ?? Uses.None) | (hook.IsFirst ? Uses.None : Uses.Late);
        asset.Uses |= earlier is { IsOnlyNamed: true } ? Uses.ShippedLate : Uses.None;
        open.Add(asset);
        Assets.Add(asset);
        ledger.Add(asset);
        return asset;
    }

    /// <summary>Whether the project wants a file checked, and how.</summary>
    public Asset Describe(string path)
    {
        var asset = new Asset(path);
        var isNamed = options.Length > 0 && OptionsByPath.Contains(path);
        asset.IsChecked = (findsDefaults || isNamed) && !exclusions.Has(path);
        foreach (var item in isNamed ? OptionsByPath[path] : [])
        {
            project.ReadMetadata(item, project.ImageMetadata, asset.Settings);
        }

        return asset;
    }

    /// <summary>Whether this project's verdict holds for an item. It does for another's only if it just names the file.</summary>
    public bool IsOwn(ShippedItem item) => ledger.Find(item.Path)?.Has(Uses.ShippedLate) == true || !hook.IsReferenced(item);

    // The other files of a list that is copied are there only for what may be in their places.
    private bool IsJudged(ShippedItem item) =>
        item.List.Use != Uses.None && (item.List.PlacedBy is null || project.Names.IsImage(item.File));

    // Any other file has been judged before, under its source's name or by another project's settings and exclusions.
    private bool IsThisProjects(ShippedItem item, string stamp)
    {
        if (hook.IsFirst)
        {
            return true;
        }

        var owner = item.Item.Find("MSBuildSourceProjectFile") ?? project.File;
        if (!PathKeys.Comparer.Equals(project.FullPath(owner), project.File) || ReferencedFiles.Contains(item.File))
        {
            return false;
        }

        // A target's own file inherits our metadata when it is named by a transform of our item, so the maker must confirm.
        var mayBeOurs = SignedTime.IsIn(stamp) || item.Item.Origin() is not null;
        var isOurs = project.HasMade(item.File) || (mayBeOurs && Origins.Of(item.File) is not null);
        return !isOurs && !project.IsDelivered(item.File);
    }

    /// <summary>Whether another check would tell or change anything.</summary>
    private bool IsDue(Asset known, string stamp, Uses use)
    {
        var gainsItem = known is { IsOnlyNamed: true, Verdict: not Verdict.Unshipped } && use == Uses.Item;
        if (open.Contains(known) || known.Verdict == Verdict.Awaited || gainsItem)
        {
            return true;
        }

        foreach (var link in known.Links)
        {
            if (IsDue(ledger.Find(link)!, FileStamp.Of(link), Uses.Item))
            {
                return true;
            }
        }

        // An excluded file is not read, unless a copy must follow it.
        var isUnread = known.Content.Length == 0;
        var isUnchanged = isUnread || (stamp == known.Stamp && !workspace.GoesByContent);
        return !isUnchanged && workspace.Digests.Of(known.Path, stamp) != known.Content;
    }

    private void NoteUse(ShippedItem item, Asset asset)
    {
        var use = item.List.Use;
        if (use == Uses.Named && item.IsInAssetCatalog)
        {
            use = Uses.PlatformAsset;
        }

        // An item that names a file of ours says nothing new of the source.
        if (item.File != item.Path)
        {
            return;
        }

        asset.Uses = use == Uses.Fingerprinted ? (asset.Uses & ~Uses.Item) | use : asset.Uses | use;
        asset.Uses |= item.List.Type == ItemType.ApplicationIcon ? Uses.ApplicationIcon : Uses.None;
        asset.Uses |= item.List.Type == ItemType.SplashScreen ? Uses.SplashScreen : Uses.None;
        if (use == Uses.PlatformAsset && (item.List.Name == ItemType.AndroidResource || item.IsInAssetCatalog))
        {
            asset.Settings[JobSetting.Place] = item.Item.Find("Link") ?? item.Path;
        }

        if (use == Uses.Item)
        {
            asset.Uses |= item.IsShownByBrowsers ? Uses.None : Uses.OutsideBrowsers;
            asset.Uses |= packageIcon.Length > 0 && item.IsPackedAs(packageIcon) ? Uses.PackageIcon : Uses.None;
            asset.Uses |= asset.IsMissing && item.List.IsReadByEveryBuild(item) ? Uses.ReadByEveryBuild : Uses.None;
        }
    }
}
