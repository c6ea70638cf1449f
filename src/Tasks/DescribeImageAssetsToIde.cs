using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Steps;

namespace ImageAssets.Tasks;

/// <summary>
/// Visual Studio skips MSBuild when no input has changed, and copies what a design-time build lists, also into the projects
/// that reference this one. That list outlives any verdict, so it names each image where the last build put it: in the output
/// folder, checked and repaired. This task reads no image and writes nothing.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class DescribeImageAssetsToIde : ImageAssetsTask
{
    /// <summary>The files whose change calls for a build.</summary>
    [Output]
    public ITaskItem[] Inputs { get; private set; } = [];

    /// <summary>The copied items that Visual Studio must not copy from their sources.</summary>
    [Output]
    public ITaskItem[] Withheld { get; private set; } = [];

    /// <summary>The images in the output folder, as items to copy.</summary>
    [Output]
    public ITaskItem[] Outputs { get; private set; } = [];

    /// <summary>What the last build gave to Android's SDK.</summary>
    [Output]
    public ITaskItem[] AndroidResources { get; private set; } = [];

    private protected override void Run(Inventory inventory)
    {
        try
        {
            inventory.Take();
            Describe(inventory, inventory.Project, new IdeRecord(inventory.Project));
        }
        catch (IOException e)
        {
            // An error would stop the project from loading. The real build reports it.
            inventory.Log.Trace(e.Message);
        }
    }

    private static ITaskItem InOutputFolder(ProjectSettings project, string targetPath)
    {
        var item = TaskItems.For(project.FullPath(Path.Combine(project["OutDir"], targetPath)));
        item.Set("TargetPath", targetPath.Replace('/', Path.DirectorySeparatorChar));

        // The other modes ask for equal times, which two projects' copies of one image never have.
        item.Set(CopyModes.ToOutput, CopyModes.PreserveNewest);
        return item;
    }

    private static ITaskItem Linked(string file, string link)
    {
        var item = TaskItems.For(file);
        item.Set("Link", link);
        return item;
    }

    private void Describe(Inventory inventory, ProjectSettings project, IdeRecord record)
    {
        var copied = inventory.Hook.Items.FindAll(item => item.List.Name == nameof(Copied));
        var withheld = copied.FindAll(item => inventory.Ledger.Find(item.Path)!.IsChecked);
        var unshipped = new HashSet<string>(record[IdeRecord.Unshipped].Select(source => source[1]), PathKeys.Comparer);
        var shipped = withheld.Where(item => !unshipped.Contains(item.Path));
        var copies = shipped.Select(item => item.TargetPath).Concat(record[IdeRecord.Copy].Select(copy => copy[1]));
        Withheld = [.. withheld.Select(item => item.Item)];
        Outputs = [.. copies.Distinct().Select(file => InOutputFolder(project, file))];
        var mipmaps = record[IdeRecord.Android].FindAll(mipmap => File.Exists(mipmap[1]));
        AndroidResources = [.. mipmaps.Select(mipmap => Linked(file: mipmap[1], link: mipmap[2]))];

        // An input that is missing, or that every build writes, would leave the project out of date for good.
        var inputs = inventory.Assets.FindAll(asset => asset.IsChecked).Select(asset => asset.Path)
            .Concat(IconSource.Select(item => project.FullPath(item.ItemSpec)))
            .Concat(record[IdeRecord.Input].Select(input => input[1]))
            .Concat(inventory.Exclusions.IgnoreFiles);
        var lasting = inputs.Distinct(PathKeys.Comparer).Where(path => File.Exists(path) && !project.IsBuildOutput(path));
        Inputs = [.. lasting.Select(TaskItems.For)];
    }
}
