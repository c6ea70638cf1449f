using System.Text;
using ImageAssets.Protocol;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;

namespace ImageAssets.Tasks.References;

/// <summary>Keeps a short answer about each file from build to build, so that a file is read only when it has changed.</summary>
internal sealed class FileMemos
{
    private readonly string path;
    private readonly string version;
    private readonly Dictionary<string, string[]> stored = [];
    private readonly Dictionary<string, string[]> used = [];
    private bool hasNews;

    public FileMemos(ProjectSettings project)
    {
        path = Path.Combine(project.Folder, "memos");
        version = FileStamp.Of(project.FullPath(project["Worker"]));
        var records = File.Exists(path) ? Wire.Records(File.ReadAllText(path)) : [];

        // The version comes last, so that a torn file lacks it.
        if (records.Count > 0 && records[^1] is [var written] && written == version)
        {
            records.FindAll(record => record is [_, _, _]).ForEach(record => stored[record[0]] = record);
        }
    }

    /// <summary>Empty for a file that cannot be read, which is for its own compiler to report.</summary>
    public string Recall(string file, string stamp, Func<string, string> read)
    {
        if (!stored.TryGetValue(file, out var record) || record[1] != stamp)
        {
            try
            {
                record = [file, stamp, read(file)];
                stored[file] = record;
                hasNews = true;
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                return "";
            }
        }

        used[file] = record;
        return record[2];
    }

    public void Save()
    {
        if (!hasNews && used.Count == stored.Count)
        {
            return;
        }

        var text = new StringBuilder();
        foreach (var record in used.Values)
        {
            text.AppendRecord(record);
        }

        WholeFile.Write(path, Encoding.UTF8.GetBytes(text.AppendRecord(version).ToString()));
    }
}
