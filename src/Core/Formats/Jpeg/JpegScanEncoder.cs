using System.Runtime.CompilerServices;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Writes one sequential scan (clause F.1.2). A first pass counts its symbols, to choose its Huffman tables.</summary>
internal sealed class JpegScanEncoder(JpegPlane[] planes, CancellationToken cancellation)
{
    // Tables F.1 and F.2, for 8-bit samples.
    private const int LargestDcCategory = 11;
    private const int LargestAcCategory = 10;

    private const int EndOfBlock = 0x00;
    private const int ZerosInRun = 16;
    private const int BitsInInteger = 32;

    // The baseline process has two tables of each class. The second and third components are alike, so they share one.
    private static readonly int[] DestinationOfComponent = [0, 1, 1, 0];

    private readonly JpegBlockOrder order = new(planes);
    private readonly Coder[] dcCoders = [new(), new()];
    private readonly Coder[] acCoders = [new(), new()];

    // Null while the symbols are counted.
    private JpegBitWriter? writer;
    private bool isOutOfRange;

    /// <summary>Writes the tables, the header and the data. False if a value is too large for 8-bit samples.</summary>
    public bool WriteTo(MemoryStream output)
    {
        EncodeBlocks();
        if (isOutOfRange)
        {
            return false;
        }

        output.Write(JpegSegment.Create(JpegMarker.Dht, ChooseTables()));
        output.Write(JpegSegment.Create(JpegMarker.Sos, Header()));
        writer = new JpegBitWriter(output);
        EncodeBlocks();
        writer.Finish();
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CategoryOf(int value) => BitsInInteger - int.LeadingZeroCount(Math.Abs(value));

    private byte[] ChooseTables()
    {
        var data = new List<byte>();
        foreach (var destination in DestinationOfComponent.Take(planes.Length).Distinct())
        {
            data.AddRange(dcCoders[destination].ChooseTable().ToBytes(JpegTables.DcClass, destination));
            data.AddRange(acCoders[destination].ChooseTable().ToBytes(JpegTables.AcClass, destination));
        }

        return [.. data];
    }

    private byte[] Header()
    {
        List<byte> data = [(byte)planes.Length];
        for (var component = 0; component < planes.Length; component++)
        {
            var destination = DestinationOfComponent[component];
            data.Add((byte)planes[component].Id);
            data.Add(JpegNibbles.Join(destination, destination));
        }

        return [.. data, .. JpegBand.Whole.ToBytes()];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EncodeBlocks()
    {
        var predictions = new int[planes.Length];
        for (var mcu = 0; mcu < order.McuCount; mcu++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var unit = 0; unit < order.UnitsInMcu; unit++)
            {
                var component = order.ComponentOf(unit);
                var destination = DestinationOfComponent[component];
                var block = order.Block(mcu, unit);

                // A block outside the picture costs least as a flat copy of the one before.
                var dc = block.IsEmpty ? predictions[component] : block[0];
                EncodeValue(dcCoders[destination], run: 0, dc - predictions[component], LargestDcCategory);
                predictions[component] = dc;
                EncodeAc(acCoders[destination], block);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EncodeAc(Coder coder, ReadOnlySpan<short> block)
    {
        var last = block.LastIndexOfAnyExcept((short)0);
        var run = 0;
        for (var k = 1; k <= last; k++)
        {
            if (block[k] == 0)
            {
                run++;
                continue;
            }

            for (; run >= ZerosInRun; run -= ZerosInRun)
            {
                EncodeSymbol(coder, JpegHuffmanCode.ZeroRunLength);
            }

            EncodeValue(coder, run, block[k], LargestAcCategory);
            run = 0;
        }

        if (last < JpegBand.LastCoefficient)
        {
            EncodeSymbol(coder, EndOfBlock);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EncodeValue(Coder coder, int run, int value, int largestCategory)
    {
        var category = CategoryOf(value);
        isOutOfRange |= category > largestCategory;
        EncodeSymbol(coder, JpegNibbles.Join(run, category));
        writer?.Write(value < 0 ? value - 1 : value, category);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EncodeSymbol(Coder coder, int symbol)
    {
        if (coder.Table is { } table)
        {
            writer!.Write(table.Codes[symbol], table.Lengths[symbol]);
        }
        else
        {
            coder.Frequencies[symbol]++;
        }
    }

    /// <summary>What is counted for one Huffman table, and then the table.</summary>
    private sealed class Coder
    {
        public long[] Frequencies { get; } = new long[JpegTables.MostSymbols];

        public JpegOptimalTable? Table { get; private set; }

        public JpegOptimalTable ChooseTable() => Table = new JpegOptimalTable(Frequencies);
    }
}
