using ImageAssets.Values;

namespace ImageAssets.Tasks.Project;

/// <summary>The project's properties, and the paths that follow from them.</summary>
internal sealed class ProjectSettings
{
    private static readonly char[] ListSeparators = [';', ',', ' ', '\t', '\r', '\n'];

    private readonly ITaskItem properties;

    public ProjectSettings(ITaskItem properties)
    {
        this.properties = properties;
        File = properties.GetMetadata("ProjectFile");
        Root = Path.GetDirectoryName(File)!;
        Folder = FullPath(this["Folder"]).TrimEnd('/', '\\');
        WantsHtmlReport = this["Report"].Length > 0;
        IsWeb = Is("IsWeb");
        IsNoBuild = Is("NoBuild");
        IsCheck = this["Mode"] == "check";
        Transformations = new() { ["Optimize"] = this["Optimize"], ["StripMetadata"] = this["StripMetadata"] };
    }

    public string File { get; }

    public string Root { get; }

    /// <summary>Our folder under obj.</summary>
    public string Folder { get; }

    /// <summary>The properties that change every image. A site that is published without a build takes its last one's.</summary>
    public Dictionary<string, string> Transformations { get; }

    /// <summary>Where the worker keeps results by content. The frameworks and configurations of a project share it.</summary>
    public string CacheDirectory => FullPath(this["CacheDirectory"] is { Length: > 0 } named ? named : this["BaseFolder"]);

    /// <summary>The settings that an icon depends on. The worker reads them.</summary>
    public Dictionary<string, string> ForIcons => field ??= JobSettings(TableName.IconProperties);

    public Dictionary<string, string> ForImages => field ??= JobSettings(TableName.ImageProperties);

    public ImageNames Names => field ??= new ImageNames(Words(TableName.Extensions));

    /// <summary>The names of the settings that an ImageAsset item can have.</summary>
    public string[] ImageMetadata => field ??= Words(TableName.ImageMetadata);

    public string[] IconMetadata => field ??= Words(TableName.IconMetadata);

    public bool WantsHtmlReport { get; }

    public bool WantsReports => WantsHtmlReport || this["Sarif"].Length > 0;

    /// <summary>Whether wwwroot holds static web assets.</summary>
    public bool IsWeb { get; }

    /// <summary>Whether this is a publish or a pack of what an earlier build made.</summary>
    public bool IsNoBuild { get; }

    /// <summary>Whether this is CheckImageAssets, which passes only the first hook and compiles nothing.</summary>
    public bool IsCheck { get; }

    public bool IsFix => this["Mode"] == "fix";

    public bool IsInVisualStudio => Is("IsInVisualStudio");

    /// <summary>A path is from the project's folder, since the process may be building several projects.</summary>
    public string Host => ImageNames.FileNameOf(this["Host"]) == this["Host"] ? this["Host"] : FullPath(this["Host"]);

    public int SecondsForEachFile => TimeLimit.ParseSeconds(this["LimitSeconds"]) ?? TimeLimit.DefaultSeconds;

    private List<string> OutputFolders => field ??= Folders("OutputFolders");

    private List<string> IntermediateFolders => field ??= Folders("IntermediateFolders");

    private List<string> PackageFolders => field ??= Folders("PackageFolders");

    public string this[string name] => properties.GetMetadata(name).Trim();

    public static bool IsTrue(string value) => value.Trim().Equals("true", StringComparison.OrdinalIgnoreCase);

    public static bool IsFalse(string value) => value.Trim().Equals("false", StringComparison.OrdinalIgnoreCase);

    public static bool IsOn(Dictionary<string, string> settings, string name) =>
        settings.TryGetValue(name, out var value) && IsTrue(value);

    public bool Is(string name) => IsTrue(this[name]);

    /// <summary>Our codes in a property that lists every tool's.</summary>
    public List<string> Codes(string name)
    {
        var all = new List<string>(Words(name)).ConvertAll(code => code.ToUpperInvariant());
        return all.FindAll(code => code.StartsWith("IMG", StringComparison.Ordinal));
    }

    public string FullPath(string path) => FullPath(Root, path);

    public static string FullPath(string folder, string path)
    {
        try
        {
            var combined = Path.Combine(folder, path.Replace('\\', '/'));
            return IsFullUnixPath(combined) ? combined : Path.GetFullPath(combined);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException or PathTooLongException)
        {
            // The worker reports such a path as unreadable.
            return folder + Path.DirectorySeparatorChar + path;
        }
    }

    public HashSet<string> FullPaths(ITaskItem[] items) => new(items.Select(item => FullPath(item.ItemSpec)), PathKeys.Comparer);

    /// <summary>The path from the project's folder with forward slashes, or null for a file outside it.</summary>
    public string? Relative(string path) => PathKeys.Below(Root, path);

    /// <summary>Whether a file is in our folder.</summary>
    public bool HasMade(string path) => PathKeys.IsUnder(path, Folder);

    /// <summary>Whether a file is in a folder that builds write to.</summary>
    public bool IsBuildOutput(string path) => IsIn(OutputFolders, path) || IsIn(IntermediateFolders, path);

