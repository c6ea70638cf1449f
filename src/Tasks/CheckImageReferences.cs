using System.Text;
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
    // The targets name this file to the projects that reference this one.
    private const string ListingFile = "listing";

    /// <summary><c>check</c> where nothing is compiled; empty in a build.</summary>
    public string Mode { get; set; } = "";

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

        if (Mode.Length == 0)
        {
            LeaveListing(project, isOff);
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
        if (assembly.Find("MSBuildSourceProjectFile") is not { } source)
        {
            return new ReferencedAssembly(path);
        }

        var built = new ReferencedAssembly(path, project.FullPath(source));
        return assembly.Find("ImageAssetsListing") is { } listing && File.Exists(listing)
            ? built with { Listing = listing, Digest = FileStamp.Of(listing) }
            : built with { Digest = memos.Recall(path, FileStamp.Of(path), ResourceDigest.Of) };
    }

    // WPF's incremental build keeps a removed image in the assembly, so that is a poorer witness than the items.
    private void LeaveListing(ProjectSettings project, bool isOff)
    {
        var path = Path.Combine(project.Folder, ListingFile);
        if (isOff || !new ProjectKind(project).HasXaml)
        {
            File.Delete(path);
            return;
        }

        var text = new StringBuilder();
        List(project)[0].AppendTo(text);
        var listing = text.ToString();
        if (!File.Exists(path) || File.ReadAllText(path) != listing)
        {
            WholeFile.Write(path, Encoding.UTF8.GetBytes(listing));
        }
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
        if (kind.HasXaml && !kind.IsTest)
        {
            finder.AddCode(Compile);
        }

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
