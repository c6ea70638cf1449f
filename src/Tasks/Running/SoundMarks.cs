using System.Text;
using ImageAssets.Protocol;
using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Running;

/// <summary>
/// Nearly every file is sound, and making a job for each would be most of an idle build's work. A mark holds all that
/// such a job would have, besides the file's path.
/// </summary>
internal sealed class SoundMarks(ProjectSettings project)
{
    private string ProjectDigest => field ??= Digest(project.ForImages);

    public static bool CanStandFor(Job job, JobResult result) =>
        job.Kind == JobKind.Check && result.IsEmpty && Wire.FitsOnALine(job.Subject);

    public string Of(JobSource source)
    {
        var ownSettings = source.Settings.Count == 0 ? "" : Text(source.Settings);
        return $"{source.Stamp} {ProjectDigest}{ownSettings}";
    }

    private static string Digest(Dictionary<string, string> settings) => PathKeys.Hash(Text(settings));

    private static string Text(Dictionary<string, string> settings) => new StringBuilder().AppendSettings(settings).ToString();
}
