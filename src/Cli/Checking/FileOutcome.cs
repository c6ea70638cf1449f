namespace ImageAssets.Tool.Checking;

/// <summary>A file's verdict, and where its repaired copy was written.</summary>
internal sealed record FileOutcome(string Path, CheckResult Result, string? Output = null)
{
    /// <summary>The image files that a .resx links, with their lines. Null for any other file.</summary>
    public List<(string Path, int Line)>? Links { get; init; }

    public bool IsResx => Links is not null;

    /// <summary>Whether it is no image, but a file that names one wrongly.</summary>
    public bool IsMarkup => Result.Findings is [{ Column: > 0 }, ..];

    public static FileOutcome Failure(string path, Finding error) => new(path, CheckResult.Failure(error));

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

        return this with { Result = withoutBytes };
    }
}
