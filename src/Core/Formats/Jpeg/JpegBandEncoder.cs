using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Codes the AC coefficients of a scan, block after block (clauses F.1.2.2, G.1.2.2 and G.1.2.3).</summary>
/// <remarks>A set of a block's coefficients is a ulong, with bit k for coefficient k in zigzag order.</remarks>
internal sealed class JpegBandEncoder(JpegBand band, JpegSymbolCoder coder)
{
    private const int ZerosInRun = 16;

    // Table G.1: what EOB14 can count.
    private const int LongestEndOfBandRun = 32_767;

    private readonly int start = Math.Max(1, band.Start);

    // A sequential scan ends each block by itself.
    private readonly int longestRun = band.IsWhole ? 1 : LongestEndOfBandRun;

    // The correction bits of the blocks in the run, which follow its code.
    private readonly List<Corrections> correctionsOfRun = [];

    // EOBRUN: the blocks whose end of band is not yet coded.
    private int endOfBandRun;

    /// <summary>An empty span stands for a block of zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Encode(ReadOnlySpan<short> block)
    {
        var nonZero = FindAtLeast(block, 1 << band.Low);
        var last = band.IsRefinement ? Refine(block, nonZero) : EncodeFirst(block, nonZero);
        if (last == band.End)
        {
            return;
        }

        endOfBandRun++;
        if (endOfBandRun == longestRun)
        {
            EndRun();
        }
    }

    /// <summary>Codes the run of ends of band, if there is one. The scan's end needs this too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndRun()
    {
        if (endOfBandRun == 0)
        {
            return;
        }

        var countBits = int.Log2(endOfBandRun);
        coder.AddSymbol(JpegNibbles.Join(countBits, 0), endOfBandRun, countBits);
        endOfBandRun = 0;
        foreach (var corrections in correctionsOfRun)
        {
            coder.AddBits(corrections.Bits, corrections.Count);
        }

        correctionsOfRun.Clear();
    }

    /// <summary>The set of the band's coefficients that have at least this magnitude.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong FindAtLeast(ReadOnlySpan<short> block, int magnitude)
    {
        var least = Vector128.Create((ushort)magnitude);
        var found = 0UL;
        for (var k = 0; k < block.Length && k <= band.End; k += Vector128<short>.Count)
        {
            var magnitudes = Vector128.Abs(Vector128.Create(block[k..])).AsUInt16();
            found |= (ulong)Vector128.GreaterThanOrEqual(magnitudes, least).ExtractMostSignificantBits() << k;
        }

        var fromStart = ulong.MaxValue << start;
        var upToEnd = ulong.MaxValue >> (JpegBand.LastCoefficient - band.End);
        return found & fromStart & upToEnd;
    }

    /// <summary>Figure G.3. Returns the last coefficient that got a code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EncodeFirst(ReadOnlySpan<short> block, ulong nonZero)
    {
        if (nonZero != 0)
        {
            EndRun();
        }

        var previous = start - 1;
        for (var left = nonZero; left != 0; left &= left - 1)
        {
            var k = BitOperations.TrailingZeroCount(left);
            var run = k - previous - 1;
            for (; run >= ZerosInRun; run -= ZerosInRun)
            {
                coder.AddSymbol(JpegHuffmanCode.ZeroRunLength, value: 0, count: 0);
            }

            coder.AddValue(run, MagnitudeOf(block[k]), block[k] < 0);
            previous = k;
        }

        return previous;
    }

    /// <summary>Figure G.7. Returns the last coefficient that got a code, as only one that was zero so far does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Refine(ReadOnlySpan<short> block, ulong nonZero)
    {
        var newlyNonZero = nonZero & ~FindAtLeast(block, 1 << band.High);
        var last = BitOperations.Log2(newlyNonZero);
        if (newlyNonZero != 0)
        {
            EndRun();
        }

        var corrections = default(Corrections);
        var previous = start - 1;
        var run = 0;
        for (var left = nonZero; left != 0; left &= left - 1)
        {
            var k = BitOperations.TrailingZeroCount(left);
            run += k - previous - 1;
            previous = k;
            for (; run >= ZerosInRun && k <= last; run -= ZerosInRun)
            {
                coder.AddSymbol(JpegHuffmanCode.ZeroRunLength, value: 0, count: 0);
                coder.AddBits(corrections.Bits, corrections.Count);
                corrections = default;
            }

            var magnitude = MagnitudeOf(block[k]);
            if (magnitude > 1)
            {
                corrections = corrections.With(magnitude & 1);
                continue;
            }

            coder.AddValue(run, magnitude, block[k] < 0);
            coder.AddBits(corrections.Bits, corrections.Count);
            corrections = default;
            run = 0;
        }

        if (corrections.Count > 0)
        {
            correctionsOfRun.Add(corrections);
        }

        return last;
    }

    /// <summary>After the point transform (clause A.4), with no branch on the sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MagnitudeOf(short coefficient) => Vector128.Abs(Vector128.CreateScalarUnsafe<int>(coefficient))[0] >> band.Low;

    /// <summary>The next bits of coefficients that were not zero, which wait for the code that passes them.</summary>
    private readonly record struct Corrections(ulong Bits, int Count)
    {
        public Corrections With(int bit) => new((Bits << 1) | (uint)bit, Count + 1);
    }
}
