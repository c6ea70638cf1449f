namespace ImageAssets.Tool.Checking;

/// <summary>A file's verdict, and where its repaired copy was written.</summary>
internal sealed record FileOutcome(string Path, CheckResult Result, string? Output = null)
{
    /// <summary>The image files that a .resx links, with their lines. Null for any other file.</summary>
    public List<(string Path, int Line)>? Links { get; init; }

    /// <summary>The findings that the baseline accepts. They are not in the result.</summary>
    public List<Finding> Accepted { get; init; } = [];

    /// <summary>The bytes of the image as it ships, and of each file that is made from it, by the ending of its name.</summary>
    public List<(string Ending, long Bytes)> Weights { get; private init; } = [];

    /// <summary>An accepted finding fails nothing, but does not make the file sound.</summary>
    public CheckStatus Status => Result.Status == CheckStatus.Sound && Accepted.Count > 0 ? CheckStatus.Flawed : Result.Status;

    public bool IsResx => Links is not null;

    /// <summary>The bytes of the image, or of those that a .resx holds.</summary>
    public long SourceBytes => IsResx ? Result.HeldSourceBytes : Result.Bytes;

    /// <summary>The same as they ship. It holds until the outcome is lightened.</summary>
    public long ShippedBytes => Result switch
    {
        { IsUnshipped: true } => 0,
        _ when IsResx => Result.HeldBytes,
        _ => Result.Mended?.Length ?? Result.Bytes,
    };

    /// <summary>Whether it is no image, but a file that names one wrongly.</summary>
    public bool IsMarkup => Result.Findings is [{ Column: > 0 }, ..];

    public static FileOutcome Failure(string path, Finding error) => new(path, CheckResult.Failure(error));

    public FileOutcome With(Finding finding) => this with { Result = Result with { Findings = [.. Result.Findings, finding] } };

    public FileOutcome WithWarningsAsErrors()
    {
        if (Result.Findings.Count == 0)
        {
            return this;
        }

        var errors = Result.Findings.Select(finding => finding with { Severity = Severity.Error });
        return this with { Result = Result with { Findings = [.. errors] } };
    }

    /// <summary>Gives the repaired bytes, if the file was repaired and has no error left.</summary>
    public bool TryGetRepaired(out ReadOnlyMemory<byte> repaired)
    {
        repaired = Result.Mended.GetValueOrDefault();
        return Result.Status == CheckStatus.Mended && Result.Mended is not null;
    }

    /// <summary>The same verdict without the repaired bytes, so that memory does not grow with the number of files.</summary>
    public FileOutcome Lightened()
    {
        var withoutBytes = Result with { Variants = [] };
        if (Result.Mended is not null)
        {
            withoutBytes = withoutBytes with { Mended = ReadOnlyMemory<byte>.Empty };
        }

        List<(string, long)> weights = [(System.IO.Path.GetExtension(Path), ShippedBytes)];
        foreach (var variant in Result.Variants)
        {
            weights.Add((variant.Ending, variant.Data.Length));
        }

        return this with { Result = withoutBytes, Weights = weights };
    }
}
