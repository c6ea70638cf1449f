using System.Runtime.CompilerServices;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Takes the symbols of one Huffman table twice: first to count them and choose the table, then to write them.</summary>
internal sealed class JpegSymbolCoder(int tableClass, int destination)
{
    // Tables F.1 and F.2, for 8-bit samples.
    private const int LargestDcCategory = 11;
    private const int LargestAcCategory = 10;

    private const int BitsInInteger = 32;

    private readonly long[] frequencies = new long[JpegTables.MostSymbols];
    private readonly int largestCategory = tableClass == JpegTables.DcClass ? LargestDcCategory : LargestAcCategory;

    // Null where the scan has no symbol for it.
    private JpegOptimalTable? table;

    /// <summary>Null while the symbols are counted.</summary>
    public JpegBitWriter? Writer { get; set; }

    /// <summary>The bits that were counted. Those of the codes are among them once the table is chosen.</summary>
    public long Bits { get; private set; }

    /// <summary>Whether a value is too large for 8-bit samples.</summary>
    public bool IsOutOfRange { get; private set; }

    /// <summary>The table as a DHT segment holds it. Empty if it has no symbol.</summary>
    public byte[] TableBytes() => table?.ToBytes(tableClass, destination) ?? [];

    public void ChooseTable()
    {
        if (!frequencies.AsSpan().ContainsAnyExcept(0))
        {
            return;
        }

        table = new JpegOptimalTable(frequencies);
        for (var symbol = 0; symbol < frequencies.Length; symbol++)
        {
            Bits += frequencies[symbol] * table.Lengths[symbol];
        }
    }

    /// <summary>Clause F.1.2.2: a symbol for the run of zeros and the value's category, and then the value's bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddValue(int run, int magnitude, bool isNegative)
    {
        var category = BitsInInteger - int.LeadingZeroCount(magnitude);
        if (category > largestCategory)
        {
            IsOutOfRange = true;
        }

        // Signs are random, so a branch on them would be mispredicted half of the time.
        var complement = -Unsafe.BitCast<bool, byte>(isNegative);
        AddSymbol(JpegNibbles.Join(run, category), magnitude ^ complement, category);
    }

    /// <summary>A symbol, and the low bits of a value after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSymbol(int symbol, int value, int count)
    {
        if (Writer is { } writer)
        {
            var appended = value & ((1 << count) - 1);
            writer.Write((table!.Codes[symbol] << count) | appended, table.Lengths[symbol] + count);
            return;
        }

        frequencies[symbol]++;
        Bits += count;
    }

    /// <summary>Bits that have no code, the highest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddBits(ulong value, int count)
    {
        if (Writer is not { } writer)
        {
            Bits += count;
            return;
        }

        if (count > BitsInInteger)
        {
            writer.Write((int)(value >> BitsInInteger), count - BitsInInteger);
        }

        writer.Write((int)value, Math.Min(count, BitsInInteger));
    }
}
