using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Steps over the Huffman codes of one scan (annexes F, G and H). No coefficient's value is needed for that.</summary>
/// <remarks>
/// Each reader takes the position of a bit and returns the position after what it read, which keeps it in a register.
/// A set of a block's coefficients is a ulong, with bit k for coefficient k in zigzag order.
/// </remarks>
/// <param name="scan">The scan's header.</param>
/// <param name="units">The tables for each data unit of an MCU.</param>
/// <param name="bits">Where the caller puts each restart interval in turn.</param>
/// <param name="cancellation">Is looked at for each MCU.</param>
internal sealed class JpegEntropyWalk(JpegScan scan, JpegUnitTables[] units, byte[] bits, CancellationToken cancellation)
{
    /// <summary>Room past the data for the longest MCU, so that the end is tested once for each and not for each code.</summary>
    public const int Slack = (JpegScan.MostUnitsInMcu * JpegBand.CoefficientsInBlock * MostBytesInCoefficient) + RoomToPeek;

    private const int MostBytesInCoefficient = 4;
    private const int RoomToPeek = 2 * sizeof(ulong);
    private const int WindowBits = 64;
    private const int BitToByteShift = 3;
    private const int BitInByteMask = 7;

    private readonly JpegScanKind kind = scan.Kind;
    private readonly JpegBand band = scan.Band;

    // EOBRUN: the blocks, counting the current one, that have no more codes in this band.
    private int endOfBandRun;
    private bool isInvalid;

    /// <summary>The MCUs read whole so far, in all intervals.</summary>
    public int Mcus { get; private set; }

    /// <summary>Those of <see cref="Mcus"/> that took no bit from a tail of zeros.</summary>
    public int McusBeforeZeros { get; private set; }

    /// <summary>The bit after the last code read in the current interval.</summary>
    public long Position { get; private set; }

    /// <summary>The bit after the last whole MCU of the current interval.</summary>
    public long EndOfWholeMcus { get; private set; }

    /// <summary>Reads one restart interval. False at a code that is invalid or ends past the data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read(int mcuCount, long bitLength, long bitsBeforeZeros)
    {
        var nonZero = scan.FirstComponent.NonZero;
        var endMcu = Mcus + mcuCount;
        var position = 0L;
        endOfBandRun = 0;
        while (Mcus < endMcu)
        {
            cancellation.ThrowIfCancellationRequested();
            EndOfWholeMcus = position;
            position = ReadMcu(position, nonZero);
            if (isInvalid || position > bitLength)
            {
                Position = position;
                return false;
            }

            Mcus++;
            if (position <= bitsBeforeZeros)
            {
                McusBeforeZeros = Mcus;
            }
        }

        Position = position;
        return true;
    }

    /// <summary>The bits from this position on, with the first at the top. At least 57 of them are the data's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Peek(byte[] data, long position)
    {
        var firstByte = (int)(position >> BitToByteShift);
        var bitsAlreadyRead = (int)(position & BitInByteMask);
        var bytes = new ReadOnlySpan<byte>(data, firstByte, sizeof(ulong));
        return BinaryPrimitives.ReadUInt64BigEndian(bytes) << bitsAlreadyRead;
    }

