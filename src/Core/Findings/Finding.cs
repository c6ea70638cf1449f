using ImageAssets.Findings;

namespace ImageAssets;

/// <summary>How much a finding matters.</summary>
public enum Severity
{
    /// <summary>The image can ship.</summary>
    Warning,

    /// <summary>The image must not ship.</summary>
    Error,

    /// <summary>Advice on an image that works. It is in <see cref="CheckResult.Notes"/>, and in no list of findings.</summary>
    Note,
}

/// <summary>One thing that is wrong with an image.</summary>
/// <param name="Code">One of <see cref="Codes"/>, or a custom rule's own code.</param>
/// <param name="Severity">How much it matters.</param>
/// <param name="Message">What is wrong and what to do, in English.</param>
public sealed record Finding(string Code, Severity Severity, string Message)
{
    /// <summary>Whether the output no longer has this fault.</summary>
    public bool IsMended { get; init; }

    /// <summary>The line in a text file, counted from 1; 0 where there is none.</summary>
    public int Line { get; init; }

    /// <summary>The file that this is about, where one result covers several files.</summary>
    public string? Path { get; init; }

    /// <summary>Counted from 1. Only a build's findings about references have one.</summary>
    internal int Column { get; init; }

    /// <summary>Where the finding is about one entry of a .resx.</summary>
    internal ResourcePlace? Resource { get; init; }

    /// <summary>Where the finding is about a reference, its text.</summary>
    internal string? Reference { get; init; }

    internal static Finding Error(string code, string message) => new(code, Severity.Error, message);

    internal static Finding Warning(string code, string message) => new(code, Severity.Warning, message);

    internal static Finding Note(string code, string message) => new(code, Severity.Note, message);
}
