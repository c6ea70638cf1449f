using ImageAssets.Protocol;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.References;
using Microsoft.Build.Framework;

namespace ImageAssets.Tasks;

/// <summary>What the tasks that list a project's images for references share.</summary>
public abstract class ImageListingTask : ImageAssetsTask
{
    private List<ProjectListing>? listings;

    /// <summary>The Content items.</summary>
    public ITaskItem[] Content { get; set; } = [];

    /// <summary>The None items.</summary>
    public ITaskItem[] None { get; set; } = [];

    /// <summary>The EmbeddedResource items.</summary>
    public ITaskItem[] EmbeddedResource { get; set; } = [];

    /// <summary>WPF's Resource and SplashScreen items.</summary>
    public ITaskItem[] Resource { get; set; } = [];

    /// <summary>The AvaloniaResource items.</summary>
    public ITaskItem[] AvaloniaResource { get; set; } = [];

    /// <summary>The StaticWebAsset items.</summary>
    public ITaskItem[] StaticWebAsset { get; set; } = [];

    /// <summary>What the build has copied to the output folder.</summary>
    public ITaskItem[] Copied { get; set; } = [];

    /// <summary>What the earlier passes have seen.</summary>
    public ITaskItem[] Seen { get; set; } = [];

    private protected ProjectItems Items => new()
    {
        Content = Content,
        None = None,
        EmbeddedResource = EmbeddedResource,
        Resource = Resource,
        AvaloniaResource = AvaloniaResource,
        StaticWebAsset = StaticWebAsset,
        Copied = Copied,
    };

    private protected List<ProjectListing> List(ProjectSettings project) =>
        listings ??= new ImageLister(project, Items, new SeenFiles(BuildEngine, Seen)).List();
}
