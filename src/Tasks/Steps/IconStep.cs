using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;
using ImageAssets.Tasks.Storage;

namespace ImageAssets.Tasks.Steps;

/// <summary>Makes the icons, and puts each file where its platform looks for it.</summary>
internal sealed class IconStep(Inventory inventory, ItemChanges changes)
{
    private const string SvgFavicon = "favicon.svg";

    private readonly ProjectSettings project = inventory.Project;
    private readonly MobileIcons mobile = new(inventory.Project, changes, inventory.Log);
    private List<IGrouping<string, ITaskItem>> icons = [];
    private List<PendingJob> done = [];

    /// <summary>The sources, and the files that they lead to.</summary>
    public List<string> Inputs { get; } = [];

    /// <summary>The files that the report shows.</summary>
    public List<JobSource> Previews { get; } = [];

    /// <summary>The files, with their target paths.</summary>
    public List<(string File, string Name)> Files { get; } = [];

    /// <summary>It comes before the checks, since a .resx may link what it makes.</summary>
    public void Make(ITaskItem[] sources)
    {
        var names = sources.Where(source => !IsLayer(source)).Select(NameOf).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        icons = [.. sources.GroupBy(source => IconOf(source, names), StringComparer.OrdinalIgnoreCase)];
        done = icons.Count == 0 ? [] : inventory.Workspace.Runner.Run(icons.ConvertAll(JobFor));
        foreach (var output in done.SelectMany(FilesOf).Where(output => output.Role != OutputRole.Numbered))
        {
            if (project.FullPath(output.Detail) is var place && !File.Exists(place))
            {
                inventory.Ledger.AddIcon(place, output.Path);
            }
        }
    }

    /// <summary>With ShipSource, icons count as files that are made from an image.</summary>
    public void MarkSources(ITaskItem[] sources)
    {
        var assets = sources.Select(source => inventory.Ledger.Find(project.FullPath(source.ItemSpec))).OfType<Asset>();
        foreach (var asset in assets.Where(asset => asset.Settings.ContainsKey("ShipSource")))
        {
            asset.Settings[JobSetting.MakesIcons] = "true";
        }
    }

    public void Deliver()
    {
        for (var i = 0; i < done.Count; i++)
        {
            var result = done[i].Result!;
            result.Diagnostics.ForEach(diagnostic => inventory.Log.Add(diagnostic));
            FilesOf(done[i]).ForEach(output => Place(output, icons[i]));
            Inputs.AddRange(done[i].Job.Sources.Select(source => source.Path));
            Inputs.AddRange(result.Dependencies.Keys.Where(path => !project.HasMade(path)));
        }
    }

    private static List<JobOutput> FilesOf(PendingJob job) =>
        job.Result!.Outputs.FindAll(output => output.Role != OutputRole.Unfinished);

    private static string NameOf(ITaskItem source) =>
        source.GetMetadata("IconName").Trim() is { Length: > 0 } given ? given : source.GetMetadata("Filename");

    private static bool IsLayer(ITaskItem source) => source.GetMetadata("Layer").Trim().Length > 0;

    // A layer needs no IconName where there is only one icon that it can belong to.
    private static string IconOf(ITaskItem source, List<string> names) =>
        IsLayer(source) && source.GetMetadata("IconName").Trim().Length == 0 && names is [var only] ? only : NameOf(source);

    private IEnumerable<string> OwnFavicons()
    {
        var items = inventory.Hook.ItemsThatMayBeNamed(SvgFavicon).Where(item => item.HasName(SvgFavicon) && Ships(item));
        foreach (var item in items.Where(item => NameClaims.PlaceOf(item) == NameClaims.OutputFolder))
        {
            yield return item.IsServed ? item.TargetPath.Substring(WebAssets.Root.Length) : item.TargetPath;
        }
    }

    private bool Ships(ShippedItem item) =>
        !inventory.Describe(item.Path).Settings.TryGetValue("ShipSource", out var value) || !ProjectSettings.IsFalse(value);

