using ImageAssets.Protocol;
using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Items;

/// <summary>How the tools of MAUI, Uno, Android or Apple use a file.</summary>
internal enum PlatformUse
{
    None,

    /// <summary>They make their own images from it.</summary>
    Source,

    /// <summary>They put it into the app.</summary>
    Asset,
}

/// <summary>An image or a .resx, with every way that the project ships it, and what came of its check.</summary>
internal sealed class Asset(string path, ProjectSettings project)
{
    public string Path => path;

    public bool IsResx { get; } = ImageNames.IsResx(path);

    public string Stamp => field ??= FileStamp.Of(path);

    public bool IsMissing => Stamp == FileStamp.Missing;

    /// <summary>The items in which a copy can take its place.</summary>
    public List<ShippedItem> Items { get; } = [];

    /// <summary>The metadata of its ImageAsset items.</summary>
    public Dictionary<string, string> Settings { get; } = [];

    public bool IsChecked { get; set; }

    public bool IsApplicationIcon { get; set; }

    public bool IsPackageIcon { get; set; }

    public PlatformUse PlatformUse { get; set; }

    /// <summary>Whether a site has already fingerprinted it, so that no copy can take its place.</summary>
    public bool IsFingerprinted { get; set; }

    /// <summary>The first .resx line that links it, as messages name it.</summary>
    public string? LinkedFrom { get; set; }

    /// <summary>Whether it has no verdict yet, because a later target may make it.</summary>
    public bool IsLeftToGates { get; set; }

    public bool HasFailed { get; set; }

    /// <summary>The file under obj that ships in its place.</summary>
    public string? Copy { get; set; }

    /// <summary>A .resx with its own images repaired, from which the copy is made.</summary>
    public string? Staged { get; set; }

    /// <summary>What the HTML report shows of it, in the worker's words.</summary>
    public string Facts { get; set; } = "";

    /// <summary>The images that a .resx links.</summary>
    public List<Asset> Links { get; } = [];

    public List<JobOutput> Conversions { get; } = [];

    public bool WantsConversions => Settings.ContainsKey("ConvertTo") || Settings.ContainsKey("Widths");

    public bool CanBeSwapped => Items.Count > 0 || IsApplicationIcon || LinkedFrom is not null;

    /// <summary>Whether nothing but an ImageAsset item names it.</summary>
    public bool IsOnlyNamed => !CanBeSwapped && PlatformUse == PlatformUse.None && !IsFingerprinted;

    /// <summary>Whether a plain build fails without the file, as far as can be told before that build has run.</summary>
    public bool IsReadByEveryBuild => IsOnlyNamed || (IsCompiledOrCopied && !project.IsBuildOutput(path));

    private bool IsCompiledOrCopied =>
        IsApplicationIcon || LinkedFrom is not null || Items.Exists(item => item.IsReadByEveryBuild);

    public JobSource ToSource()
    {
        var settings = new Dictionary<string, string>(Settings);
        if (IsPackageIcon)
        {
            settings[JobSetting.PackageIcon] = "true";
        }

        if (IsShownOnlyByBrowsers())
        {
            settings[JobSetting.WebAsset] = "true";
        }

        if (LinkedFrom is not null)
        {
            settings[JobSetting.LinkedByResx] = "true";
        }

        if (project.WantsHtmlReport)
        {
            settings[JobSetting.WantsFacts] = "true";
        }

        if (!CanBeSwapped)
        {
            settings[JobSetting.WhyUnchangeable] = WhyUnchangeable();
        }

        if (project.PackageOf(path) is { } package)
        {
            settings[JobSetting.Package] = package;
        }

        if (project.Gate is not null)
        {
            // A gate can swap a file, but can no longer add one.
            settings.Remove("ConvertTo");
            settings.Remove("Widths");
        }
        else if (WantsConversions)
        {
            // a.png and a.jpg must not share a file here, even though they cannot both ship as a.webp.
            var folder = System.IO.Path.Combine(ObjFolder.Converted, System.IO.Path.GetExtension(path).TrimStart('.'));
            settings[JobSetting.Converted] = project.CopyPath(folder, path);
            project.AddSvgRenderer(settings);
        }

        SoftenProjectRules(settings);
        return new JobSource(path, Stamp, settings);
    }

    private bool IsShownOnlyByBrowsers() => IsFingerprinted
        || (Items.Count > 0 && !IsApplicationIcon && LinkedFrom is null && Items.TrueForAll(item => item.IsShownByBrowsers));

    private string WhyUnchangeable()
    {
        if (IsFingerprinted)
        {
            return "it became a static web asset too late for a copy to stand in for it";
        }

        return IsOnlyNamed
            ? "no item of the project ships it that a copy could stand in for, unless a later target adds one"
            : "no copy is put in the place of a file that the platform's own tools read";
    }

    // The project's budgets were set for its own items. Over one, a late file or a platform's is only warned of.
    private void SoftenProjectRules(Dictionary<string, string> settings)
    {
        var isOnlyForPlatform = PlatformUse != PlatformUse.None && !CanBeSwapped;
        var hasOwnBudget = Settings.ContainsKey("MaxBytes") || Settings.ContainsKey("MaxDimension");
        if ((isOnlyForPlatform || project.Gate is not null) && !hasOwnBudget)
        {
            settings[JobSetting.SoftBudget] = "true";
        }

        if (isOnlyForPlatform && !Settings.ContainsKey("Dpi"))
        {
            settings["Dpi"] = "";
        }

        if (isOnlyForPlatform && PlatformUse == PlatformUse.Source && !hasOwnBudget)
        {
            settings["MaxBytes"] = "";
            settings["MaxDimension"] = "";
        }
    }
}
