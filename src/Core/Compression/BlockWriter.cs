using System.Runtime.CompilerServices;

namespace ImageAssets.Compression;

/// <summary>Cuts tokens into blocks where new codes pay for their header, and writes them.</summary>
internal static class BlockWriter
{
    private const int TokensInSegment = 512;
    private const int FixedType = 1;
    private const int DynamicType = 2;
    private const int BitsOfType = 2;

    // RFC 1951, section 3.2.6.
    private static readonly HuffmanCode FixedLiterals = new([.. Run(144, 8), .. Run(112, 9), .. Run(24, 7), .. Run(8, 8)]);
    private static readonly HuffmanCode FixedDistances = new([.. Run(32, 5)]);

    public static void Write(ReadOnlySpan<Token> tokens, bool isLast, BitWriter bits)
    {
        foreach (var block in Split(tokens))
        {
            WriteBlock(tokens[..block.Length], block.Counts, isLast && block.Length == tokens.Length, bits);
            tokens = tokens[block.Length..];
        }
    }

    private static IEnumerable<byte> Run(int count, byte length) => Enumerable.Repeat(length, count);

    /// <summary>Starts from short segments, and joins the neighbours that gain most by it, while any do.</summary>
    private static List<Block> Split(ReadOnlySpan<Token> tokens)
    {
        var blocks = new List<Block>();
        do
        {
            var segment = tokens[..Math.Min(TokensInSegment, tokens.Length)];
            blocks.Add(new Block(segment.Length, SymbolCounts.Of(segment)));
            tokens = tokens[segment.Length..];
        }
        while (!tokens.IsEmpty);

        var gains = Enumerable.Range(0, blocks.Count - 1).Select(GainAt).ToList();
        while (gains.Count > 0 && gains.Max() is > 0 and var best)
        {
            var at = gains.IndexOf(best);
            blocks[at] = Join(at);
            blocks.RemoveAt(at + 1);
            gains.RemoveAt(at);
            for (var pair = Math.Max(0, at - 1); pair <= at && pair < gains.Count; pair++)
            {
                gains[pair] = GainAt(pair);
            }
        }

        return blocks;

        Block Join(int at) => new(blocks[at].Length + blocks[at + 1].Length, blocks[at].Counts.Plus(blocks[at + 1].Counts));

        long GainAt(int at) => blocks[at].Bits + blocks[at + 1].Bits - Join(at).Bits;
    }

    private static void WriteBlock(ReadOnlySpan<Token> tokens, SymbolCounts counts, bool isLast, BitWriter bits)
    {
        counts.LiteralsAndLengths[Token.EndOfBlock] = 1;
        var literals = HuffmanCode.For(counts.LiteralsAndLengths);
        var distances = HuffmanCode.For(counts.Distances);
        var header = new BlockHeader(literals, distances);
        var dynamicBits = header.Bits + literals.BitsFor(counts.LiteralsAndLengths) + distances.BitsFor(counts.Distances);
        var fixedBits = FixedLiterals.BitsFor(counts.LiteralsAndLengths) + FixedDistances.BitsFor(counts.Distances);

        bits.Write(isLast ? 1 : 0, 1);
        if (fixedBits <= dynamicBits)
        {
            bits.Write(FixedType, BitsOfType);
            WriteTokens(tokens, FixedLiterals, FixedDistances, bits);
            return;
        }

        bits.Write(DynamicType, BitsOfType);
        header.WriteTo(bits);
        WriteTokens(tokens, literals, distances, bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteTokens(ReadOnlySpan<Token> tokens, HuffmanCode literals, HuffmanCode distances, BitWriter bits)
    {
        foreach (var token in tokens)
        {
            if (token.IsLiteral)
            {
                bits.Write(literals, token.Length);
                continue;
            }

            var lengthSymbol = Token.LengthSymbol(token.Length);
            bits.Write(literals, lengthSymbol);
            bits.Write(token.Length - Token.ShortestMatch, Token.ExtraBitsOfLength(lengthSymbol));

            var distanceSymbol = Token.DistanceSymbol(token.Distance);
            bits.Write(distances, distanceSymbol);
            bits.Write(token.Distance - 1, Token.ExtraBitsOfDistance(distanceSymbol));
        }

        bits.Write(literals, Token.EndOfBlock);
    }

    private sealed record Block(int Length, SymbolCounts Counts)
    {
        public long Bits { get; } = Counts.EstimateBits();
    }
}
