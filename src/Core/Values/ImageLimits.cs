using ImageAssets.Findings;
using static ImageAssets.Findings.Wording;

namespace ImageAssets;

/// <summary>How large an input may be. Each limit is checked before the memory is taken.</summary>
public sealed record ImageLimits
{
    /// <summary>The limits that apply when none are given.</summary>
    public static ImageLimits Default { get; } = new();

    /// <summary>The most bytes in a file: 256 MB unless set.</summary>
    public long FileBytes { get; init; } = 256L << 20;

    /// <summary>The most pixels where a bitmap is needed: 16,384 squared unless set.</summary>
    public long Pixels { get; init; } = 1L << 28;

    /// <summary>The most frames, pages or entries: 10,000 unless set.</summary>
    public int Frames { get; init; } = 10_000;

    /// <summary>How deep XML may nest: 256 unless set.</summary>
    public int XmlDepth { get; init; } = 256;

    /// <summary>The most characters that XML entities may expand to: ten million unless set.</summary>
    public long XmlEntityCharacters { get; init; } = 10_000_000;

    // One array holds a file or a bitmap, whatever the limit says.
    internal long UsableFileBytes => Math.Min(FileBytes, Array.MaxLength - 1024);

    internal long UsablePixels => Math.Min(Pixels, Array.MaxLength / 4);

    internal string FileTooLarge =>
        $"The file is larger than the limit of {Count(UsableFileBytes, "byte")}. {Raise(nameof(FileBytes))}";

    /// <summary>Whether a build or a command has made them, whose user knows them by other names.</summary>
    internal bool AreSettings { get; init; }

    /// <summary>The cure for a file that is past one of the properties above.</summary>
    internal string Raise(string limit)
    {
        var setting = limit == nameof(XmlEntityCharacters) ? "LimitXmlEntities" : $"Limit{limit}";
        var name = AreSettings ? $"ImageAssets{setting} ({Audience.FlagFor(setting)})" : $"{nameof(ImageLimits)}.{limit}";
        return $"If that is meant, raise {name}.";
    }

    internal string? RefuseBitmap(long width, long height) => width * height <= UsablePixels
        ? null
        : $"The image is {width}x{height}, past the limit of {Count(UsablePixels, "pixel")}. {Raise(nameof(Pixels))}";

    internal void RequireBitmap(long width, long height)
    {
        if (RefuseBitmap(width, height) is { } refusal)
        {
            throw new InvalidImageInputException(Codes.PastLimit, refusal);
        }
    }
}