    /// <summary>The set of only the first coefficient that is left after skipping some; empty if none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FirstAfterSkipping(ulong coefficients, int skipped)
    {
        for (var left = skipped; left > 0; left--)
        {
            coefficients = WithoutFirst(coefficients);
        }

        return coefficients ^ WithoutFirst(coefficients);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WithoutFirst(ulong coefficients) => coefficients & (coefficients - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ReadMcu(long position, ulong[]? nonZero)
    {
        switch (kind)
        {
            case JpegScanKind.FirstAc:
                return ReadBand(position, ref nonZero![Mcus]);
            case JpegScanKind.RefinedAc:
                return RefineBand(position, ref nonZero![Mcus]);
            case JpegScanKind.RefinedDc:
                // Clause G.1.2.1: one bit for each block, and no code.
                return position + units.Length;
            default:
                return ReadUnits(position);
        }
    }

    /// <summary>Clause F.2.2: each data unit has a DC code, and then AC codes if the scan is sequential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ReadUnits(long position)
    {
        var data = bits;
        foreach (var unit in units)
        {
            var code = unit.Dc!.Decode(Peek(data, position));
            position += code.Length + code.ExtraBits;
            if (!code.IsValid)
            {
                isInvalid = true;
                break;
            }

            if (unit.Ac is { } table)
            {
                position = ReadAcCoefficients(data, position, table);
            }

            if (isInvalid)
            {
                break;
            }
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ReadAcCoefficients(byte[] data, long position, JpegHuffmanTable table)
    {
        var k = 0;
        JpegHuffmanCode code;
        do
        {
            code = table.Decode(Peek(data, position));
            position += code.Length + code.ExtraBits;
            if (code.EndsBand())
            {
                isInvalid = !code.IsValid;
                return position;
            }

            k += code.Run + 1;
        }
        while (k < JpegBand.LastCoefficient);

        // Zeros may run past the block's end, but a value may not lie there.
        isInvalid = k > JpegBand.LastCoefficient && code.ExtraBits != 0;
        return position;
    }

    /// <summary>Clause G.1.2.2: the first scan of a band, in one block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ReadBand(long position, ref ulong nonZero)
    {
        var table = units[0].Ac!;
        var end = band.End;
        for (var k = band.Start; k <= end && endOfBandRun == 0; k++)
        {
            var window = Peek(bits, position);
            var code = table.Decode(window);
            position += code.Length + code.ExtraBits;
            if (code.EndsBand())
            {
                position = StartEndOfBandRun(position, window, code);
                break;
            }

            k += code.Run;
            if (code.ExtraBits != 0)
            {
                nonZero |= 1UL << k;
                isInvalid = k > end;
            }
        }

        EndBlock();
        return position;
    }

    /// <summary>Clause G.1.2.3: each coefficient passed that is already non-zero has one correction bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long RefineBand(long position, ref ulong nonZero)
    {
        var table = units[0].Ac!;
        var ahead = CoefficientsOfBand();
        while (endOfBandRun == 0 && ahead != 0)
        {
            var window = Peek(bits, position);
            var code = table.Decode(window);
            position += code.Length + code.ExtraBits;
            if (code.EndsBand())
            {
                position = StartEndOfBandRun(position, window, code);
                break;
            }

            // The run counts only coefficients that are still zero. The next of those may get a value, of one bit: its sign.
            var target = FirstAfterSkipping(ahead & ~nonZero, code.Run);
            if (code.ExtraBits > 1 || (code.ExtraBits == 1 && target == 0))
            {
                isInvalid = true;
                break;
            }

            // With no target this is every coefficient, so a run of zeros passes the rest of the band.
            var beforeTarget = target - 1;
            var passed = ahead & beforeTarget;
            position += BitOperations.PopCount(passed & nonZero);
            ahead &= ~(passed | target);
            if (code.ExtraBits == 1)
            {
                nonZero |= target;
            }
        }

        EndBlock();
        return position + BitOperations.PopCount(ahead & nonZero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong CoefficientsOfBand()
    {
        var fromStart = ulong.MaxValue << band.Start;
        var upToEnd = ulong.MaxValue >> (JpegBand.LastCoefficient - band.End);
        return fromStart & upToEnd;
    }

    /// <summary>Table G.1: EOBn ends the band in 2^n blocks, and in as many more as the n bits after it say.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long StartEndOfBandRun(long position, ulong window, JpegHuffmanCode code)
    {
        var countBits = code.Run;
        var afterCode = window << code.Length;

        // Two shifts, because one of 64 places would shift nothing.
        var moreBlocks = (int)((afterCode >> 1) >> (WindowBits - 1 - countBits));
        endOfBandRun = (1 << countBits) + moreBlocks;
        isInvalid = !code.IsValid;
        return position + countBits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndBlock()
    {
        if (endOfBandRun > 0)
        {
            endOfBandRun--;
        }
    }
}
