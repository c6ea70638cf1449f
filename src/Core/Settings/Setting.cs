using ImageAssets.Findings;

namespace ImageAssets.Settings;

/// <summary>Where a setting can be written.</summary>
[Flags]
internal enum Places
{
    /// <summary>As the project's property, with <c>ImageAssets</c> before its name.</summary>
    Property = 1 << 0,
    ImageAsset = 1 << 1,
    IconSource = 1 << 2,

    // As a flag of a command, with its name in kebab-case.
    Check = 1 << 3,
    Fix = 1 << 4,
    Report = 1 << 5,
    Icon = 1 << 6,
    Replace = 1 << 7,
    Clean = 1 << 8,
    List = 1 << 9,
    Extract = 1 << 10,
    Diff = 1 << 11,

    /// <summary>Wherever images are checked.</summary>
    Images = ImageAsset | Check | Fix | Report,

    /// <summary>Wherever an icon is drawn.</summary>
    Drawing = IconSource | Icon | Replace,
    EveryCommand = Check | Fix | Report | Icon | Replace | Clean | List | Extract | Diff,
}

/// <summary>What it means when the sources of one icon give a setting different values.</summary>
internal enum Merge
{
    MustAgree,

    /// <summary>The values are lists, and make one. Such a setting's flag may repeat.</summary>
    AddUp,
    AnyTrue,

    /// <summary>Values for single formats add up, and the usual values must agree. The flag may repeat.</summary>
    ByFormat,

    /// <summary>Each source has its own value. As a flag it names its source, and may repeat.</summary>
    OwnToSource,
}

/// <summary>A row of <see cref="SettingTable"/>.</summary>
internal sealed class Setting(string name, Places places)
{
    public string Name => name;

    public Places Places => places;

    public Merge Merge { get; init; }

    /// <summary>What stands for the value in the help. A switch has none.</summary>
    public string? ValueName { get; init; }

    public required string Help { get; init; }

    /// <summary>Parses a value, and notes it. Null for a setting that only the task reads, or that is a source's own.</summary>
    public required Action<Choices, SettingValue>? Read { get; init; }

    /// <summary>Whether the task acts on it, so that it is no part of a job's key.</summary>
    public bool IsForTask { get; init; }

    public string Flag => Audience.FlagFor(name);

    public bool IsIn(Places any) => (places & any) != 0;
}
