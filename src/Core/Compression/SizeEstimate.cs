using System.Runtime.CompilerServices;

namespace ImageAssets.Compression;

/// <summary>A quick guess at the bits that data deflates to, good for choosing between forms of one picture.</summary>
internal sealed class SizeEstimate
{
    private const int TokensInBlock = 16 << 10;
    private const int Depth = 12;

    // Chains of the positions with one hash, counted from 1.
    private readonly int[] newest = new int[1 << MatchFinder.HashBits];
    private readonly int[] older = new int[Token.Window];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Bits(ReadOnlySpan<byte> data)
    {
        Array.Clear(newest);
        var counts = new SymbolCounts();
        var hashable = data.Length - MatchFinder.HashedBytes + 1;
        long bits = 0;
        var at = 0;
        for (var tokens = 1; at < hashable; tokens++)
        {
            var token = LongestMatch(data, at, Link(data, at));
            counts.Add(token);

            // The middle of a run would only fill the chains with copies of itself.
            var end = at + token.Bytes;
            var isRun = token.Distance < token.Length;
            for (at = isRun ? Math.Max(at + 1, end - MatchFinder.HashedBytes) : at + 1; at < Math.Min(end, hashable); at++)
            {
                Link(data, at);
            }

            at = end;
            if (tokens % TokensInBlock == 0)
            {
                bits += counts.EstimateBits();
                counts = new SymbolCounts();
            }
        }

        return bits + counts.EstimateBits();
    }

    /// <summary>Puts a position at the head of its chain, and returns the one that was there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Link(ReadOnlySpan<byte> data, int at)
    {
        ref var head = ref newest[MatchFinder.Hash(MatchFinder.FourBytes(data, at))];
        var previous = head;
        older[at & (Token.Window - 1)] = previous;
        head = at + 1;
        return previous;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Token LongestMatch(ReadOnlySpan<byte> data, int at, int candidate)
    {
        var most = Math.Min(Token.LongestMatch, data.Length - at);
        var best = new Token(data[at], 0);
        var bestLength = MatchFinder.HashedBytes - 1;
        for (var left = Depth; left > 0 && candidate > 0 && at - candidate < Token.Window - 1 && bestLength < most; left--)
        {
            var earlier = candidate - 1;
            var mayBeLonger = data[earlier + bestLength] == data[at + bestLength];
            var length = mayBeLonger ? MatchFinder.Extend(data, at, earlier, 0, most) : 0;
            if (length > bestLength)
            {
                bestLength = length;
                best = new Token((ushort)length, (ushort)(at - earlier));
            }

            candidate = older[earlier & (Token.Window - 1)];
        }

        return best;
    }
}
