using ImageAssets.Protocol;
using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Running;

internal sealed record JobOutcome(JobResult Result, bool IsFresh);

/// <summary>Answers jobs from the cache, and starts the worker only for those that it cannot.</summary>
internal sealed class JobRunner(ProjectSettings project, DiagnosticLog log, CancellationToken cancellation) : IDisposable
{
    private readonly JobCache cache = new(Path.Combine(project.Folder, ObjFolder.Cache), project.FullPath(project["Worker"]));
    private readonly SoundMarks marks = new(project);
    private Supervisor? supervisor;

    /// <summary>When a build last found anything changed.</summary>
    public DateTime LastChange => cache.WrittenAt;

    /// <summary>Whether the last check of this file, with these settings, found nothing and made nothing.</summary>
    public bool IsKnownSound(JobSource source) => cache.HasMark(source.Path, marks.Of(source));

    public List<JobOutcome> Run(List<Job> jobs)
    {
        var all = jobs.ConvertAll(job => new PendingJob(job));
        all.ForEach(job => job.Result = cache.Find(job.Line));
        var missing = all.FindAll(job => job.Result is null);
        if (missing.Count > 0)
        {
            supervisor ??= new Supervisor(project, log, cancellation);
            supervisor.Run(missing);
        }

        missing.ForEach(Remember);
        return all.ConvertAll(job => new JobOutcome(job.Result!, job.IsFresh));
    }

    /// <summary>Visual Studio holds the images' times against the cache's, so it may have to be newer with no news.</summary>
    public void SaveCache(bool evenIfUnchanged)
    {
        if (cache.HasChanged || evenIfUnchanged)
        {
            cache.Save();
        }
    }

    /// <summary>Deletes the files that are no longer in use. The gates' files are theirs.</summary>
    public void Sweep(HashSet<string> filesInUse)
    {
        foreach (var folder in Directory.GetDirectories(project.Folder))
        {
            if (Path.GetFileName(folder) != ObjFolder.Gates)
            {
                Sweep(folder, filesInUse);
            }
        }
    }

    public void Dispose() => supervisor?.Dispose();

    private void Remember(PendingJob done)
    {
        done.IsFresh = true;
        if (SoundMarks.CanStandFor(done.Job, done.Result!))
        {
            var source = done.Job.Sources[0];
            cache.AddMark(source.Path, marks.Of(source));
        }
        else
        {
            cache.Add(done.Line, done.Result!);
        }
    }

    /// <summary>Says whether the folder is gone.</summary>
    private static bool Sweep(string folder, HashSet<string> filesInUse)
    {
        var isEmpty = true;
        foreach (var inner in Directory.GetDirectories(folder))
        {
            var isLink = File.GetAttributes(inner).HasFlag(FileAttributes.ReparsePoint);
            if (isLink || !Sweep(inner, filesInUse))
            {
                isEmpty = false;
            }
        }

        foreach (var file in Directory.GetFiles(folder))
        {
            // A file system that ignores case may spell a file as it was first written.
            if (filesInUse.Contains(file) || filesInUse.Contains(file, StringComparer.OrdinalIgnoreCase))
            {
                isEmpty = false;
            }
            else
            {
                File.Delete(file);
            }
        }

        if (isEmpty)
        {
            Directory.Delete(folder);
        }

        return isEmpty;
    }
}
