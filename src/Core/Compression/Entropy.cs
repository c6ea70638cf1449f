using System.Numerics;
using System.Runtime.CompilerServices;

namespace ImageAssets.Compression;

/// <summary>Information in whole numbers, because Math.Log2 differs between systems and the bytes that ship must not.</summary>
internal static class Entropy
{
    /// <summary>Results are in bits, times two to the power of this.</summary>
    public const int FractionBits = 12;

    private const int MantissaBits = 12;

    private static readonly int[] LogOfMantissa = MakeTable();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Log2(long value)
    {
        var exponent = BitOperations.Log2((ulong)value);
        var mantissa = (int)((value << MantissaBits) >> exponent) & ((1 << MantissaBits) - 1);
        return (exponent << FractionBits) + LogOfMantissa[mantissa];
    }

    /// <summary>What it takes to code these counts of symbols. As with Huffman's codes, none costs less than a bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Of(ReadOnlySpan<int> counts)
    {
        long total = 0;
        foreach (var count in counts)
        {
            total += count;
        }

        var logOfTotal = Log2(total);
        long sum = 0;
        foreach (var count in counts)
        {
            sum += (long)count * Math.Max(1 << FractionBits, logOfTotal - Log2(count));
        }

        return sum;
    }

    // Squaring a number doubles its logarithm, which brings out one binary digit at a time.
    private static int[] MakeTable()
    {
        const int Precision = 30;
        var table = new int[1 << MantissaBits];
        for (var mantissa = 0; mantissa < table.Length; mantissa++)
        {
            var value = (long)(table.Length + mantissa) << (Precision - MantissaBits);
            for (var digit = 0; digit < FractionBits; digit++)
            {
                value = (value * value) >> Precision;
                var carry = (int)(value >> (Precision + 1));
                table[mantissa] = (table[mantissa] << 1) | carry;
                value >>= carry;
            }
        }

        return table;
    }
}
