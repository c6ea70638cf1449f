using ImageAssets.Protocol;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;
using Microsoft.Build.Framework;

namespace ImageAssets.Tasks.Steps;

/// <summary>Makes the icons, and puts each file where its platform looks for it.</summary>
internal sealed class IconStep(
    ProjectSettings project, Inventory inventory, JobRunner runner, DiagnosticLog log, ItemChanges changes)
{
    private const string SvgFavicon = "favicon.svg";

    private readonly MobileIcons mobile = new(project, changes, log);
    private string? applicationIconSource;

    /// <summary>The sources, and the files that they lead to.</summary>
    public List<string> Inputs { get; } = [];

    /// <summary>The files that the report shows.</summary>
    public List<string> IconFiles { get; } = [];

    public void Run(ITaskItem[] sources)
    {
        if (sources.Length == 0)
        {
            return;
        }

        var names = sources.Where(source => !IsLayer(source)).Select(NameOf).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        var icons = sources.GroupBy(source => IconOf(source, names), StringComparer.OrdinalIgnoreCase).ToList();
        var jobs = icons.ConvertAll(JobFor);
        var outcomes = runner.Run(jobs);
        for (var i = 0; i < jobs.Count; i++)
        {
            var result = outcomes[i].Result;
            result.Diagnostics.ForEach(diagnostic => log.Add(diagnostic));
            result.Outputs.ForEach(output => Place(output, icons[i]));
            Inputs.AddRange(jobs[i].Sources.Select(source => source.Path));
            Inputs.AddRange(result.Dependencies.Keys.Where(path => !changes.Files.Contains(path)));
        }
    }

    private static string NameOf(ITaskItem source) =>
        source.GetMetadata("IconName").Trim() is { Length: > 0 } given ? given : source.GetMetadata("Filename");

    private static bool IsLayer(ITaskItem source) => source.GetMetadata("Layer").Trim().Length > 0;

    // A layer needs no IconName where there is only one icon that it can belong to.
    private static string IconOf(ITaskItem source, List<string> names) =>
        IsLayer(source) && source.GetMetadata("IconName").Trim().Length == 0 && names is [var only] ? only : NameOf(source);

    private IEnumerable<string> OwnFavicons()
    {
        var items = inventory.ItemsThatMayBeNamed(SvgFavicon).Where(item => item.HasName(SvgFavicon));
        foreach (var item in items.Where(item => NameClaims.PlaceOf(item) == NameClaims.OutputFolder))
        {
            var isServed = item.IsWebAsset && project.IsWeb;
            yield return isServed ? item.TargetPath.Substring(ShippedItem.WebRoot.Length) : item.TargetPath;
        }
    }

    private Job JobFor(IGrouping<string, ITaskItem> icon)
    {
        var settings = new Dictionary<string, string>(project.ForIcons);
        project.AddSvgRenderer(settings);
        if (string.Join("\n", OwnFavicons()) is { Length: > 0 } favicons)
        {
            settings[JobSetting.OwnFavicons] = favicons;
        }

        var job = new Job(JobKind.Icon, Path.Combine(project.Folder, ObjFolder.Icons, PathKeys.Hash(icon.Key)), [], settings);
        foreach (var item in icon)
        {
            var path = project.FullPath(item.ItemSpec);
            var source = new JobSource(path, FileStamp.Of(path), []);
            project.ReadMetadata(item, project.IconMetadata, source.Settings);
            source.Settings["IconName"] = IsLayer(item) ? icon.Key : NameOf(item);
            job.Sources.Add(source);
        }

        return job;
    }

    private void Place(JobOutput output, IGrouping<string, ITaskItem> icon)
    {
        var (file, role, targetPath, platform) = output;
        var source = project.FullPath(icon.First().ItemSpec);
        changes.Files.Add(file);
        if (role == OutputRole.ApplicationIcon)
        {
            SetApplicationIcon(output, source);
            return;
        }

        if (role == OutputRole.Embedded)
        {
            changes.AddResource(project["ResourceKind"], file, targetPath, source);
            return;
        }

        if (role == OutputRole.Previewed)
        {
            IconFiles.Add(file);
            return;
        }

        if (role == OutputRole.WebAsset && project.IsWeb)
        {
            changes.AddWebAsset(file, targetPath, source, CopyModes.OfWebAsset(icon));
        }
        else if (!mobile.TryShip(output, source) && !mobile.IsSpareStoreImage(output))
        {
            var kind = role == OutputRole.Content ? ItemKind.Content : ItemKind.None;
            changes.AddCopied(kind, file, targetPath, source, CopyModes.OfOutput(icon));
        }

        var exposed = changes.Add(ItemKind.GeneratedIcon, TaskItems.For(file));
        exposed.Set("IconName", icon.Key);
        exposed.Set("Format", platform);
        exposed.Set("TargetPath", targetPath);
    }

    private void SetApplicationIcon(JobOutput output, string source)
    {
        if (applicationIconSource is not null)
        {
            var other = Path.GetFileName(applicationIconSource);
            var message = $"This icon and the one from '{other}' both have ApplicationIcon=\"true\". Keep it on one.";
            log.Add(Diagnostic.Error(source, Codes.Conflict, message));
            return;
        }

        applicationIconSource = source;
        changes.AddApplicationIcon(output.Path, output.Detail.Replace('/', Path.DirectorySeparatorChar));
    }
}
