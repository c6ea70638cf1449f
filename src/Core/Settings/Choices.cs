using ImageAssets.Values;

namespace ImageAssets.Settings;

/// <summary>What the settings ask for. The rows of <see cref="SettingTable"/> fill it in.</summary>
internal sealed class Choices
{
    public CheckOptions Check { get; set; } = new();

    public IconOptions Icon { get => field ??= new(); set; }

    public ImageLimits Limits { get; set; } = new() { AreSettings = true };

    public List<ImageFormat> ConvertTo { get; set; } = [];

    public bool ShipsSource { get; set; } = true;

    public bool IsApplicationIcon { get; set; }

    public int? IconId { get; set; }

    public bool IsEmbedded { get; set; }

    public bool WarnsAsErrors { get; set; }

    public long? MaxTotalBytes { get; set; }

    public int SecondsForEachFile { get; set; } = TimeLimit.DefaultSeconds;

    public CheckOptions ToCheckOptions() => Check with
    {
        ConvertTo = ConvertTo,
        IsApplicationIcon = IsApplicationIcon,
        Limits = Limits,
        LimitSeconds = SecondsForEachFile,
    };

    /// <summary>An icon's sources are checked as any image is.</summary>
    public IconOptions ToIconOptions() => Icon with
    {
        Repair = Check.Repair,
        NoWarn = Check.NoWarn,
        Optimize = Check.Optimize,
        CacheDirectory = Check.CacheDirectory,
        Limits = Limits,
        LimitSeconds = SecondsForEachFile,
    };
}