    private Job JobFor(IGrouping<string, ITaskItem> icon)
    {
        var settings = new Dictionary<string, string>(project.ForIcons);
        project.AddSvgRenderer(settings);
        if (string.Join("\n", OwnFavicons()) is { Length: > 0 } favicons)
        {
            settings[JobSetting.OwnFavicons] = favicons;
        }

        var folder = Path.Combine(project.Folder, MadeFiles.Icons, PathKeys.Abbreviated(icon.Key));
        var job = new Job(JobKind.Icon, folder, [], settings);
        foreach (var item in icon)
        {
            var source = inventory.Workspace.SourceFor(project.FullPath(item.ItemSpec), []);
            project.ReadMetadata(item, project.IconMetadata, source.Settings);
            source.Settings["IconName"] = IsLayer(item) ? icon.Key : NameOf(item);
            job.Sources.Add(source);
        }

        return job;
    }

    private void Place(JobOutput output, IGrouping<string, ITaskItem> icon)
    {
        var origin = new Origin(Role.Icon, project.FullPath(icon.First().ItemSpec));
        inventory.Workspace.Made.Use(output.Path, origin.Role, origin.Source);
        switch (output.Role)
        {
            case OutputRole.ApplicationIcon:
                SetApplicationIcon(output, origin);
                break;
            case OutputRole.Numbered:
                AddToExecutable(output, origin);
                break;
            case OutputRole.Embedded:
                Embed(output, origin);
                break;
            case OutputRole.Previewed:
                Previews.Add(new JobSource(output.Path, FileStamp.Of(output.Path), []));
                break;
            default:
                Ship(output, origin, icon);
                break;
        }
    }

    private void Ship(JobOutput output, Origin origin, IGrouping<string, ITaskItem> icon)
    {
        var (file, role, targetPath, platform) = output;
        Files.Add((file, targetPath));
        if (role == OutputRole.WebAsset && project.IsWeb)
        {
            changes.AddWebAsset(file, targetPath, origin, CopyModes.OfWebAsset(icon));
        }
        else if (!mobile.TryShip(output, origin) && !mobile.IsSpareStoreImage(output))
        {
            var type = role == OutputRole.Content ? ItemType.Content : ItemType.None;
            var copied = changes.AddCopied(type, file, targetPath, origin, CopyModes.OfOutput(icon));
            copied?.Set(MobileIcons.PlaceInBundle, mobile.PlaceInAppleBundle(output, icon));
        }

        var exposed = changes.Add(ItemType.GeneratedIcon, TaskItems.For(file).As(origin));
        exposed.Set("IconName", icon.Key);
        exposed.Set("Format", platform);
        exposed.Set("TargetPath", targetPath);
    }

    private void Embed(JobOutput output, Origin origin)
    {
        changes.AddResource(project["ResourceKind"], output.Path, output.Detail, origin);
        if (project["ResourceKind"] == ItemType.Resource && project.Is("UsesWinForms"))
        {
            // WinForms has no pack URIs. A project that has worked around that keeps its own resource.
            changes.AddResource(ItemType.EmbeddedResource, output.Path, output.Detail, origin, givesWay: true);
        }
    }

    private void AddToExecutable(JobOutput output, Origin origin)
    {
        var others = changes.Joining(ItemType.NumberedIcon);
        if (others.Find(item => item.GetMetadata(JobSetting.IconId) == output.Detail) is { } earlier)
        {
            var other = Path.GetFileName(earlier.Origin()!.Source);
            var message = $"This icon and the one from '{other}' both have IconId=\"{output.Detail}\". Change one.";
            inventory.Log.Add(Diagnostic.Error(origin.Source, Codes.Conflict, message));
            return;
        }

        changes.Add(ItemType.NumberedIcon, TaskItems.For(output.Path).As(origin)).Set(JobSetting.IconId, output.Detail);
    }

    private void SetApplicationIcon(JobOutput output, Origin origin)
    {
        if (changes.Joining(ItemType.ApplicationIcon) is [var earlier, ..])
        {
            var other = Path.GetFileName(earlier.Origin()!.Source);
            var message = $"This icon and the one from '{other}' both have ApplicationIcon=\"true\". Keep it on one.";
            inventory.Log.Add(Diagnostic.Error(origin.Source, Codes.Conflict, message));
            return;
        }

        changes.AddLinked(ItemType.ApplicationIcon, output.Path, output.Detail, origin);
    }
}
