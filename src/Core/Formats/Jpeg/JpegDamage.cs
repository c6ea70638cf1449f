using static ImageAssets.Findings.Wording;

namespace ImageAssets.Formats.Jpeg;

internal static class JpegDamage
{
    public static Damage Corrupt(string what) => Damage.Corrupt(JpegFormat.DisplayName, what);

    public static Damage Truncated(int length, string where) => Damage.Truncated(JpegFormat.DisplayName, length, where);

    /// <summary>The damage of a file that stops early, or goes on only as zeros.</summary>
    public static Damage Cut(ReadOnlySpan<byte> file, string where)
    {
        var zeros = JpegZeroTail.Start(file);
        if (zeros == file.Length)
        {
            return Truncated(file.Length, where);
        }

        return new Damage(Codes.Truncated, $"The JPEG stops at byte {Grouped(zeros)}, {where}, and only zeros follow.");
    }

    public static Damage CutOrFlat(Damage cut, Func<byte[]?> salvage)
    {
        const string Doubt = "A whole picture with a flat bottom can end like that too, and the two cannot be told apart.";
        return cut with { Problem = $"{cut.Problem} {Doubt}", Salvage = salvage, MayBeWhole = true };
    }

    public static Damage Surplus(int start, int end, Func<byte[]?> salvage)
    {
        const string Doubt = "Some cameras write such bytes, but damage leaves them too, and the two cannot be told apart.";
        var problem = $"The JPEG has {Count(end - start, "byte")} left over after its pixels, at byte {Grouped(start)}.";
        return new Damage(Codes.Corrupt, $"{problem} {Doubt}") { Salvage = salvage, MayBeWhole = true };
    }
}
