namespace ImageAssets.Compression;

/// <summary>A canonical prefix code (RFC 1951, section 3.2.2). Each code's bits are in the order of writing.</summary>
internal sealed class HuffmanCode
{
    public const int LongestCode = 15;

    public HuffmanCode(byte[] lengths)
    {
        Lengths = lengths;
        Codes = new int[lengths.Length];
        var next = 0;
        for (var length = 1; length <= LongestCode; length++)
        {
            for (var symbol = 0; symbol < lengths.Length; symbol++)
            {
                if (lengths[symbol] == length)
                {
                    Codes[symbol] = Reverse(next, length);
                    next++;
                }
            }

            next <<= 1;
        }
    }

    public byte[] Lengths { get; }

    public int[] Codes { get; }

    /// <summary>The code always has two symbols or more, since some decoders refuse an incomplete one.</summary>
    public static HuffmanCode For(int[] counts, int longest = LongestCode)
    {
        var symbols = Enumerable.Range(0, counts.Length).Where(symbol => counts[symbol] > 0).ToList();
        for (var filler = 0; symbols.Count < 2; filler++)
        {
            if (counts[filler] == 0)
            {
                symbols.Add(filler);
            }
        }

        symbols.Sort((left, right) => counts[left] != counts[right] ? counts[left] - counts[right] : left - right);
        var perLength = CountDepths(symbols.ConvertAll(symbol => (long)counts[symbol]));
        Shorten(perLength, longest);

        // The rarest symbols get the longest codes.
        var lengths = new byte[counts.Length];
        var length = longest;
        foreach (var symbol in symbols)
        {
            while (perLength[length] == 0)
            {
                length--;
            }

            lengths[symbol] = (byte)length;
            perLength[length]--;
        }

        return new HuffmanCode(lengths);
    }

    public long BitsFor(int[] counts)
    {
        long bits = 0;
        for (var symbol = 0; symbol < counts.Length; symbol++)
        {
            bits += (long)counts[symbol] * Lengths[symbol];
        }

        return bits;
    }

    /// <summary>How many leaves Huffman's tree has at each depth. The weights ascend.</summary>
    private static int[] CountDepths(List<long> weights)
    {
        var leaves = weights.Count;
        var parents = new int[(2 * leaves) - 1];
        var nextLeaf = 0;
        var nextNode = leaves;
        while (weights.Count < parents.Length)
        {
            var first = TakeLightest();
            var second = TakeLightest();
            weights.Add(weights[first] + weights[second]);
        }

        var depths = new int[parents.Length];
        var perLength = new int[Math.Max(leaves, LongestCode) + 1];
        for (var node = parents.Length - 2; node >= 0; node--)
        {
            depths[node] = depths[parents[node]] + 1;
            perLength[depths[node]] += node < leaves ? 1 : 0;
        }

        return perLength;

        int TakeLightest()
        {
            var isLeaf = nextLeaf < leaves && (nextNode == weights.Count || weights[nextLeaf] <= weights[nextNode]);
            var taken = isLeaf ? nextLeaf++ : nextNode++;
            parents[taken] = weights.Count;
            return taken;
        }
    }

    // Of two leaves that are too deep, one takes their parent's place, and the other pairs up with a leaf higher in the tree.
    private static void Shorten(int[] perLength, int longest)
    {
        for (var length = perLength.Length - 1; length > longest; length--)
        {
            while (perLength[length] > 0)
            {
                var shorter = Array.FindLastIndex(perLength, length - 2, count => count > 0);
                perLength[length] -= 2;
                perLength[length - 1]++;
                perLength[shorter + 1] += 2;
                perLength[shorter]--;
            }
        }
    }

    private static int Reverse(int code, int length)
    {
        var reversed = 0;
        for (var bit = 0; bit < length; bit++)
        {
            reversed = (reversed << 1) | ((code >> bit) & 1);
        }

        return reversed;
    }
}
