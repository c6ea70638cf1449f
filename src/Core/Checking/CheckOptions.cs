using ImageAssets.Checking;
using ImageAssets.Checking.Destinations;
using ImageAssets.Findings;
using ImageAssets.Pixels;
using ImageAssets.Values;

namespace ImageAssets;

/// <summary>What may be done to a flawed image.</summary>
public enum RepairMode
{
    /// <summary>Nothing: every flaw is an error.</summary>
    None,

    /// <summary>Flaws that leave the pixels intact are repaired, with a warning.</summary>
    Lossless,

    /// <summary>A truncated image is also kept as far as it goes.</summary>
    Salvage,
}

/// <summary>How an image is checked and repaired.</summary>
public sealed record CheckOptions
{
    /// <summary>What may be repaired: <see cref="RepairMode.Lossless"/> unless set.</summary>
    public RepairMode Repair { get; init; } = RepairMode.Lossless;

    /// <summary>The most bytes that the image may have.</summary>
    public long? MaxBytes { get; init; }

    /// <summary>The most pixels that either side of a bitmap may have.</summary>
    public int? MaxDimension { get; init; }

    /// <summary>The density that an image must have, if it states one.</summary>
    public int? Dpi { get; init; }

    /// <summary>The codes of warnings that are neither reported nor repaired.</summary>
    public IReadOnlyCollection<string> NoWarn { get; init; } = [];

    /// <summary>
    /// Whether to apply EXIF rotation to the pixels. A JPEG whose size allows it is turned without loss, and keeps its
    /// metadata unless that holds a GPS position. Any other image is encoded again.
    /// </summary>
    public bool AutoOrient { get; init; }

    /// <summary>Whether to remove metadata. The pixels, colour profile and rotation stay.</summary>
    public bool StripMetadata { get; init; }

    /// <summary>Whether to remove whatever runs script from an SVG.</summary>
    public bool Sanitize { get; init; }

    /// <summary>Whether to make a PNG, JPEG, ICO or ICNS smaller, with the same pixels and metadata.</summary>
    public bool Optimize { get; init; }

    /// <summary>What a PNG, JPEG or WebP is scaled down to fit inside. It is then upright sRGB with no metadata.</summary>
    public PixelSize? Resize { get; init; }

    /// <summary>The widths of the <see cref="CheckResult.Variants"/>. There is none above a bitmap's own width.</summary>
    public IReadOnlyCollection<int> Widths { get; init; } = [];

    /// <summary>The quality, from 1 to 100, of any JPEG or WebP that is encoded. With none, it follows the source.</summary>
    public int? Quality { get; init; }

    /// <summary>A folder in which optimised, scaled and converted files are kept by content, so that each is made once.</summary>
    public string? CacheDirectory { get; init; }

    /// <summary>Whether browsers show the image. They apply EXIF rotation, so it is not reported.</summary>
    public bool IsWebAsset { get; init; }

    /// <summary>Whether the image is a NuGet package's icon, which is a PNG or JPEG of up to 1 MB.</summary>
    public bool IsPackageIcon { get; init; }

    /// <summary>Whether the image is a Windows program's icon, which gets a note if it lacks a usual size.</summary>
    public bool IsApplicationIcon { get; init; }

    /// <summary>Further rules, which see each image that has no damage.</summary>
    public IReadOnlyList<ImageRule> Rules { get; init; } = [];

    /// <summary>How large an input may be.</summary>
    public ImageLimits Limits { get; init; } = ImageLimits.Default;

    internal Audience Audience { get; init; } = Audience.Library;

    /// <summary>Why no copy can take this file's place, where that is so.</summary>
    internal string? WhyUnchangeable { get; init; }

    /// <summary>GDI+ loads a PNG with a palette as an indexed bitmap, which no code can draw into.</summary>
    internal bool KeepsColourType { get; init; }

    /// <summary>Whether an image with an error still gets its repairs and further files, since a baseline accepts it.</summary>
    internal bool GoesOnAfterErrors { get; init; }

    /// <summary>Where the image is going. Null where nobody has said.</summary>
    internal IReadOnlyList<Shipment>? Shipments { get; init; }

    internal Severity OverBudget { get; init; } = Severity.Error;

    /// <summary>The time after which a build or a command gives up on the file.</summary>
    internal int? LimitSeconds { get; init; }

    /// <summary>The time that the images of one file share. With none, each has its own from the limit.</summary>
    internal Deadline? Deadline { get; init; }

    /// <summary>Whether this is a second try, after one that optimised has run out of memory or time, or has crashed.</summary>
    internal bool OptimisingHasFailed { get; init; }

    internal SourceUse SourceUse { get; init; }

    /// <summary>Null where any format is.</summary>
    internal IReadOnlyCollection<ImageFormat>? AllowedFormats { get; init; }

    internal long? MaxPixels { get; init; }

    /// <summary>The formats of further files, and of those for the widths.</summary>
    internal IReadOnlyList<ImageFormat> ConvertTo { get; init; } = [];

    internal SvgLoader LoadSvg { get; init; } = NoSvgRenderer.Load;

    internal bool NeedsBitmap { get; init; }

    /// <summary>The class that loads the image, where that is declared.</summary>
    internal PictureType? LoadedAs { get; init; }

    /// <summary>Whether a setting is there to save bytes, so that its user is told what has come of that.</summary>
    internal bool AimsAtBytes =>
        Optimize || StripMetadata || Resize is not null || Widths.Count + ConvertTo.Count > 0 || SourceUse != SourceUse.Ships;

    internal bool Suppresses(string code) => NoWarn.Contains(code, StringComparer.OrdinalIgnoreCase);
}
