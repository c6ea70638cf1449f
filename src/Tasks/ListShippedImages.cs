using System.Text;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using Microsoft.Build.Framework;

namespace ImageAssets.Tasks;

/// <summary>Tells a project that is checked without compiling what one of its references would ship.</summary>
public sealed class ListShippedImages : ImageListingTask
{
    internal const string Metadata = "Listing";

    /// <summary>One item, named after the project, whose metadata holds the list.</summary>
    [Output]
    public ITaskItem[] Listing { get; private set; } = [];

    private protected override void Run(ProjectSettings project, DiagnosticLog log)
    {
        var text = new StringBuilder();
        List(project).ForEach(listing => listing.AppendTo(text));
        var item = TaskItems.For(project.File);
        item.Set(Metadata, text.ToString());
        Listing = [item];
    }
}
