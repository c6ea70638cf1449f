using System.Numerics;
using System.Runtime.CompilerServices;

namespace ImageAssets.Compression;

/// <summary>Chooses the literals and matches that code a stretch of data in the fewest bits, at given costs of symbols.</summary>
internal sealed class CheapestPath(int mostBytes)
{
    // A cost is in sixteenths of a bit, above nine bits that hold a length. So the least of some sums also names its length.
    // Totals wrap around, but only the differences between near ones are compared.
    private const int LengthBits = 9;
    private const int LengthMask = (1 << LengthBits) - 1;
    private const int CostFractionBits = 4;
    private const int OneBit = 1 << (CostFractionBits + LengthBits);

    // The first costs decide where the passes settle. In a photograph a short match is mostly chance, and in posterised art it
    // is the gain. So they come from taking either every match or only the longer ones.
    private const int ShortestSureMatch = 7;

    private readonly int[] costToEnd = new int[mostBytes + 1];
    private readonly Token[] choices = new Token[mostBytes];
    private readonly int[] literalCosts = new int[Token.LiteralAndLengthSymbols];
    private readonly int[] lengthCosts = new int[Token.LongestMatch + 1];
    private readonly int[] distanceCosts = new int[Token.DistanceSymbols];

    public void AddTokens(ReadOnlySpan<byte> stretch, MatchTable matches, Effort effort, List<Token> tokens)
    {
        var eager = CountGreedily(stretch, matches, Token.ShortestMatch);
        var wary = CountGreedily(stretch, matches, ShortestSureMatch);
        if (effort.TriesStarts)
        {
            eager = Pass(stretch, matches, eager, tokens: null);
            wary = Pass(stretch, matches, wary, tokens: null);
        }

        var counts = eager.EstimateBits() <= wary.EstimateBits() ? eager : wary;
        for (var pass = 1; pass <= effort.Passes; pass++)
        {
            counts = Pass(stretch, matches, counts, pass == effort.Passes ? tokens : null);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SymbolCounts CountGreedily(ReadOnlySpan<byte> stretch, MatchTable matches, int shortest)
    {
        var counts = new SymbolCounts();
        var at = 0;
        while (at < stretch.Length)
        {
            var token = matches.At(at) is [.., var longest] && longest.Length >= shortest ? longest : new Token(stretch[at], 0);
            counts.Add(token);
            at += token.Bytes;
        }

        return counts;
    }

    private static void SetCosts(int[] counts, int[] costs, Func<int, int> extraBitsOf)
    {
        // A symbol that has not occurred costs a little more than one that did once.
        var logOfTotal = Entropy.Log2(counts.Sum() + counts.Length / 8);
        for (var symbol = 0; symbol < counts.Length; symbol++)
        {
            var bits = logOfTotal - (counts[symbol] == 0 ? -(1 << Entropy.FractionBits) : Entropy.Log2(counts[symbol]));
            var cost = (bits >> (Entropy.FractionBits - CostFractionBits)) << LengthBits;
            costs[symbol] = Math.Clamp(cost, OneBit, HuffmanCode.LongestCode * OneBit) + (extraBitsOf(symbol) * OneBit);
        }
    }

    private SymbolCounts Pass(ReadOnlySpan<byte> stretch, MatchTable matches, SymbolCounts counts, List<Token>? tokens)
    {
        SetCosts(counts);
        Choose(stretch, matches);
        return Follow(stretch.Length, tokens);
    }

    private void SetCosts(SymbolCounts counts)
    {
        SetCosts(counts.LiteralsAndLengths, literalCosts, Token.ExtraBitsOfLength);
        SetCosts(counts.Distances, distanceCosts, Token.ExtraBitsOfDistance);
        for (var length = Token.ShortestMatch; length <= Token.LongestMatch; length++)
        {
            lengthCosts[length] = literalCosts[Token.LengthSymbol(length)] + length;
        }
    }

    /// <summary>From the end backwards, the cheapest first token from each position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(ReadOnlySpan<byte> stretch, MatchTable matches)
    {
        var next = 0;
        costToEnd[stretch.Length] = next;
        for (var at = stretch.Length - 1; at >= 0; at--)
        {
            var best = literalCosts[stretch[at]];
            var choice = new Token(stretch[at], 0);
            var shortest = Token.ShortestMatch;
            foreach (var match in matches.At(at))
            {
                var longest = Math.Min(match.Length, stretch.Length - at);
                if (longest < shortest)
                {
                    break;
                }

                var cost = CheapestLength(at, shortest, longest, next) + distanceCosts[Token.DistanceSymbol(match.Distance)];
                if (cost < best)
                {
                    best = cost & ~LengthMask;
                    choice = new Token((ushort)(cost & LengthMask), match.Distance);
                }

                shortest = longest + 1;
            }

            next += best;
            costToEnd[at] = next;
            choices[at] = choice;
        }
    }

    /// <summary>The least cost to the end by one of these lengths, less the cost from the next position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CheapestLength(int at, int length, int longest, int next)
    {
        var least = int.MaxValue;
        if (longest - length >= 2 * Vector<int>.Count)
        {
            var leastOfLanes = new Vector<int>(int.MaxValue);
            for (; length + Vector<int>.Count <= longest; length += Vector<int>.Count)
            {
                var rests = new Vector<int>(costToEnd, at + length) - new Vector<int>(next);
                leastOfLanes = Vector.Min(leastOfLanes, rests + new Vector<int>(lengthCosts, length));
            }

            for (var lane = 0; lane < Vector<int>.Count; lane++)
            {
                least = Math.Min(least, leastOfLanes[lane]);
            }
        }

        for (; length <= longest; length++)
        {
            least = Math.Min(least, costToEnd[at + length] - next + lengthCosts[length]);
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SymbolCounts Follow(int length, List<Token>? tokens)
    {
        var counts = new SymbolCounts();
        for (var at = 0; at < length; at += choices[at].Bytes)
        {
            counts.Add(choices[at]);
            tokens?.Add(choices[at]);
        }

        return counts;
    }
}
