using ImageAssets.Findings;

namespace ImageAssets;

/// <summary>The form that a cleaned image is handed back in.</summary>
public enum CleanOutput
{
    /// <summary>Bytes alone.</summary>
    Bytes,

    /// <summary>Also base64 text.</summary>
    Base64,

    /// <summary>Also base64 text that starts with <c>data:image/png;base64,</c> or the like.</summary>
    DataUri,
}

/// <summary>How <see cref="ImageCleaner"/> treats an image.</summary>
public sealed record CleanOptions
{
    /// <summary>Whether a truncated image is kept as far as it goes. Lossless repairs are always made.</summary>
    public bool Repair { get; init; }

    /// <summary>
    /// PNG, JPEG or WebP, to encode the image in that format with its EXIF rotation applied; null to keep its format.
    /// </summary>
    public ImageFormat? Format { get; init; }

    /// <summary>The quality, from 1 to 100, of a JPEG or WebP that is encoded. With none, it follows the source.</summary>
    public int? Quality { get; init; }

    /// <summary>Whether to remove metadata from an image that keeps its format.</summary>
    public bool StripMetadata { get; init; }

    /// <summary>Whether to make the result smaller, with the same pixels.</summary>
    public bool Optimize { get; init; }

    /// <summary>What the result, if it is a PNG, JPEG or WebP, is scaled down to fit inside.</summary>
    public PixelSize? Resize { get; init; }

    /// <summary>Whether <see cref="CleanResult.Text"/> is filled, and how.</summary>
    public CleanOutput Output { get; init; }

    /// <summary>Receives a line for each step.</summary>
    public Action<string>? DebugLog { get; init; }

    /// <summary>The formats that an input may have, by its bytes; null for any. Another is refused before it is read.</summary>
    public IReadOnlyCollection<ImageFormat>? AllowedFormats { get; init; }

    /// <summary>The most pixels, as width times height, that an input may have, whether or not it is decoded.</summary>
    public long? MaxPixels { get; init; }

    /// <summary>How large an input may be.</summary>
    public ImageLimits Limits { get; init; } = ImageLimits.Default;

    internal Audience Audience { get; init; } = Audience.Library;
}
