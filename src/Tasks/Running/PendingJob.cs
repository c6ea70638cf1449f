namespace ImageAssets.Tasks.Running;

internal sealed class PendingJob(Job job)
{
    public Job Job => job;

    /// <summary>The time limit is for each file, and a job may have many.</summary>
    public int Files => Math.Max(1, job.Sources.Count);

    public JobResult? Result { get; set; }

    /// <summary>Whether the result is the worker's, and not the memory's.</summary>
    public bool IsFresh { get; set; }

    /// <summary>What is sent besides the job's own settings.</summary>
    public Dictionary<string, string> Circumstances { get; } = [];

    public bool HasFailed => Result!.Diagnostics.Exists(diagnostic => diagnostic.Code == Codes.WorkerFailed);

    public string ToLine()
    {
        var settings = job.Settings.Concat(Circumstances).ToDictionary(setting => setting.Key, setting => setting.Value);
        return (job with { Settings = settings }).ToLine();
    }

    public void Fail(string message) => Result = JobResult.Failure(job.Subject, Codes.WorkerFailed, message);
}
