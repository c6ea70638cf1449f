using System.Text;
using ImageAssets.Protocol;
using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Running;

/// <summary>
/// The results of the last build: a header, a line for each job and another for its result, and a checksum of the results.
/// A sound file has its path and a short mark in place of those two lines. A cache that is torn, or from another version,
/// counts as empty.
/// </summary>
internal sealed class JobCache
{
    private readonly string path;
    private readonly string header;
    private readonly Dictionary<string, string> stored = [];
    private readonly Dictionary<string, string> used = [];
    private bool hasNews;

    public JobCache(string path, string workerPath)
    {
        this.path = path;
        header = $"ImageAssets {typeof(JobCache).Assembly.GetName().Version} {FileStamp.Of(workerPath)}";
        var exists = File.Exists(path);
        WrittenAt = exists ? File.GetLastWriteTimeUtc(path) : DateTime.MaxValue;
        if (!exists || !Load())
        {
            stored.Clear();
            hasNews = true;
        }
    }

    public DateTime WrittenAt { get; }

    public bool HasChanged => hasNews || used.Count != stored.Count;

    public JobResult? Find(string job)
    {
        if (!stored.TryGetValue(job, out var line))
        {
            return null;
        }

        var result = line.Length == 0 ? new JobResult() : JobResult.Parse(line);
        foreach (var dependency in result.Dependencies)
        {
            if (!FileStamp.Holds(dependency.Key, dependency.Value))
            {
                return null;
            }
        }

        used[job] = line;
        return result;
    }

    public bool HasMark(string file, string mark)
    {
        if (!stored.TryGetValue(file, out var storedMark) || storedMark != mark)
        {
            return false;
        }

        used[file] = storedMark;
        return true;
    }

    public void AddMark(string file, string mark)
    {
        hasNews = true;
        used[file] = mark;
    }

    public void Add(string job, JobResult result)
    {
        hasNews = true;

        if (!result.Diagnostics.Exists(MayPassByItself))
        {
            used[job] = result.ToLine();
        }
    }

    public void Save()
    {
        var text = new StringBuilder(header).Append('\n');
        foreach (var entry in used)
        {
            text.Append(entry.Key).Append('\n').Append(entry.Value).Append('\n');
        }

        WholeFile.Write(path, Encoding.UTF8.GetBytes(text.Append(Checksum(used)).ToString()));
    }

    // These can end without any file's size or time changing.
    private static bool MayPassByItself(Diagnostic diagnostic) =>
        diagnostic is { IsError: true, Code: Codes.WorkerFailed or Codes.Unreadable or Codes.PathCase };

    // A damaged job only fails to match. A damaged result would be believed.
    private static string Checksum(Dictionary<string, string> entries) => PathKeys.Hash(string.Join("\n", entries.Values));

    /// <summary>Says whether the file is whole, and of this version.</summary>
    private bool Load()
    {
        var lines = File.ReadAllLines(path);
        if (lines.Length % 2 != 0 || lines.FirstOrDefault() != header)
        {
            return false;
        }

        var last = lines.Length - 1;
        for (var i = 1; i < last; i += 2)
        {
            stored[lines[i]] = lines[i + 1];
        }

        return lines[last] == Checksum(stored);
    }
}
