using ImageAssets.Protocol;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.References;
using ImageAssets.Tasks.Running;
using ImageAssets.Tasks.Steps;
using Microsoft.Build.Framework;

namespace ImageAssets.Tasks;

/// <summary>Holds the images that markup and code name against those that ship.</summary>
public sealed class CheckImageReferences : ImageListingTask
{
    /// <summary>The Compile items.</summary>
    public ITaskItem[] Compile { get; set; } = [];

    /// <summary>The Page and ApplicationDefinition items.</summary>
    public ITaskItem[] Pages { get; set; } = [];

    /// <summary>The AvaloniaXaml items.</summary>
    public ITaskItem[] AvaloniaXaml { get; set; } = [];

    /// <summary>The AppxManifest items.</summary>
    public ITaskItem[] AppxManifest { get; set; } = [];

    /// <summary>The referenced assemblies, apart from the framework's.</summary>
    public ITaskItem[] Assemblies { get; set; } = [];

    /// <summary>Where nothing is compiled: each referenced project, with its listing if it has the package.</summary>
    public ITaskItem[] Projects { get; set; } = [];

    private protected override ProjectSettings ReadSettings() => new(Properties, "references");

    private protected override void Run(ProjectSettings project, DiagnosticLog log)
    {
        var isOff = ProjectSettings.IsFalse(project["CheckReferences"]);
        if (isOff && !Directory.Exists(project.Folder))
        {
            return;
        }

        using var turn = FolderLock.Take(project.Folder, Cancellation);
        using var runner = new JobRunner(project, log, Cancellation);
        var inventory = new Inventory(project, ImageAssetExclude);
        var step = new ReferenceStep(project, inventory, runner, log);
        if (!isOff)
        {
            step.Run(ReadRequest(project, inventory));
        }

        // A report keeps this pass's findings until the pass says otherwise.
        new ReportStep(project, inventory, runner, log) { Uses = step.Uses }.Run(iconFiles: []);
        runner.SaveCache(evenIfUnchanged: false);
    }

    private static bool IsAssembly(ITaskItem item) =>
        ImageNames.ExtensionOf(item.ItemSpec).ToLowerInvariant() is ".dll" or ".exe";

    private static ReferencedAssembly Describe(ITaskItem assembly, ProjectSettings project, FileMemos memos)
    {
        var path = project.FullPath(assembly.ItemSpec);
        return assembly.Find("MSBuildSourceProjectFile") is { } source
            ? new ReferencedAssembly(path, project.FullPath(source), memos.Recall(path, FileStamp.Of(path), ResourceDigest.Of))
            : new ReferencedAssembly(path, Project: "", Digest: "");
    }

    private ReferenceRequest ReadRequest(ProjectSettings project, Inventory inventory)
    {
        var kind = new ProjectKind(project);
        var memos = new FileMemos(project);
        var request = new ReferenceRequest { OutputFolder = project.FullPath(project["OutDir"]) };
        request.Files.AddRange(FindFiles(new MarkupFinder(project, kind, memos, inventory.IsExcluded), kind));
        if (request.Files.Count > 0 || project.WantsHtmlReport)
        {
            var hasOwnPage = request.Files.Exists(file => file is { Language: Language.Html, Name: "index.html" });
            request.Traits.AddRange(kind.Traits(AppxManifest.Length > 0, hasOwnPage));
            request.Listings.AddRange(List(project));
            AddProjects(request, project);
            var assemblies = Assemblies.Where(item => kind.HasXaml && IsAssembly(item));
            request.Assemblies.AddRange(assemblies.Select(item => Describe(item, project, memos)).Distinct());
        }

        memos.Save();
        return request;
    }

    private List<MentioningFile> FindFiles(MarkupFinder finder, ProjectKind kind)
    {
        finder.AddPages(Pages);
        finder.AddAvaloniaXaml(AvaloniaXaml);
        finder.AddAppxManifests(AppxManifest);
        finder.AddTheRest(Items);

        // A test may name a missing image on purpose, and no URI of a site's code is one of ours.
        finder.AddCode(kind.IsTest || !kind.HasXaml ? [] : Compile);
        return finder.Files;
    }

    private void AddProjects(ReferenceRequest request, ProjectSettings project)
    {
        foreach (var answers in Projects.GroupBy(item => project.FullPath(item.ItemSpec), PathKeys.Comparer))
        {
            var listings = answers.Select(item => item.Find(ListShippedImages.Metadata)).OfType<string>().Distinct().ToList();
            listings.ForEach(listing => request.Listings.AddRange(ProjectListing.AllIn(Wire.Records(listing))));
            if (listings.Count == 0)
            {
                request.UnknownProjects.Add(answers.Key);
            }
        }
    }
}
