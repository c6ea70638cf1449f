using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Storage;

namespace ImageAssets.Tasks.Items;

internal enum Verdict
{
    /// <summary>It is missing, or a later target may make it anew.</summary>
    Awaited,
    Excluded,
    Passed,

    /// <summary>It has passed, and only the files that are made from it ship.</summary>
    Unshipped,
    Failed,
}

/// <summary>An image or a .resx, with every way that the project ships it, and what came of its check.</summary>
internal sealed class Asset(string path)
{
    public string Path => path;

    public bool IsResx { get; } = ImageNames.IsResx(path);

    public Uses Uses { get; set; }

    public Verdict Verdict { get; set; }

    public string Stamp { get; set; } = FileStamp.Missing;

    /// <summary>The digest of the content that was judged.</summary>
    public string Content { get; set; } = "";

    /// <summary>The file under obj that ships in its place.</summary>
    public string? Copy { get; set; }

    /// <summary>The paths of the images that a .resx links.</summary>
    public List<string> Links { get; } = [];

    // The members above reach later hooks through the ledger. Those below serve one hook.
    public bool IsChecked { get; set; }

    /// <summary>The first .resx that links it.</summary>
    public string? LinkedFrom { get; set; }

    public int LineOfLink { get; set; }

    /// <summary>The links of a .resx that lead to no file but a generated icon, with that icon's file.</summary>
    public Dictionary<string, string> LinkedIcons => field ??= [];

    /// <summary>The metadata of its ImageAsset items.</summary>
    public Dictionary<string, string> Settings { get; } = [];

    /// <summary>What the worker has made of it or found in it.</summary>
    public List<JobOutput> Outputs { get; set; } = [];

    /// <summary>Whether those are the worker's, and not the memory's.</summary>
    public bool IsFresh { get; set; }

    public bool IsMissing => Stamp == FileStamp.Missing;

    public bool CanBeSwapped => Has(Uses.Item);

    public bool IsOnlyNamed => !Has(Uses.Item | Uses.Platform | Uses.Fingerprinted);

    public bool WantsConversions => Settings.ContainsKey("ConvertTo") || Settings.ContainsKey("Widths");

    /// <summary>Whether a change is asked for without which it must not ship.</summary>
    public bool WantsChanges(ProjectSettings project) =>
        Settings.ContainsKey("Resize") || Gets("StripMetadata", project) || IsOn("Sanitize") || IsOn("AutoOrient");

    /// <summary>Whether one of the project's transformations applies. The item outranks the project.</summary>
    public bool Gets(string transformation, ProjectSettings project) =>
        ProjectSettings.IsOn(Settings.ContainsKey(transformation) ? Settings : project.Transformations, transformation);

    /// <summary>Whether its own NoWarn has a code.</summary>
    public bool Drops(string code) => Settings.TryGetValue("NoWarn", out var codes) && codes.ToUpperInvariant().Contains(code);

    public bool Has(Uses any) => (Uses & any) != 0;

    /// <summary>Whether a plain build fails without the file, as far as can be told before that build has run.</summary>
    public bool IsReadByEveryBuild(ProjectSettings project) =>
        IsOnlyNamed || (Has(Uses.ReadByEveryBuild) && !project.IsBuildOutput(path));

    public JobOutput? Output(string role) => Outputs.Find(output => output.Role == role);

    public JobSource ToSource(ProjectSettings project)
    {
        if (project.PackageOf(path) is { } package)
        {
            Settings[JobSetting.Package] = package;
        }

        if (WantsConversions)
        {
            // a.png and a.jpg must not share a file here, even though they cannot both ship as a.webp.
            var folder = System.IO.Path.Combine(MadeFiles.Converted, ImageNames.ExtensionOf(path).TrimStart('.'));
            Settings[JobSetting.Converted] = project.CopyPath(folder, path);
            project.AddSvgRenderer(Settings);
        }

        return new JobSource(path, Stamp, Settings) { Content = Content, Uses = Uses };
    }

    private bool IsOn(string name) => ProjectSettings.IsOn(Settings, name);
}
