using static ImageAssets.Findings.Wording;

namespace ImageAssets.Formats;

/// <summary>What stops an image from being shown whole.</summary>
/// <param name="Code">The finding's code.</param>
/// <param name="Problem">What is wrong, as a sentence.</param>
internal sealed record Damage(string Code, string Problem)
{
    /// <summary>Makes a sound file of what is left, or returns null. Absent where no part of the picture is left.</summary>
    public Func<byte[]?>? Salvage { get; init; }

    /// <summary>Whether the picture may be unharmed, so that <see cref="Salvage"/> keeps all of it.</summary>
    public bool MayBeWhole { get; init; }

    /// <summary>Whether zeros at the end of the file cannot be its cause.</summary>
    public bool RulesOutZeroFill { get; init; }

    public int Line { get; init; }

    public static Damage Truncated(string format, long length, string where) =>
        new(Codes.Truncated, $"The {format} ends at byte {Grouped(length)}, {where}.");

    public static Damage Corrupt(string format, string what) => new(Codes.Corrupt, $"The {format} is corrupt: {what}.");

    public static string AfterRows(long rows, long height) => $"after {Grouped(rows)} of its {Count(height, "row")}";
}
