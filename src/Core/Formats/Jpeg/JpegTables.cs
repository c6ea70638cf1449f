namespace ImageAssets.Formats.Jpeg;

/// <summary>The Huffman tables of one data unit; null for a kind of code that the scan does not hold.</summary>
internal sealed record JpegUnitTables(JpegHuffmanTable? Dc, JpegHuffmanTable? Ac);

/// <summary>The Huffman and quantization tables in force (clause B.2.4).</summary>
internal sealed class JpegTables
{
    /// <summary>How many tables of each kind can be in force at once.</summary>
    public const int Destinations = 4;

    // Tc: the class of a Huffman table.
    public const int DcClass = 0;
    public const int AcClass = 1;

    // Pq: the size of a quantization table's elements.
    public const int BytePrecision = 0;
    public const int WordPrecision = 1;

    public const int MostSymbols = 256;

    private const int Classes = 2;

    // A Huffman table is its class and destination, BITS, and HUFFVAL.
    private const int CountsOffset = 1;
    private const int SymbolsOffset = CountsOffset + JpegHuffmanCode.MostBits;

    private const int LargestDcCategory = 15;
    private const int LargestLosslessCategory = 16;

    // A quantization table is its precision (Pq) and destination, and an element for each coefficient.
    private const int ElementsOffset = 1;

    private readonly JpegHuffmanTable?[] huffman = new JpegHuffmanTable?[Classes * Destinations];
    private readonly ushort[]?[] quantization = new ushort[]?[Destinations];

    /// <summary>Whether a scan relied on the tables that decoders supply for Motion JPEG frames.</summary>
    public bool UsesTypicalTables { get; private set; }

    /// <summary>The elements of the component's table, in zigzag order.</summary>
    public ushort[]? QuantizationOf(JpegComponent component) => quantization[component.QuantizationTable];

    public bool HasQuantizationFor(JpegScan scan)
    {
        foreach (var entry in scan.Components)
        {
            if (QuantizationOf(entry.Component) is null)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The tables for each data unit of the scan's MCU, or null if one is missing or invalid.</summary>
    public JpegUnitTables[]? SelectFor(JpegScan scan)
    {
        var units = new List<JpegUnitTables>();
        foreach (var entry in scan.Components)
        {
            if (SelectFor(scan.Kind, entry) is not { } tables)
            {
                return null;
            }

            for (var unit = 0; unit < scan.UnitsOf(entry.Component); unit++)
            {
                units.Add(tables);
            }
        }

        return units.ToArray();
    }

    /// <summary>Reads the data of a DHT segment (clause B.2.4.2). False if it is malformed.</summary>
    public bool ReadHuffman(ReadOnlySpan<byte> data)
    {
        while (data.Length >= SymbolsOffset)
        {
            var tableClass = JpegNibbles.High(data[0]);
            var destination = JpegNibbles.Low(data[0]);
            if (tableClass >= Classes || destination >= Destinations)
            {
                return false;
            }

            var counts = data[CountsOffset..SymbolsOffset];
            var symbolCount = Sum(counts);
            var size = SymbolsOffset + symbolCount;
            if (symbolCount > MostSymbols || size > data.Length)
            {
                return false;
            }

            huffman[Slot(tableClass, destination)] = new JpegHuffmanTable(counts, data[SymbolsOffset..size]);
            data = data[size..];
        }

        return data.IsEmpty;
    }

    /// <summary>Reads the data of a DQT segment (clause B.2.4.1). False if it is malformed.</summary>
    public bool ReadQuantization(ReadOnlySpan<byte> data)
    {
        while (!data.IsEmpty)
        {
            var precision = JpegNibbles.High(data[0]);
            var destination = JpegNibbles.Low(data[0]);
            if (precision > WordPrecision || destination >= Destinations)
            {
                return false;
            }

            var elementSize = precision == BytePrecision ? sizeof(byte) : sizeof(ushort);
            var size = ElementsOffset + (JpegBand.CoefficientsInBlock * elementSize);
            if (size > data.Length)
            {
                return false;
            }

            quantization[destination] = ReadElements(data[ElementsOffset..size], precision);
            data = data[size..];
        }

        return true;
    }

    private static int Slot(int tableClass, int destination) => (tableClass * Destinations) + destination;

    private static ushort[] ReadElements(ReadOnlySpan<byte> data, int precision)
    {
        var elements = new ushort[JpegBand.CoefficientsInBlock];
        for (var k = 0; k < elements.Length; k++)
        {
            elements[k] = precision == BytePrecision ? data[k] : (ushort)data.U16Be(k * sizeof(ushort));
        }

        return elements;
    }

    private static int Sum(ReadOnlySpan<byte> counts)
    {
        var sum = 0;
        foreach (var count in counts)
        {
            sum += count;
        }

        return sum;
    }

    private JpegUnitTables? SelectFor(JpegScanKind kind, JpegScanComponent entry)
    {
        var needsDc = kind is JpegScanKind.Sequential or JpegScanKind.Lossless or JpegScanKind.FirstDc;
        var needsAc = kind is JpegScanKind.Sequential or JpegScanKind.FirstAc or JpegScanKind.RefinedAc;
        var dc = needsDc ? FindHuffman(DcClass, entry.DcTable) : null;
        var ac = needsAc ? FindHuffman(AcClass, entry.AcTable) : null;
        if ((needsDc && dc is null) || (needsAc && ac is null))
        {
            return null;
        }

        var largestCategory = kind == JpegScanKind.Lossless ? LargestLosslessCategory : LargestDcCategory;
        if (dc is not null && dc.LargestSymbol > largestCategory)
        {
            return null;
        }

        return new JpegUnitTables(dc, ac);
    }

    private JpegHuffmanTable? FindHuffman(int tableClass, int destination)
    {
        if (destination >= Destinations)
        {
            return null;
        }

        var slot = Slot(tableClass, destination);
        if (huffman[slot] is null && JpegTypicalTables.Covers(destination))
        {
            var typical = new JpegTables();
            typical.ReadHuffman(JpegTypicalTables.Create());
            huffman[slot] = typical.huffman[slot];
            UsesTypicalTables = true;
        }

        var table = huffman[slot];
        return table is { IsValid: true } ? table : null;
    }
}
