using System.Runtime.CompilerServices;

namespace ImageAssets.Compression;

/// <summary>How often each of Deflate's symbols occurs in some tokens.</summary>
internal sealed class SymbolCounts
{
    // About what a dynamic block's header takes.
    private const int HeaderBits = 90;
    private const int HeaderBitsForSymbol = 4;

    public int[] LiteralsAndLengths { get; } = new int[Token.LiteralAndLengthSymbols];

    public int[] Distances { get; } = new int[Token.DistanceSymbols];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SymbolCounts Of(ReadOnlySpan<Token> tokens)
    {
        var counts = new SymbolCounts();
        foreach (var token in tokens)
        {
            counts.Add(token);
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Token token)
    {
        if (token.IsLiteral)
        {
            LiteralsAndLengths[token.Length]++;
            return;
        }

        LiteralsAndLengths[Token.LengthSymbol(token.Length)]++;
        Distances[Token.DistanceSymbol(token.Distance)]++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SymbolCounts Plus(SymbolCounts other)
    {
        var sum = new SymbolCounts();
        for (var symbol = 0; symbol < LiteralsAndLengths.Length; symbol++)
        {
            sum.LiteralsAndLengths[symbol] = LiteralsAndLengths[symbol] + other.LiteralsAndLengths[symbol];
        }

        for (var symbol = 0; symbol < Distances.Length; symbol++)
        {
            sum.Distances[symbol] = Distances[symbol] + other.Distances[symbol];
        }

        return sum;
    }

    /// <summary>About how many bits these tokens take as one block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long EstimateBits()
    {
        var unused = LiteralsAndLengths.AsSpan().Count(0) + Distances.AsSpan().Count(0);
        var used = LiteralsAndLengths.Length + Distances.Length - unused;
        var bits = (Entropy.Of(LiteralsAndLengths) + Entropy.Of(Distances)) >> Entropy.FractionBits;
        for (var symbol = Token.EndOfBlock; symbol < LiteralsAndLengths.Length; symbol++)
        {
            bits += (long)LiteralsAndLengths[symbol] * Token.ExtraBitsOfLength(symbol);
        }

        for (var symbol = 0; symbol < Distances.Length; symbol++)
        {
            bits += (long)Distances[symbol] * Token.ExtraBitsOfDistance(symbol);
        }

        return bits + HeaderBits + (HeaderBitsForSymbol * used);
    }
}
