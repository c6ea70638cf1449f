namespace ImageAssets;

/// <summary>A clean image, and what was done to make it so.</summary>
public sealed record CleanResult
{
    internal CleanResult()
    {
    }

    /// <summary>The image, in memory of its own.</summary>
    public byte[] Data { get; internal init; } = [];

    /// <summary>The image as base64, if <see cref="CleanOptions.Output"/> asks for it.</summary>
    public string? Text { get; internal init; }

    /// <summary>The MIME type of <see cref="Data"/>.</summary>
    public string MimeType { get; internal init; } = "";

    /// <summary>The width of <see cref="Data"/> in pixels.</summary>
    public int Width { get; internal init; }

    /// <summary>The height of <see cref="Data"/> in pixels.</summary>
    public int Height { get; internal init; }

    /// <summary>Whether any fault was repaired.</summary>
    public bool WasRepaired { get; internal init; }

    /// <summary>The input's length in bytes, after any base64 is decoded.</summary>
    public long OriginalSize { get; internal init; }

    /// <summary>The length of <see cref="Data"/>.</summary>
    public long FinalSize => Data.Length;

    /// <summary>The warnings about the image, repaired or not.</summary>
    public IReadOnlyList<Finding> Findings { get; internal init; } = [];

    /// <summary>Advice on the result, such as that it is larger than the input.</summary>
    public IReadOnlyList<Finding> Notes { get; internal init; } = [];
}
