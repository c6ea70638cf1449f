using System.Text;
using ImageAssets.Protocol;

namespace ImageAssets.Tasks.Project;

/// <summary>A file of paths with their stamps. What is missing or torn is left out.</summary>
internal static class StampList
{
    public static Dictionary<string, string> Read(string file)
    {
        var stamps = new Dictionary<string, string>(PathKeys.Comparer);
        var text = File.Exists(file) ? File.ReadAllText(file) : "";
        foreach (var record in Wire.Records(text))
        {
            if (record is [var path, var stamp])
            {
                stamps[path] = stamp;
            }
        }

        return stamps;
    }

    public static void Write(string file, IEnumerable<KeyValuePair<string, string>> stamps)
    {
        var text = new StringBuilder();
        foreach (var stamp in stamps)
        {
            text.AppendRecord(stamp.Key, stamp.Value);
        }

        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        File.WriteAllText(file, text.ToString());
    }
}
