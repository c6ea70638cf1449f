using System.Runtime.CompilerServices;

namespace ImageAssets.Formats.Jpeg;

/// <summary>One scan to write (clauses F.1.2 and G.1.2). A first pass counts its symbols, to choose its Huffman tables.</summary>
internal sealed class JpegScanEncoder
{
    // The baseline process has two tables of each class. The second and third components are alike, so they share one.
    private static readonly int[] DestinationOfComponent = [0, 1, 1, 0];

    private readonly JpegSymbolCoder[] dcCoders = [new(JpegTables.DcClass, 0), new(JpegTables.DcClass, 1)];
    private readonly JpegSymbolCoder[] acCoders = [new(JpegTables.AcClass, 0), new(JpegTables.AcClass, 1)];
    private readonly JpegPlane[] planes;
    private readonly CancellationToken cancellation;

    private JpegScanEncoder(JpegPlane[] planes, JpegBand band, CancellationToken cancellation)
    {
        this.planes = planes;
        this.cancellation = cancellation;
        Band = band;
    }

    public JpegBand Band { get; }

    /// <summary>The bytes that it will take, but for the zeros that are stuffed in.</summary>
    public long Size { get; private set; }

    /// <summary>Whether a value is too large for 8-bit samples, so that the scan must not be written.</summary>
    public bool IsOutOfRange => Coders.Any(coder => coder.IsOutOfRange);

    private IEnumerable<JpegSymbolCoder> Coders => dcCoders.Concat(acCoders);

    /// <summary>Makes the first pass.</summary>
    public static JpegScanEncoder Measure(JpegPlane[] planes, JpegBand band, CancellationToken cancellation)
    {
        var scan = new JpegScanEncoder(planes, band, cancellation);
        scan.EncodeBlocks();
        foreach (var coder in scan.Coders)
        {
            coder.ChooseTable();
        }

        var bits = scan.Coders.Sum(coder => coder.Bits);
        scan.Size = scan.Segments().Length + (bits / JpegEntropySegment.BitsInByte);
        return scan;
    }

    /// <summary>Writes the tables, the header and the data.</summary>
    public void WriteTo(MemoryStream output)
    {
        output.Write(Segments());
        var writer = new JpegBitWriter(output);
        foreach (var coder in Coders)
        {
            coder.Writer = writer;
        }

        EncodeBlocks();
        writer.Finish();
    }

    private byte[] Segments()
    {
        byte[] tables = [.. Coders.SelectMany(coder => coder.TableBytes())];
        var header = JpegSegment.Create(JpegMarker.Sos, Header());
        return tables.Length == 0 ? header : [.. JpegSegment.Create(JpegMarker.Dht, tables), .. header];
    }

    private byte[] Header()
    {
        List<byte> data = [(byte)planes.Length];
        for (var component = 0; component < planes.Length; component++)
        {
            var destination = DestinationOfComponent[component];
            var dcTable = Band.IsRefinement ? 0 : destination;
            var acTable = Band.HasAc ? destination : 0;
            data.Add((byte)planes[component].Id);
            data.Add(JpegNibbles.Join(dcTable, acTable));
        }

        return [.. data, .. Band.ToBytes()];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EncodeBlocks()
    {
        var order = new JpegBlockOrder(planes);
        var predictions = new int[planes.Length];
        var bands = Array.ConvertAll(acCoders, coder => new JpegBandEncoder(Band, coder));
        for (var mcu = 0; mcu < order.McuCount; mcu++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var unit = 0; unit < order.UnitsInMcu; unit++)
            {
                var component = order.ComponentOf(unit);
                var destination = DestinationOfComponent[component];
                var block = order.Block(mcu, unit);
                if (!Band.IsAc)
                {
                    EncodeDc(dcCoders[destination], block, ref predictions[component]);
                }

                if (Band.HasAc)
                {
                    bands[destination].Encode(block);
                }
            }
        }

        // Only a scan of one component has runs.
        bands[0].EndRun();
    }

    /// <summary>Clauses F.1.2.1 and G.1.2.1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EncodeDc(JpegSymbolCoder coder, ReadOnlySpan<short> block, ref int prediction)
    {
        // A block outside the picture costs least as a flat copy of the one before.
        var dc = block.IsEmpty ? prediction : block[0] >> Band.Low;
        if (Band.IsRefinement)
        {
            coder.AddBits((uint)dc & 1, count: 1);
            return;
        }

        var difference = dc - prediction;
        coder.AddValue(run: 0, Math.Abs(difference), difference < 0);
        prediction = dc;
    }
}
