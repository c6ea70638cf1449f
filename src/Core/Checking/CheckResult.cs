namespace ImageAssets;

/// <summary>The verdict on one image.</summary>
public enum CheckStatus
{
    /// <summary>Nothing is wrong.</summary>
    Sound,

    /// <summary>It has warnings, and ships as it is.</summary>
    Flawed,

    /// <summary>A changed copy takes its place.</summary>
    Mended,

    /// <summary>It has an error, and must not ship.</summary>
    Failed,
}

/// <summary>What a check found, and what it made.</summary>
public sealed record CheckResult
{
    internal CheckResult()
    {
    }

    /// <summary>The verdict.</summary>
    public CheckStatus Status
    {
        get
        {
            if (Findings.Any(finding => finding.Severity == Severity.Error))
            {
                return CheckStatus.Failed;
            }

            if (Mended is not null)
            {
                return CheckStatus.Mended;
            }

            return Findings.Count > 0 ? CheckStatus.Flawed : CheckStatus.Sound;
        }
    }

    /// <summary>The format that the input's bytes have; null if they are no image.</summary>
    public ImageFormat? Format { get; internal init; }

    /// <summary>The MIME type of what the input is, image or not; null if it could not be read.</summary>
    public string? MimeType { get; internal init; }

    /// <summary>The width in pixels, as stored; 0 if unknown.</summary>
    public int Width { get; internal init; }

    /// <summary>The height in pixels, as stored; 0 if unknown.</summary>
    public int Height { get; internal init; }

    /// <summary>The number of frames, pages or icon entries.</summary>
    public int Frames { get; internal init; }

    /// <summary>The input's length.</summary>
    public long Bytes { get; internal init; }

    /// <summary>Every warning and error.</summary>
    public IReadOnlyList<Finding> Findings { get; internal init; } = [];

    /// <summary>Advice on an image that works. It changes no status.</summary>
    public IReadOnlyList<Finding> Notes { get; internal init; } = [];

    /// <summary>What was changed because an option asked for it, a sentence for each.</summary>
    public IReadOnlyList<string> Changes { get; internal init; } = [];

    /// <summary>The verified copy to use in the input's place; null if the input is to be used, or has failed.</summary>
    public ReadOnlyMemory<byte>? Mended { get; internal init; }

    /// <summary>How many bytes <see cref="CheckOptions.Optimize"/> has saved. The last change then says so.</summary>
    public long BytesSaved { get; internal init; }

    /// <summary>The further files of <see cref="CheckOptions.Widths"/>; none if the image has failed.</summary>
    public IReadOnlyList<ImageVariant> Variants { get; internal init; } = [];

    /// <summary>The other files that the variants were drawn from.</summary>
    internal IReadOnlyCollection<string> LinkedFiles { get; init; } = [];

    /// <summary>For a .resx, the bytes of the images that it holds, as they ship.</summary>
    internal long HeldBytes { get; init; }

    /// <summary>The same as they are in its source.</summary>
    internal long HeldSourceBytes { get; init; }

    /// <summary>What stripping would save, where a note says that most of an image is metadata.</summary>
    internal long MetadataBytes { get; init; }

    /// <summary>Whether optimising was given up, so that another run may do better.</summary>
    internal bool IsUnfinished { get; init; }

    /// <summary>Whether only the files that are made from it ship.</summary>
    internal bool IsUnshipped { get; init; }

    internal static CheckResult Failure(Finding error) => new() { Findings = [error] };
}
