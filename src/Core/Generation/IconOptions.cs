using ImageAssets.Findings;
using ImageAssets.Generation;
using ImageAssets.Pixels;

namespace ImageAssets;

/// <summary>The sets of files that can be made from a source.</summary>
[Flags]
public enum IconFormats
{
    /// <summary>A Windows icon, or a cursor if there is a hotspot.</summary>
    Ico = 1,

    /// <summary>A macOS icon.</summary>
    Icns = 2,

    /// <summary>A web site's icons, with their manifest and link tags.</summary>
    Favicon = 4,

    /// <summary>A freedesktop icon tree.</summary>
    Hicolor = 8,

    /// <summary>The logos of an MSIX package.</summary>
    Msix = 16,

    /// <summary>An Android launcher icon, with its adaptive layers and the store's image.</summary>
    Android = 32,

    /// <summary>An iOS app icon set.</summary>
    Ios = 64,
}

/// <summary>The outline that art and its background are cut to.</summary>
public enum IconShape
{
    /// <summary>Nothing is cut.</summary>
    None,

    /// <summary>The rounded square of macOS, with the margin of Apple's grid around it.</summary>
    MacOS,

    /// <summary>A circle that touches the edges.</summary>
    Circle,
}

/// <summary>Further art of an icon, for the platforms that take it.</summary>
public enum IconLayer
{
    /// <summary>What is behind the art, on Android and iOS.</summary>
    Background,

    /// <summary>The silhouette for Android's themed icons.</summary>
    Monochrome,

    /// <summary>The art for dark mode, on iOS and in the SVG favicon.</summary>
    Dark,

    /// <summary>The art that iOS tints. It is made grey.</summary>
    Tinted,
}

/// <summary>How icons are made from their sources.</summary>
public sealed record IconOptions
{
    /// <summary>The name of the outputs; the first source's file name unless set.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// A relative path: of the one file if it ends in .ico, .cur or .icns, and otherwise of the folder for every set.
    /// </summary>
    public string? TargetPath { get; init; }

    /// <summary>The sets to make.</summary>
    public IconFormats Formats { get; init; } = IconFormats.Ico;

    /// <summary>The sizes of an ICO's entries.</summary>
    public IconSizes Sizes { get; init; } = IconSizes.Windows;

    /// <summary>The depths of an ICO's entries: any of 1, 4, 8, 24 and 32.</summary>
    public IReadOnlyCollection<int> BitDepths { get; init; } = [32];

    /// <summary>How a source that is not square is fitted. Unless set, it is contained, with a warning.</summary>
    public ImageFit? Fit { get; init; }

    /// <summary>How to scale.</summary>
    public ResizeFilter Filter { get; init; }

    /// <summary>The sizes that have another filter.</summary>
    public IReadOnlyDictionary<int, ResizeFilter>? FilterBySize { get; init; }

    /// <summary>How an ICO's 32-bit entries are stored.</summary>
    public IconEncoding Encoding { get; init; }

    /// <summary>The sizes that have another encoding.</summary>
    public IReadOnlyDictionary<int, IconEncoding>? EncodingBySize { get; init; }

    /// <summary>The margin on each side, in percent, from 0 to 49.</summary>
    public double Padding { get; init; }

    /// <summary>The formats that have another margin.</summary>
    public IReadOnlyDictionary<IconFormats, double>? PaddingByFormat { get; init; }

    /// <summary>The colour behind the art.</summary>
    public Rgba? Background { get; init; }

    /// <summary>The formats that have another colour behind the art, or none.</summary>
    public IReadOnlyDictionary<IconFormats, Rgba?>? BackgroundByFormat { get; init; }

    /// <summary>What the art and its background are cut to. Images that their platform masks by itself are not cut.</summary>
    public IconShape Shape { get; init; }

    /// <summary>The formats that have another shape.</summary>
    public IReadOnlyDictionary<IconFormats, IconShape>? ShapeByFormat { get; init; }

    /// <summary>The file of each layer that the icon has.</summary>
    public IReadOnlyDictionary<IconLayer, string>? Layers { get; init; }

    /// <summary>A colour of the sources that becomes transparent.</summary>
    public Rgba? TransparentColor { get; init; }

    /// <summary>The pixel of the largest source that points. It makes the ICO a cursor.</summary>
    public Hotspot? Hotspot { get; init; }

    /// <summary>Whether to take the time to make the PNGs smaller. Their pixels and colour types stay.</summary>
    public bool Optimize { get; init; }

    /// <summary>A folder in which optimised files are kept by content, so that each is made once.</summary>
    public string? CacheDirectory { get; init; }

    /// <summary>What may be repaired in a source.</summary>
    public RepairMode Repair { get; init; } = RepairMode.Lossless;

    /// <summary>The codes of warnings that are not reported.</summary>
    public IReadOnlyCollection<string> NoWarn { get; init; } = [];

    /// <summary>How large a source may be.</summary>
    public ImageLimits Limits { get; init; } = ImageLimits.Default;

    internal Audience Audience { get; init; } = Audience.Library;

    /// <summary>The time after which a build gives up on the icon.</summary>
    internal int? LimitSeconds { get; init; }

    /// <summary>Whether this is a second try, after one that optimised has run out of memory or time, or has crashed.</summary>
    internal bool OptimisingHasFailed { get; init; }

    internal SvgLoader LoadSvg { get; init; } = NoSvgRenderer.Load;

    /// <summary>Whether a target path already has a file of the user's.</summary>
    internal Func<string, bool> IsTaken { get; init; } = _ => false;

    internal Look LookOf(IconFormats format) => new(
        PaddingByFormat?.GetValueOrDefault(format, Padding) ?? Padding,
        BackgroundByFormat is null ? Background : BackgroundByFormat.GetValueOrDefault(format, Background),
        ShapeByFormat?.GetValueOrDefault(format, Shape) ?? Shape);

    internal ResizeFilter FilterFor(int side)
    {
        if (FilterBySize is not null && FilterBySize.TryGetValue(side, out var filter))
        {
            return filter;
        }

        return Filter;
    }

    internal IconEncoding EncodingFor(int side)
    {
        if (EncodingBySize is not null && EncodingBySize.TryGetValue(side, out var encoding))
        {
            return encoding;
        }

        return Encoding;
    }
}
