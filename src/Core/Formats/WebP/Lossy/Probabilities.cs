using System.Runtime.CompilerServices;
using ImageAssets.Compression;
using static ImageAssets.Formats.WebP.Vp8HeaderFields;
using static ImageAssets.Formats.WebP.Vp8TokenProbabilities;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>Every probability of a frame, by index, and how often each was used. Those of the tokens come first.</summary>
internal sealed class Probabilities
{
    /// <summary>Costs are in 256ths of a bit.</summary>
    public const int OneBit = 1 << CostFractionBits;

    public const int OfTokens = 4 * PlaneSize;
    public const int FirstOfSegments = OfTokens;
    public const int OfSkipping = FirstOfSegments + SegmentBranches;

    /// <summary>From here on, each index stands for one value.</summary>
    public const int FirstFixed = OfSkipping + 1;

    private const int Certain = 256;
    private const int CostFractionBits = 8;

    private static readonly int[] Costs = [.. Enumerable.Range(0, Certain + 1).Select(CostOfChance)];

    private readonly byte[] values = new byte[FirstFixed + Certain];
    private readonly int[] counts = new int[2 * (FirstFixed + Certain)];

    public Probabilities()
    {
        Defaults.CopyTo(values);
        for (var value = 0; value < Certain; value++)
        {
            values[FirstFixed + value] = (byte)value;
        }
    }

    public byte this[int index] => values[index];

    public static int EntryOf(bool value, int index) => 2 * index + (value ? 1 : 0);

    public void Count(int entry) => counts[entry]++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CostOf(bool value, int index) => Cost(value, values[index]);

    /// <summary>Fits the probabilities to the counts so far. A token's changes only if that pays for stating it.</summary>
    public void Fit()
    {
        for (var index = 0; index < FirstFixed; index++)
        {
            long falses = counts[EntryOf(false, index)];
            var total = Math.Max(1, falses + counts[EntryOf(true, index)]);
            var best = (byte)Math.Clamp((falses * Certain + total / 2) / total, 1, byte.MaxValue);
            values[index] = index >= OfTokens || IsWorthStating(index, best) ? best : Defaults[index];
        }
    }

    private static int Cost(bool value, int probability) => Costs[value ? Certain - probability : probability];

    private static int CostOfChance(int chance) =>
        (Entropy.Log2(Certain) - Entropy.Log2(Math.Max(1, chance))) >> (Entropy.FractionBits - CostFractionBits);

    private bool IsWorthStating(int index, int value)
    {
        var statement = Cost(true, OfUpdate[index]) - Cost(false, OfUpdate[index]) + ProbabilityBits * OneBit;
        return CostOfAll(index, value) + statement < CostOfAll(index, Defaults[index]);
    }

    private long CostOfAll(int index, int value) =>
        (long)counts[EntryOf(false, index)] * Cost(false, value) + (long)counts[EntryOf(true, index)] * Cost(true, value);
}
