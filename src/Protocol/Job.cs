using System.Globalization;
using System.Text;

namespace ImageAssets.Protocol;

internal static class JobKind
{
    public const string Check = "check";
    public const string Relink = "relink";
    public const string Icon = "icon";
    public const string CompilerIcon = "compiler-icon";
    public const string References = "references";
    public const string Executable = "executable";
    public const string Readme = "readme";
    public const string Fix = "fix";
    public const string Baseline = "baseline";
    public const string Sarif = "sarif";
    public const string Report = "report";
}

/// <summary>The settings that the task adds to those that users write.</summary>
internal static class JobSetting
{
    public const string ProjectPrefix = "ImageAssets";
    public const string Root = "Root";
    public const string Origin = "Origin";

    /// <summary>The id and version of the NuGet package that the file is in.</summary>
    public const string Package = "Package";

    /// <summary>Asks a check for what the HTML report shows of the image.</summary>
    public const string WantsFacts = "WantsFacts";
    public const string Facts = "Facts";

    /// <summary>A <see cref="ReferenceRequest"/> as a line. In a report's part, its uses are still to be found.</summary>
    public const string Request = "Request";

    /// <summary>Marks a report's source that only says where an image is named: a record of a path and a line for each.</summary>
    public const string Uses = "Uses";
    public const string Converted = "Converted";
    public const string SvgRenderer = "SvgRenderer";

    /// <summary>The target paths at which the project has a favicon.svg of its own, a line each.</summary>
    public const string OwnFavicons = "OwnFavicons";
    public const string Original = "Original";

    /// <summary>Asks a check for the file's copy and conversions even if it has an error, which a baseline may accept.</summary>
    public const string GoesOn = "GoesOn";

    // These two are added as a job is sent, so they are no part of its key.
    public const string CacheDirectory = ProjectPrefix + "CacheDirectory";
    public const string OptimisingHasFailed = "OptimisingHasFailed";

    /// <summary>Marks an image with ShipSource that icons are made from.</summary>
    public const string MakesIcons = "MakesIcons";

    /// <summary>Where in the project an Android resource or a file of an asset catalog is.</summary>
    public const string Place = "Place";

    // The bare names that MAUI checks, a line each; an earlier file that has one too; and its size for Android, if any.
    public const string MauiNames = "MauiNames";
    public const string MauiRival = "MauiRival";
    public const string MauiBaseSize = "MauiBaseSize";
    public const string IconId = "IconId";

    /// <summary>A line for each <see cref="BaselineEntry"/>.</summary>
    public const string Entries = "Entries";
}

internal sealed record JobSource(string Path, string Stamp, Dictionary<string, string> Settings)
{
    /// <summary>The digest of the file, where the result depends on that and not on the stamp. It is not sent.</summary>
    public string? Content { get; init; }

    public Uses Uses { get; init; }
}

/// <summary>A piece of work for the worker.</summary>
internal sealed record Job(string Kind, string Output, List<JobSource> Sources, Dictionary<string, string> Settings)
{
    private const int UsualLength = 512;

    /// <summary>What a report is to say.</summary>
    public List<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>The file that a failure of the whole job is reported against.</summary>
    public string Subject => Sources.Count == 0 ? Output : Sources[0].Path;

    public static Job Parse(string line)
    {
        var records = Wire.Records(line);
        var job = new Job(Kind: records[0][0], Output: records[0][1], [], []);

        // A setting belongs to the source before it, and to the job before the first.
        var settings = job.Settings;
        foreach (var record in records)
        {
            if (record[0] == "source")
            {
                settings = [];

                // A report's part from before 0.3.0 has no uses.
                var uses = record is [_, _, _, var number] ? (Uses)int.Parse(number, CultureInfo.InvariantCulture) : Uses.None;
                job.Sources.Add(new JobSource(Path: record[1], Stamp: record[2], settings) { Uses = uses });
            }
            else if (record[0] == Wire.Setting)
            {
                settings[record[1]] = record[2];
            }
            else if (Diagnostic.From(record) is { } diagnostic)
            {
                job.Diagnostics.Add(diagnostic);
            }
        }

        return job;
    }

    public string ToLine()
    {
        var line = new StringBuilder(UsualLength);
        line.AppendRecord(Kind, Output);
        line.AppendSettings(Settings);
        foreach (var source in Sources)
        {
            line.AppendRecord("source", source.Path, source.Stamp, ((int)source.Uses).ToString(CultureInfo.InvariantCulture));
            line.AppendSettings(source.Settings);
        }

        foreach (var diagnostic in Diagnostics)
        {
            diagnostic.AppendTo(line);
        }

        return line.ToString();
    }
}
