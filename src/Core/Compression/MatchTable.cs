using System.Runtime.CompilerServices;

namespace ImageAssets.Compression;

/// <summary>The matches at each position of a stretch of data.</summary>
internal sealed class MatchTable(int mostBytes, Effort effort)
{
    private const int UsualMostMatches = 4;

    // In a run that repeats every few bytes, one position is as good as another, so the finder is told only of its last ones.
    private const int LongestPeriod = 8;
    private const int TailOfRun = 8;

    private readonly Token[] spare = new Token[effort.Depth + 1];
    private readonly MatchFinder finder = new(mostBytes, effort.Depth);
    private readonly int[] firstMatch = new int[mostBytes + 1];
    private readonly Token[] matches =
        new Token[Math.Min(mostBytes, Effort.PositionsInStretch) * UsualMostMatches + effort.Depth + 1];

    /// <summary>Fills the table from an offset, as far as it has room or up to the end. Returns how many bytes that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Fill(ReadOnlySpan<byte> data, int start, int end, int startPosition)
    {
        var count = 0;
        var offset = 0;
        var most = Math.Min(end - start, mostBytes);
        for (var searched = 0; offset < most && searched < Effort.PositionsInStretch && HasRoom(count); searched++)
        {
            firstMatch[offset] = count;
            var canHash = start + offset + MatchFinder.HashedBytes <= data.Length;
            var found = canHash ? finder.Advance(data, start + offset, startPosition + offset, matches.AsSpan(count)) : 0;
            count += found;
            offset++;
            if (found > 0 && matches[count - 1].Length >= effort.GoodLength)
            {
                var longest = matches[count - 1];
                var skipped = Math.Min(longest.Length - 1, most - offset);
                firstMatch.AsSpan(offset, skipped).Fill(count);
                var untold = longest.Distance <= LongestPeriod ? Math.Max(0, skipped - TailOfRun) : 0;
                Tell(data, start + offset + untold, startPosition + offset + untold, skipped - untold);
                offset += skipped;
            }
        }

        firstMatch[offset] = count;
        return offset;
    }

    /// <summary>Each is longer and farther than the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Token> At(int offset) => matches.AsSpan(firstMatch[offset], firstMatch[offset + 1] - firstMatch[offset]);

    /// <summary>Lets later matches start at positions whose own are not wanted.</summary>
    private void Tell(ReadOnlySpan<byte> data, int at, int position, int count)
    {
        for (var i = 0; i < count && at + i + MatchFinder.HashedBytes <= data.Length; i++)
        {
            finder.Advance(data, at + i, position + i, spare);
        }
    }

    private bool HasRoom(int count) => count + effort.Depth + 1 <= matches.Length;
}
