using ImageAssets.Protocol;
using ImageAssets.Tasks.Project;
using Microsoft.Build.Framework;

namespace ImageAssets.Tasks;

/// <summary>
/// Publishing copies only what is newer, and its folder outlives a clean and serves every configuration. So a copy of ours
/// would stay there when the older source is to ship again. This deletes such a copy, and never a file of anyone else's.
/// </summary>
public sealed class RetirePublishedCopies : ImageAssetsTask
{
    /// <summary>The items that are about to be published.</summary>
    public ITaskItem[] Files { get; set; } = [];

    /// <summary>The metadata that says where each goes.</summary>
    [Required]
    public string Destination { get; set; } = "";

    /// <summary>The publish folder.</summary>
    public string PublishDir { get; set; } = "";

    /// <summary>The folder that remembers the stamps of the copies that were published.</summary>
    [Required]
    public string Records { get; set; } = "";

    private protected override void Run(ProjectSettings project, DiagnosticLog log)
    {
        var folder = project.FullPath(PublishDir).TrimEnd(Path.DirectorySeparatorChar);
        var record = Path.Combine(project.FullPath(Records), PathKeys.Hash(folder + Destination));
        var published = StampList.Read(record);
        var copies = new Dictionary<string, string>(PathKeys.Comparer);
        foreach (var item in Array.FindAll(Files, item => project.Names.IsImage(item.ItemSpec)))
        {
            var source = project.FullPath(item.ItemSpec);
            var target = project.FullPath($"{folder}/{item.GetMetadata(Destination)}");
            if (published.TryGetValue(target, out var stamp) && FileStamp.Holds(target, stamp) && !FileStamp.Holds(source, stamp))
            {
                File.Delete(target);
            }

            if (ObjFolder.IsMadeByImageAssets(source))
            {
                copies[target] = FileStamp.Of(source);
            }
        }

        if (copies.Count + published.Count > 0)
        {
            StampList.Write(record, copies);
        }
    }
}
