using System.Runtime.CompilerServices;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Decodes one scan into its blocks (annexes F and G). The verifier has found its codes sound.</summary>
/// <param name="data">The scan.</param>
/// <param name="order">Its blocks.</param>
/// <param name="bits">Room for its longest restart interval.</param>
/// <param name="cancellation">Is looked at for each MCU.</param>
internal sealed class JpegScanDecoder(JpegScanData data, JpegBlockOrder order, byte[] bits, CancellationToken cancellation)
{
    private const int WindowBits = 64;

    private static readonly JpegBand AcOfSequentialScan = new(1, JpegBand.LastCoefficient, 0, 0);

    private readonly JpegScanKind kind = data.Scan.Kind;
    private readonly JpegBand band = data.Scan.Frame.IsProgressive ? data.Scan.Band : AcOfSequentialScan;

    // PRED: each component's last DC value.
    private readonly int[] predictions = new int[JpegScan.MostComponents];
    private readonly short[] blockOutside = new short[JpegBand.CoefficientsInBlock];

    private long position;

    // EOBRUN: the blocks, counting the current one, that have no more codes in this band.
    private int endOfBandRun;
    private bool overflows;

    /// <summary>False if a coefficient needs more than 16 bits.</summary>
    public bool Run(ReadOnlySpan<byte> file)
    {
        var mcusInInterval = data.RestartInterval == 0 ? order.McuCount : data.RestartInterval;
        var start = data.Start;
        for (var mcu = 0; mcu < order.McuCount && !overflows; mcu++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (mcu % mcusInInterval == 0)
            {
                start = JpegEntropySegment.Copy(file, start, bits).End + JpegMarker.Size;
                position = 0;
                endOfBandRun = 0;
                Array.Clear(predictions);
            }

            ReadMcu(mcu);
        }

        return !overflows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadMcu(int mcu)
    {
        for (var unit = 0; unit < order.UnitsInMcu; unit++)
        {
            var inside = order.Block(mcu, unit);
            var block = inside.IsEmpty ? blockOutside : inside;
            var tables = data.Units[unit];
            switch (kind)
            {
                case JpegScanKind.FirstDc:
                    ReadDc(block, tables.Dc!, order.ComponentOf(unit));
                    break;
                case JpegScanKind.RefinedDc:
                    block[0] |= (short)(Receive(1) << band.Low);
                    break;
                case JpegScanKind.FirstAc:
                    ReadBand(block, tables.Ac!);
                    break;
                case JpegScanKind.RefinedAc:
                    RefineBand(block, tables.Ac!);
                    break;
                default:
                    ReadDc(block, tables.Dc!, order.ComponentOf(unit));
                    ReadBand(block, tables.Ac!);
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadDc(Span<short> block, JpegHuffmanTable table, int component)
    {
        predictions[component] += ReceiveSigned(ReadCode(table).ExtraBits);
        block[0] = Scale(predictions[component]);
    }

    /// <summary>Clauses F.2.2.2 and G.1.2.2: the first bits of a band, or all of a sequential block's AC coefficients.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadBand(Span<short> block, JpegHuffmanTable table)
    {
        for (var k = band.Start; k <= band.End && endOfBandRun == 0; k++)
        {
            var code = ReadCode(table);
            if (code.EndsBand())
            {
                StartEndOfBandRun(code);
                break;
            }

            k += code.Run;
            if (code.ExtraBits != 0)
            {
                block[k] = Scale(ReceiveSigned(code.ExtraBits));
            }
        }

        EndBlock();
    }

    /// <summary>Clause G.1.2.3: one more bit of each coefficient in a band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RefineBand(Span<short> block, JpegHuffmanTable table)
    {
        var k = band.Start;
        while (k <= band.End && endOfBandRun == 0)
        {
            var code = ReadCode(table);
            if (code.EndsBand())
            {
                StartEndOfBandRun(code);
                break;
            }

            // A new coefficient's sign comes before the corrections of those that its run passes.
            var value = ReceiveSigned(code.ExtraBits);
            k = CorrectWhilePassing(block, k, zeros: code.Run);
            if (value != 0)
            {
                block[k] = Scale(value);
            }

            k++;
        }

        CorrectWhilePassing(block, k, zeros: JpegBand.CoefficientsInBlock);
        EndBlock();
    }

    /// <summary>Passes this many zeros, and corrects the coefficients between. Returns where the next zero is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CorrectWhilePassing(Span<short> block, int k, int zeros)
    {
        for (; k <= band.End; k++)
        {
            if (block[k] != 0)
            {
                var correction = Receive(1) << band.Low;
                block[k] += (short)(block[k] > 0 ? correction : -correction);
            }
            else if (zeros == 0)
            {
                break;
            }
            else
            {
                zeros--;
            }
        }

        return k;
    }

    /// <summary>Table G.1. In a sequential scan, any such code ends only its own block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartEndOfBandRun(JpegHuffmanCode code)
    {
        if (kind != JpegScanKind.Sequential)
        {
            endOfBandRun = (1 << code.Run) + Receive(code.Run);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndBlock()
    {
        if (endOfBandRun > 0)
        {
            endOfBandRun--;
        }
    }

    /// <summary>Undoes the point transform (clause A.4).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private short Scale(int value)
    {
        var scaled = (long)value << band.Low;
        overflows |= scaled is > short.MaxValue or < -short.MaxValue;
        return (short)scaled;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private JpegHuffmanCode ReadCode(JpegHuffmanTable table)
    {
        var code = table.Decode(JpegEntropyWalk.Peek(bits, position));
        position += code.Length;
        return code;
    }

    /// <summary>RECEIVE (figure F.17).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Receive(int count)
    {
        var window = JpegEntropyWalk.Peek(bits, position);
        position += count;

        // Two shifts, because one of 64 places would shift nothing.
        return (int)((window >> 1) >> (WindowBits - 1 - count));
    }

    /// <summary>RECEIVE and EXTEND (figure F.12): the lower half of a category stands for its negative values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReceiveSigned(int count)
    {
        var value = Receive(count);
        var range = 1 << count;
        return value < range >> 1 ? value - range + 1 : value;
    }
}