    /// <summary>Whether a file has already been copied to bin or to the publish folder.</summary>
    public bool IsDelivered(string path) =>
        OutputFolders.Exists(folder => PathKeys.IsUnder(path, folder) && !PathKeys.IsUnder(Folder, folder));

    /// <summary>The id and version of the NuGet package that a file is in, or null.</summary>
    public string? PackageOf(string path)
    {
        foreach (var folder in PackageFolders)
        {
            if (PathKeys.Below(folder, path)?.Split('/') is [var id, var version, _, ..])
            {
                return $"{id} {version}";
            }
        }

        return null;
    }

    /// <summary>Where a file's copy goes. It keeps the file's name, which some tools take from the path.</summary>
    public string CopyPath(string subfolder, string path)
    {
        var name = Relative(path) ?? $"_{PathKeys.Abbreviated(Path.GetDirectoryName(path) ?? "")}/{Path.GetFileName(path)}";
        return Path.Combine(Folder, subfolder, name.Replace('/', Path.DirectorySeparatorChar));
    }

    /// <summary>Copies an item's settings. Where several items name one file, lists add up and otherwise the last wins.</summary>
    public void ReadMetadata(ITaskItem item, string[] names, Dictionary<string, string> settings)
    {
        foreach (var name in names)
        {
            var value = item.GetMetadata(name).Trim();
            if (value.Length == 0)
            {
                continue;
            }

            var addsUp = settings.ContainsKey(name) && Words(TableName.ListSettings).Contains(name);
            settings[name] = addsUp ? $"{settings[name]};{value}" : value;
        }
    }

    /// <summary>Tells a job where the SVG package is, if the project has it.</summary>
    public void AddSvgRenderer(Dictionary<string, string> settings)
    {
        if (this["SvgRenderer"].Length > 0)
        {
            settings[JobSetting.SvgRenderer] = FullPath(this["SvgRenderer"]);
        }
    }

    /// <summary>Checks the properties that the worker never sees.</summary>
    public void Validate(DiagnosticLog log)
    {
        RequireSwitch("ImageAssetsEnabled", this["ImageAssetsEnabled"]);
        RequireSwitch("EnableDefaultImageAssets", this["EnableDefaultImageAssets"]);
        RequireSwitch("ImageAssetsWarnAsError", this["WarnAsError"]);
        RequireSwitch("ImageAssetsCheckReferences", this["CheckReferences"]);
        var seconds = this["LimitSeconds"];
        if (seconds.Length > 0 && TimeLimit.ParseSeconds(seconds) is null)
        {
            Refuse("ImageAssetsLimitSeconds", seconds, TimeLimit.Allowed);
        }

        if (this["MaxTotalBytes"] is { Length: > 0 } budget && ByteAmount.Parse(budget) is null)
        {
            Refuse("ImageAssetsMaxTotalBytes", budget, ByteAmount.Allowed);
        }

        void RequireSwitch(string name, string value)
        {
            if (value.Length > 0 && !IsTrue(value) && !IsFalse(value))
            {
                Refuse(name, value, "true or false");
            }
        }

        void Refuse(string name, string value, string allowed) =>
            log.Add(Diagnostic.Error("", ImageAssets.Codes.BadSetting, $"{name} cannot be '{value}'. Use {allowed}."));
    }

    // GetFullPath walks each letter, for each item at each hook. Windows has too many rules for it to be skipped there.
    private static bool IsFullUnixPath(string path) =>
        Path.DirectorySeparatorChar == '/' && path is ['/', ..] && !path.Contains("/.") && !path.Contains("//");

    private static bool IsIn(List<string> folders, string path) => folders.Exists(folder => PathKeys.IsUnder(path, folder));

    // A folder that holds the project itself would claim every source.
    private List<string> Folders(string name)
    {
        var listed = new List<string>(this[name].Split([';'], StringSplitOptions.RemoveEmptyEntries));
        return listed.ConvertAll(FullPath).FindAll(folder => !PathKeys.IsUnder(File, folder));
    }

    private string[] Words(string name) => this[name].Split(ListSeparators, StringSplitOptions.RemoveEmptyEntries);

    private Dictionary<string, string> JobSettings(string table)
    {
        var settings = new Dictionary<string, string> { [JobSetting.Root] = Root };
        foreach (var name in Words(table))
        {
            var value = Transformations.TryGetValue(name, out var own) ? own : this[name];
            if (value.Length > 0)
            {
                settings[JobSetting.ProjectPrefix + name] = value;
            }
        }

        // Optimising stops in good time before this.
        if (SecondsForEachFile != TimeLimit.DefaultSeconds)
        {
            settings[JobSetting.ProjectPrefix + "LimitSeconds"] = $"{SecondsForEachFile}";
        }

        if (WantsHtmlReport && table == TableName.ImageProperties)
        {
            settings[JobSetting.WantsFacts] = "true";
        }

        if (Codes("NoWarn") is { Count: > 0 } suppressed)
        {
            settings[JobSetting.ProjectPrefix + "NoWarn"] = string.Join(";", suppressed);
        }

        return settings;
    }
}
