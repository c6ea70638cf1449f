using System.Globalization;
using System.Text;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Storage;

namespace ImageAssets.Tasks.Running;

/// <summary>
/// Answers jobs from the memory, and starts the worker only for those that it cannot. A result is kept under a key made of
/// the content of its sources and its settings, with the content of each other file that it read or wrote.
/// </summary>
internal sealed class JobRunner(ProjectSettings project, Memory memory, FileDigests digests, Supervisor supervisor)
{
    // A file may be checked where no copy can take its place, and later where one can. Each result keeps its row.
    private const string ChecksWithoutCopy = "check only";

    private readonly Dictionary<string, string> digestsOfSettings = [];

    /// <summary>Nearly every file is sound, and making a job for each would be most of an idle build's work.</summary>
    public bool IsKnownSound(JobSource source) => memory.Get(TableOfCheck(source), source.Path, KeyOfCheck(source)) is "";

    public JobResult Run(Job job) => Run([job])[0].Result!;

    public List<PendingJob> Run(List<Job> jobs)
    {
        var all = jobs.ConvertAll(job => new PendingJob(job) { Result = Recall(job) });
        var missing = all.FindAll(job => job.Result is null);
        missing.ForEach(job => job.Circumstances[JobSetting.CacheDirectory] = project.CacheDirectory);
        supervisor.Run(missing);
        if (missing.Exists(job => Optimises(job.Job)))
        {
            missing.FindAll(job => job.HasFailed).ForEach(RunAloneWithoutOptimising);
        }

        foreach (var done in missing)
        {
            done.IsFresh = true;
            var line = LineToKeep(done.Job, done.Result!);
            memory.Set(TableOf(done.Job), RowOf(done.Job), line is null ? null : $"{KeyOf(done.Job)}\t{line}");
        }

        return all;
    }

    private static string TableOfCheck(JobSource source) => (source.Uses & Uses.Item) == 0 ? ChecksWithoutCopy : JobKind.Check;

    private static string TableOf(Job job) => job.Kind == JobKind.Check ? TableOfCheck(job.Sources[0]) : job.Kind;

    private static string RowOf(Job job) => job.Kind == JobKind.Check ? job.Subject : job.Output;

    // These can end without any file's content changing.
    private static bool MayPassByItself(Diagnostic diagnostic) =>
        diagnostic is { IsError: true, Code: Codes.WorkerFailed or Codes.Unreadable or Codes.PathCase };

    private static bool Optimises(Job job) =>
        ProjectSettings.IsOn(job.Settings, JobSetting.ProjectPrefix + "Optimize")
        || job.Sources.Exists(source => ProjectSettings.IsOn(source.Settings, "Optimize"));

    // Optimising may have taken the memory or the time that the file needed, and must fail no build.
    private void RunAloneWithoutOptimising(PendingJob job)
    {
        job.Result = null;
        job.Circumstances[JobSetting.OptimisingHasFailed] = "true";
        supervisor.Run([job]);
    }

    private string KeyOf(Job job)
    {
        if (job.Kind == JobKind.Check)
        {
            return KeyOfCheck(job.Sources[0]);
        }

        var byContent = job.Sources.ConvertAll(source => source with { Stamp = source.Content ?? source.Stamp });
        return Digest.Of((job with { Sources = byContent }).ToLine());
    }

    private string KeyOfCheck(JobSource source)
    {
        var own = source.Settings.Count == 0 ? "" : new StringBuilder().AppendSettings(source.Settings).ToString();
        if (!digestsOfSettings.TryGetValue(own, out var settings))
        {
            var all = new StringBuilder(own).AppendRecord(project.Folder).AppendSettings(project.ForImages);
            settings = Digest.Of(all.ToString());
            digestsOfSettings[own] = settings;
        }

        return source.Content + settings + ((int)source.Uses).ToString(CultureInfo.InvariantCulture);
    }

    private JobResult? Recall(Job job)
    {
        if (memory.Get(TableOf(job), RowOf(job), KeyOf(job)) is not { } line)
        {
            return null;
        }

        // A site's manifest has the hash of what the build made, so a publish without a build must not try for better.
        var result = JobResult.Parse(line);
        if (!project.IsNoBuild && result.Outputs.Exists(output => output.Role == OutputRole.Unfinished))
        {
            return null;
        }

        foreach (var file in result.Dependencies)
        {
            if (digests.Of(file.Key) != file.Value)
            {
                return null;
            }
        }

        return result;
    }

    /// <summary>Puts the content of each dependency in place of its stamp. Null for a result that may not hold again.</summary>
    private string? LineToKeep(Job job, JobResult result)
    {
        var hasRaced = job.Sources.Exists(source => source.Content is not null && !FileStamp.Holds(source.Path, source.Stamp))
            || result.Dependencies.Any(file => !FileStamp.Holds(file.Key, file.Value));
        var mustRunAgain = job.Kind is JobKind.Fix or JobKind.Baseline
            || (job.Kind == JobKind.Executable && result.Diagnostics.Count > 0);
        if (hasRaced || mustRunAgain || result.Diagnostics.Exists(MayPassByItself))
        {
            return null;
        }

        foreach (var file in result.Dependencies.ToList())
        {
            result.Dependencies[file.Key] = digests.Of(file.Key, file.Value);
        }

        return result.ToLine();
    }
}
