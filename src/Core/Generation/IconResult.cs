using ImageAssets.Files;

namespace ImageAssets;

/// <summary>A file that was made from an icon's sources.</summary>
/// <param name="Path">Where it belongs, relative and with forward slashes.</param>
/// <param name="Format">The set that it is part of.</param>
/// <param name="Data">Its content.</param>
public sealed record GeneratedFile(string Path, IconFormats Format, ReadOnlyMemory<byte> Data);

/// <summary>What was made from an icon's sources.</summary>
/// <param name="Files">The files; none if there is an error.</param>
/// <param name="Findings">The errors and warnings, each with the source that it is about.</param>
public sealed record IconResult(IReadOnlyList<GeneratedFile> Files, IReadOnlyList<Finding> Findings)
{
    /// <summary>Whether there is no error.</summary>
    public bool Succeeded => Findings.All(finding => finding.Severity != Severity.Error);

    /// <summary>A note says that optimising was given up.</summary>
    internal IReadOnlyList<Finding> Notes { get; init; } = [];

    internal IReadOnlyList<string> LinkedFiles { get; init; } = [];

    /// <summary>Writes the files under a folder.</summary>
    /// <exception cref="InvalidImageInputException">A file cannot be written.</exception>
    public void Save(string folder)
    {
        foreach (var file in Files)
        {
            AtomicFile.Write(Path.Combine(folder, file.Path), file.Data.Span);
        }
    }
}
