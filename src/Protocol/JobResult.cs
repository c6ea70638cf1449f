using System.Text;

namespace ImageAssets.Protocol;

internal static class OutputRole
{
    public const string Mended = "mended";

    /// <summary>A further file. The detail is what takes the place of the source's extension in its name.</summary>
    public const string Converted = "converted";

    /// <summary>No file: the detail is the bytes of the source's images, a space, and the bytes that ship for them.</summary>
    public const string Sizes = "sizes";

    /// <summary>No file: a setting of the source is there to save bytes, so the build says what has come of that.</summary>
    public const string Aimed = "aimed";

    /// <summary>No file: the detail is what stripping would save, where most of the source is metadata.</summary>
    public const string Strippable = "strippable";

    /// <summary>No file: optimising was given up, so the next build tries again.</summary>
    public const string Unfinished = "unfinished";

    /// <summary>No file: only the files that are made from the source ship.</summary>
    public const string Unshipped = "unshipped";

    /// <summary>No file: the detail is the bytes of the images that a .resx holds.</summary>
    public const string Held = "held";

    // How an icon's file ships. One file may have several roles.
    public const string Copied = "copied";
    public const string Content = "content";
    public const string WebAsset = "web";
    public const string ApplicationIcon = "application";
    public const string Embedded = "embedded";

    /// <summary>A further icon of the executable. The detail is its number.</summary>
    public const string Numbered = "numbered";

    /// <summary>The HTML report shows it.</summary>
    public const string Previewed = "previewed";

    /// <summary>Not a file that was written, but one that a .resx links. The detail is the line.</summary>
    public const string Linked = "linked";

    /// <summary>No file either: the detail is what the HTML report shows of the source.</summary>
    public const string Facts = "facts";

    /// <summary>An image that references were looked for. The detail is the value of <see cref="JobSetting.Uses"/>.</summary>
    public const string Used = "used";
}

/// <summary>A file that a job made. For an icon, the detail is its target path.</summary>
internal sealed record JobOutput(string Path, string Role, string Detail = "", string Platform = "");

internal sealed class JobResult
{
    public List<Diagnostic> Diagnostics { get; } = [];

    public List<JobOutput> Outputs { get; } = [];

    /// <summary>The files besides the sources that must stay as they are for the result to hold, with their stamps.</summary>
    public Dictionary<string, string> Dependencies { get; } = [];

    public static JobResult Failure(string path, string code, string message) =>
        new() { Diagnostics = { Diagnostic.Error(path, code, message) } };

    public static JobResult Parse(string line)
    {
        var result = new JobResult();
        foreach (var record in Wire.Records(line))
        {
            if (record is ["output", var file, var role, var detail, var platform])
            {
                result.Outputs.Add(new JobOutput(file, role, detail, platform));
            }
            else if (record is ["depends", var path, var stamp])
            {
                result.Dependencies[path] = stamp;
            }
            else if (Diagnostic.From(record) is { } diagnostic)
            {
                result.Diagnostics.Add(diagnostic);
            }
        }

        return result;
    }

    public string ToLine()
    {
        var line = new StringBuilder();
        Diagnostics.ForEach(diagnostic => diagnostic.AppendTo(line));
        Outputs.ForEach(output => line.AppendRecord("output", output.Path, output.Role, output.Detail, output.Platform));
        foreach (var dependency in Dependencies)
        {
            line.AppendRecord("depends", dependency.Key, dependency.Value);
        }

        return line.ToString();
    }
}
