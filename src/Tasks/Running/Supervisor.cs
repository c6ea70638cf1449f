using System.ComponentModel;
using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Running;

/// <summary>Sees every job to a result. A worker that dies or hangs costs only the file that it was on.</summary>
internal sealed class Supervisor(ProjectSettings project, Action<string> trace, CancellationToken cancellation) : IDisposable
{
    private const int MillisecondsBetweenLooks = 200;

    // On a busy machine, starting may take longer than a short limit allows a file.
    private const int LeastSecondsToStart = 30;

    private readonly int seconds = project.SecondsForEachFile;
    private WorkerProcess? worker;
    private string? whyUnavailable;

    public void Run(List<PendingJob> jobs)
    {
        var open = jobs.FindAll(job => job.Result is null);
        while (open.Count > 0)
        {
            Attempt(open);
            open = open.FindAll(job => job.Result is null);
        }
    }

    public void Dispose()
    {
        worker?.Dispose();
        worker = null;
    }

    /// <summary>Gives the jobs to one worker, until all are done or that worker is lost.</summary>
    private void Attempt(List<PendingJob> jobs)
    {
        if (worker is null && whyUnavailable is null)
        {
            Start();
        }

        if (worker is null)
        {
            jobs.ForEach(job => job.Result = JobResult.Failure("", Codes.WorkerFailed, whyUnavailable!));
            return;
        }

        worker.Send(jobs.ConvertAll(job => job.ToLine()));
        Watch(worker, new JobProgress(jobs));
    }

    private void Watch(WorkerProcess watched, JobProgress progress)
    {
        while (!progress.IsFinished)
        {
            var hasNews = watched.TryRead(MillisecondsBetweenLooks, cancellation, out var line);
            if (hasNews && line is null)
            {
                Blame(progress, watched.DescribeExit());
                return;
            }

            if (line is not null)
            {
                progress.Note(line);
            }
            else if (progress.IsIdleFor(Math.Max(seconds, LeastSecondsToStart)))
            {
                Blame(progress, "it did not answer");
                return;
            }

            if (progress.Overdue(seconds) is { } overdue)
            {
                const string Cure = "Exclude the file, or raise ImageAssetsLimitSeconds.";
                overdue.Fail($"The worker was not done with this file after {seconds} s. {Cure}");
                Dispose();
                return;
            }
        }
    }

    /// <summary>Decides whose fault it is that the worker is lost.</summary>
    private void Blame(JobProgress progress, string what)
    {
        Dispose();
        var suspects = progress.Running;
        if (suspects is [var only])
        {
            only.Fail($"The worker stopped while it was on this file: {what}. Build again; if it repeats, exclude the file.");
        }
        else if (!progress.HasBegun)
        {
            GiveUp(what);
        }
        else
        {
            // Any of them may have killed the worker. Alone, each shows whether it does.
            suspects.ForEach(suspect => Run([suspect]));
        }
    }

    private void Start()
    {
        try
        {
            trace("starting the worker.");
            worker = new WorkerProcess(project.Host, project.FullPath(project["Worker"]));
        }
        catch (Exception e) when (e is Win32Exception or InvalidOperationException or IOException)
        {
            GiveUp(e.Message.TrimEnd('.'));
        }
    }

    private void GiveUp(string what) =>
        whyUnavailable = $"The worker cannot be started with '{project.Host}', so no image was checked: {what}. "
            + "Install .NET 8 or later, or set ImageAssetsDotnetHost to the dotnet program.";
}
