using ImageAssets.Findings;
using ImageAssets.Protocol;
using ImageAssets.Tool.Checking;

namespace ImageAssets.Tool.Worker;

/// <summary>Adds a project's findings to the baseline.</summary>
internal static class BaselineJob
{
    public static void Run(JobWork work)
    {
        var lines = work.Job.Settings[JobSetting.Entries].Split('\n');
        var entries = lines.Select(BaselineEntry.Parse).OfType<BaselineEntry>().Distinct().ToList();
        BaselineWriter.Add(work.Job.Output, entries, searched: [work.Job.Settings[JobSetting.Root]]);
        if (entries.Count > 0)
        {
            var codes = string.Join(", ", entries.Select(entry => entry.Code).Distinct().Order(StringComparer.Ordinal));
            var news = $"Accepted {Wording.Count(entries.Count, "finding")}: {codes}.";
            work.Result.Diagnostics.Add(Diagnostic.News(work.Job.Output, news));
        }
    }
}
