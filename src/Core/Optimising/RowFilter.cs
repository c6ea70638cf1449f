using System.Numerics;
using System.Runtime.CompilerServices;
using ImageAssets.Compression;
using ImageAssets.Formats.Png;

namespace ImageAssets.Optimising;

/// <summary>The first five use one of PNG's filter types for every row. The others choose a type for each row.</summary>
internal enum FilterStrategy
{
    None = PngFilters.None,
    Sub = PngFilters.Sub,
    Up = PngFilters.Up,
    Average = PngFilters.Average,
    Paeth = PngFilters.Paeth,
    LeastEntropy,
    FewestPairs,
}

/// <summary>Turns rows into scanlines, one after another.</summary>
internal sealed class RowFilter
{
    private readonly int rowBytes;
    private readonly int step;
    private readonly int[] counts = new int[byte.MaxValue + 1];
    private readonly ulong[] seenPairs = new ulong[(ushort.MaxValue + 1) / 64];
    private readonly byte[][] scanlines;

    // Each starts with a pixel of zeros, and ends with room for a whole vector.
    private byte[] row;
    private byte[] above;

    public RowFilter(PngLayout layout)
    {
        rowBytes = layout.RowBytes;
        step = layout.Header.FilterStep;
        row = new byte[step + rowBytes + Vector<byte>.Count];
        above = new byte[row.Length];
        scanlines = [.. Enumerable.Range(0, PngFilters.Paeth + 1).Select(_ => new byte[row.Length])];
    }

    public void MoveTo(ReadOnlySpan<byte> next)
    {
        var spare = above;
        above = row;
        row = spare;
        next.CopyTo(row.AsSpan(step));
    }

    public ReadOnlySpan<byte> Scanline(FilterStrategy strategy)
    {
        if (strategy <= FilterStrategy.Paeth)
        {
            return Filter((int)strategy);
        }

        // Nothing beats the zeros that a repeated row gives.
        if (row.AsSpan().SequenceEqual(above))
        {
            return Filter(PngFilters.Up);
        }

        var best = PngFilters.None;
        var least = long.MaxValue;
        for (var type = PngFilters.None; type <= PngFilters.Paeth; type++)
        {
            var cost = strategy == FilterStrategy.LeastEntropy ? EntropyOf(Filter(type)) : PairsIn(Filter(type));
            if (cost < least)
            {
                least = cost;
                best = type;
            }
        }

        return scanlines[best].AsSpan(0, PngFilters.TypeSize + rowBytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> Distance(Vector<byte> first, Vector<byte> second) =>
        Vector.Max(first, second) - Vector.Min(first, second);

    // Clause 9.4 in bytes. Where left and above are on one side of the corner, the corner is never the nearest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> Paeth(Vector<byte> left, Vector<byte> above, Vector<byte> corner)
    {
        var toLeft = Distance(above, corner);
        var toAbove = Distance(left, corner);
        var areOnOneSide = ~(Vector.GreaterThanOrEqual(above, corner) ^ Vector.GreaterThanOrEqual(left, corner));
        var toCorner = areOnOneSide | Distance(toLeft, toAbove);
        var nearer = Vector.ConditionalSelect(Vector.LessThanOrEqual(toLeft, toAbove), left, above);
        return Vector.ConditionalSelect(Vector.LessThanOrEqual(Vector.Min(toLeft, toAbove), toCorner), nearer, corner);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<byte> Filter(int type)
    {
        var scanline = scanlines[type];
        scanline[0] = (byte)type;
        for (var at = 0; at < rowBytes; at += Vector<byte>.Count)
        {
            var left = new Vector<byte>(row, at);
            var up = new Vector<byte>(above, step + at);
            var prediction = type switch
            {
                PngFilters.Sub => left,
                PngFilters.Up => up,
                PngFilters.Average => (left & up) + ((left ^ up) >>> 1),
                PngFilters.Paeth => Paeth(left, up, new Vector<byte>(above, at)),
                _ => Vector<byte>.Zero,
            };
            (new Vector<byte>(row, step + at) - prediction).CopyTo(scanline, PngFilters.TypeSize + at);
        }

        return scanline.AsSpan(0, PngFilters.TypeSize + rowBytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long EntropyOf(ReadOnlySpan<byte> scanline)
    {
        Array.Clear(counts);
        foreach (var value in scanline)
        {
            counts[value]++;
        }

        long sum = 0;
        foreach (var count in counts)
        {
            sum -= (long)count * Entropy.Log2(count);
        }

        return sum;
    }

    /// <summary>How many different pairs of neighbouring bytes there are. The fewer, the more there is to match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long PairsIn(ReadOnlySpan<byte> scanline)
    {
        Array.Clear(seenPairs);
        long pairs = 0;
        ushort pair = 0;
        foreach (var value in scanline)
        {
            pair = (ushort)((pair << 8) | value);
            ref var word = ref seenPairs[pair / 64];
            if ((word & (1UL << pair)) == 0)
            {
                word |= 1UL << pair;
                pairs++;
            }
        }

        return pairs;
    }
}
