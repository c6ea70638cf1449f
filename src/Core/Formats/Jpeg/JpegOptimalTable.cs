namespace ImageAssets.Formats.Jpeg;

/// <summary>The Huffman table that suits how often each symbol occurs (annex K.2), for writing.</summary>
internal sealed class JpegOptimalTable
{
    private const int MostBits = JpegHuffmanCode.MostBits;

    // A symbol that is never written takes the code of all ones, which no table may have.
    private const int Reserved = JpegTables.MostSymbols;
    private const int NoSymbol = -1;

    // BITS, from length 1 up, and HUFFVAL.
    private readonly byte[] counts;
    private readonly byte[] symbols;

    /// <param name="frequencies">For each symbol. At least one is not zero.</param>
    public JpegOptimalTable(long[] frequencies)
    {
        var sizes = FindCodeSizes([.. frequencies, 1]);
        var used = Enumerable.Range(0, Reserved).Where(symbol => sizes[symbol] > 0);
        symbols = [.. used.OrderBy(symbol => sizes[symbol]).Select(symbol => (byte)symbol)];
        counts = CountCodes(sizes);
        AssignCodes();
    }

    /// <summary>EHUFCO: each symbol's code.</summary>
    public int[] Codes { get; } = new int[JpegTables.MostSymbols];

    /// <summary>EHUFSI: the length of each symbol's code.</summary>
    public int[] Lengths { get; } = new int[JpegTables.MostSymbols];

    /// <summary>The table as a DHT segment holds it (clause B.2.4.2).</summary>
    public byte[] ToBytes(int tableClass, int destination) => [JpegNibbles.Join(tableClass, destination), .. counts, .. symbols];

    /// <summary>Figure K.1: joins the two rarest trees until one is left. Each join adds a bit to all of their codes.</summary>
    private static int[] FindCodeSizes(long[] frequencies)
    {
        var sizes = new int[frequencies.Length];
        var treeOf = Enumerable.Range(0, frequencies.Length).ToArray();
        while (true)
        {
            var rarest = FindRarest(frequencies, except: NoSymbol);
            var next = FindRarest(frequencies, except: rarest);
            if (next == NoSymbol)
            {
                return sizes;
            }

            frequencies[rarest] += frequencies[next];
            frequencies[next] = 0;
            for (var symbol = 0; symbol < sizes.Length; symbol++)
            {
                if (treeOf[symbol] == rarest || treeOf[symbol] == next)
                {
                    treeOf[symbol] = rarest;
                    sizes[symbol]++;
                }
            }
        }
    }

    // Among equals the largest symbol wins, so that the reserved one gets a longest code.
    private static int FindRarest(long[] frequencies, int except)
    {
        var rarest = NoSymbol;
        var least = long.MaxValue;
        for (var symbol = 0; symbol < frequencies.Length; symbol++)
        {
            var frequency = frequencies[symbol];
            if (frequency > 0 && frequency <= least && symbol != except)
            {
                rarest = symbol;
                least = frequency;
            }
        }

        return rarest;
    }

    /// <summary>Figures K.2 and K.3: how many codes there are of each length, once none has more than 16 bits.</summary>
    private static byte[] CountCodes(int[] sizes)
    {
        var ofLength = new int[sizes.Length];
        foreach (var size in sizes.Where(size => size > 0))
        {
            ofLength[size]++;
        }

        for (var length = ofLength.Length - 1; length > MostBits; length--)
        {
            while (ofLength[length] > 0)
            {
                ShortenPair(ofLength, length);
            }
        }

        var lengthOfReserved = Array.FindLastIndex(ofLength, count => count > 0);
        ofLength[lengthOfReserved]--;
        return [.. ofLength.Skip(1).Take(MostBits).Select(count => (byte)count)];
    }

    // Of two longest codes, one takes their common prefix. The other shares the place of a shorter code, which grows by a bit.
    private static void ShortenPair(int[] ofLength, int length)
    {
        var shorter = Array.FindLastIndex(ofLength, length - 2, count => count > 0);
        ofLength[length] -= 2;
        ofLength[length - 1]++;
        ofLength[shorter]--;
        ofLength[shorter + 1] += 2;
    }

    /// <summary>Annex C.</summary>
    private void AssignCodes()
    {
        var code = 0;
        var first = 0;
        for (var length = 1; length <= MostBits; length++)
        {
            var count = counts[length - 1];
            foreach (var symbol in symbols.AsSpan(first, count))
            {
                Codes[symbol] = code;
                Lengths[symbol] = length;
                code++;
            }

            first += count;
            code <<= 1;
        }
    }
}
