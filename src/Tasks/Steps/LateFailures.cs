using ImageAssets.Protocol;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Steps;

/// <summary>
/// The files that a target made and a gate then failed. Such a file is still there when the next build starts. If the main
/// pass failed on it, the target would never run again to make a better one.
/// </summary>
internal sealed class LateFailures(ProjectSettings project)
{
    private readonly Dictionary<string, string> stamps = StampList.Read(project.Obj.LateFailures);

    public static void Add(ProjectSettings project, List<Asset> failed)
    {
        if (failed.Count == 0)
        {
            return;
        }

        var all = StampList.Read(project.Obj.LateFailures);
        failed.ForEach(asset => all[asset.Path] = asset.Stamp);
        StampList.Write(project.Obj.LateFailures, all.Where(failure => FileStamp.Holds(failure.Key, failure.Value)));
    }

    public bool Holds(Asset asset) => stamps.TryGetValue(asset.Path, out var stamp) && stamp == asset.Stamp;
}
