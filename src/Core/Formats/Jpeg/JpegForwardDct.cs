using System.Runtime.CompilerServices;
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

    // The weight of each sample in each frequency: a row for each sample.
    private static readonly int[] Weights = [.. Enumerable.Range(0, Side * Side).Select(i => Weight(i / Side, i % Side))];

    // Half the cosine of each angle up to a quarter turn. Math.Cos may differ between systems.
    private static ReadOnlySpan<int> HalfCosines => [16_384, 16_069, 15_137, 13_623, 11_585, 9_102, 6_270, 3_196, 0];

    /// <param name="samples">From the block's first sample on.</param>
    /// <param name="stride">The samples from one row to the next.</param>
    /// <param name="coefficients">Gets a row for each vertical frequency.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transform(ReadOnlySpan<int> samples, int stride, Span<int> coefficients)
    {
        ReadOnlySpan<int> weights = Weights;
        var half = Vector256.Create(1 << (CosineBits - 1));
        Span<int> across = stackalloc int[Side * Side];
        for (var y = 0; y < Side; y++)
        {
            var sum = Combine(weights, samples[(y * stride)..], step: 1);
            ((sum + half) >> CosineBits).CopyTo(across[(y * Side)..]);
        }

        for (var v = 0; v < Side; v++)
        {
            Combine(across, weights[v..], step: Side).CopyTo(coefficients[(v * Side)..]);
        }
    }

    /// <summary>The sum of a block's rows, each times its factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Combine(ReadOnlySpan<int> rows, ReadOnlySpan<int> factors, int step)
    {
        var sum = Vector256<int>.Zero;
        for (var i = 0; i < Side; i++)
        {
            sum += Vector256.Create(rows.Slice(i * Side, Side)) * Vector256.Create(factors[i * step]);
        }

        return sum;
    }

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
