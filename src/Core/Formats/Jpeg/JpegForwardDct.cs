using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ImageAssets.Formats.Jpeg;

/// <summary>The FDCT of clause A.3.3, as two products of matrices in whole numbers. A vector is one row of a block.</summary>
internal static class JpegForwardDct
{
    /// <summary>The bits of a coefficient that are below 1. The largest coefficient then needs 30.</summary>
    public const int FractionBits = JpegStrip.FractionBits + CosineBits;

    private const int Side = JpegFrame.BlockSide;
    private const int CosineBits = 15;

    // Angles are in sixteenths of pi.
    private const int QuarterTurn = 8;
    private const int HalfTurn = 2 * QuarterTurn;
    private const int WholeTurn = 2 * HalfTurn;

    // The weight of each sample in each frequency, with a row for each of the one or of the other.
    private static readonly int[] WeightsBySample = Matrix(Weight);
    private static readonly int[] WeightsByFrequency = Matrix((frequency, sample) => Weight(sample, frequency));

    // Half the cosine of each angle up to a quarter turn. Math.Cos may differ between systems.
    private static ReadOnlySpan<int> HalfCosines => [16_384, 16_069, 15_137, 13_623, 11_585, 9_102, 6_270, 3_196, 0];

    /// <param name="samples">From the block's first sample on.</param>
    /// <param name="stride">The samples from one row to the next.</param>
    /// <param name="coefficients">Gets a row for each vertical frequency.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transform(ReadOnlySpan<int> samples, int stride, Span<Vector256<int>> coefficients)
    {
        var bySample = MemoryMarshal.Cast<int, Vector256<int>>(WeightsBySample.AsSpan());
        ReadOnlySpan<int> byFrequency = WeightsByFrequency;
        var half = Vector256.Create(1 << (CosineBits - 1));
        Span<Vector256<int>> across = stackalloc Vector256<int>[Side];
        for (var y = 0; y < Side; y++)
        {
            across[y] = (Combine(bySample, samples.Slice(y * stride, Side)) + half) >> CosineBits;
        }

        for (var v = 0; v < Side; v++)
        {
            coefficients[v] = Combine(across, byFrequency.Slice(v * Side, Side));
        }
    }

    /// <summary>The sum of a block's rows, each times its factor. The compiler would not unroll a loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Combine(ReadOnlySpan<Vector256<int>> rows, ReadOnlySpan<int> factors)
    {
        var upper = (rows[0] * factors[0]) + (rows[1] * factors[1]) + (rows[2] * factors[2]) + (rows[3] * factors[3]);
        var lower = (rows[4] * factors[4]) + (rows[5] * factors[5]) + (rows[6] * factors[6]) + (rows[7] * factors[7]);
        return upper + lower;
    }

    private static int[] Matrix(Func<int, int, int> element) =>
        [.. Enumerable.Range(0, Side * Side).Select(i => element(i / Side, i % Side))];

    private static int Weight(int sample, int frequency)
    {
        // C(0) is the cosine of an eighth of a turn.
        if (frequency == 0)
        {
            return HalfCosines[QuarterTurn / 2];
        }

        var angle = ((2 * sample) + 1) * frequency % WholeTurn;
        var folded = Math.Min(angle, WholeTurn - angle);
        return folded <= QuarterTurn ? HalfCosines[folded] : -HalfCosines[HalfTurn - folded];
    }
}
