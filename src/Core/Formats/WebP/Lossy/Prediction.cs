using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static ImageAssets.Formats.WebP.Vp8ModeTrees;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>Predicts samples from those above and to the left (RFC 6386, section 12).</summary>
internal static class Prediction
{
    private const int Samples = SubblockSide * SubblockSide;
    private const int Grey = 128;

    // Section 12.3: a subblock's edge runs up its left side, through the corner, and on for eight samples above.
    private const int Corner = SubblockSide;
    private const int EdgeLength = 13;

    // What a direction draws from: the edge's means of three, its first sample, and its means of two.
    private const int FirstSample = 15;
    private const int FirstMeanOfTwo = 16;

    // For each mode from B_VE_PRED on, which of those each sample takes.
    private static ReadOnlySpan<byte> Directions =>
    [
        5, 6, 7, 8, 5, 6, 7, 8, 5, 6, 7, 8, 5, 6, 7, 8,
        3, 3, 3, 3, 2, 2, 2, 2, 1, 1, 1, 1, 0, 0, 0, 0,
        6, 7, 8, 9, 7, 8, 9, 10, 8, 9, 10, 11, 9, 10, 11, 12,
        4, 5, 6, 7, 3, 4, 5, 6, 2, 3, 4, 5, 1, 2, 3, 4,
        20, 21, 22, 23, 4, 5, 6, 7, 3, 20, 21, 22, 2, 4, 5, 6,
        21, 22, 23, 24, 6, 7, 8, 9, 22, 23, 24, 10, 7, 8, 9, 11,
        19, 4, 5, 6, 18, 3, 19, 4, 17, 2, 18, 3, 16, 1, 17, 2,
        18, 2, 17, 1, 17, 1, 16, 0, 16, 0, 15, 15, 15, 15, 15, 15,
    ];

    /// <summary>Section 12.2: a macroblock in one mode, as its subblocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfMacroblock(Plane shown, int column, int row, int mode, Span<Vector128<byte>> subblocks)
    {
        var left = column * shown.Side;
        var top = row * shown.Side;
        if (mode == Dc)
        {
            subblocks.Fill(Vector128.Create(MeanOfEdges(shown, left, top)));
            return;
        }

        var next = 0;
        var corner = shown[left - 1, top - 1];
        for (var y = top; y < top + shown.Side; y += SubblockSide)
        {
            var beside = Beside(shown, left - 1, y);
            for (var x = left; x < left + shown.Side; x += SubblockSide)
            {
                subblocks[next++] = mode switch
                {
                    Vertical => Above(shown, x, top - 1),
                    Horizontal => beside,
                    _ => Gradient(Above(shown, x, top - 1), beside, corner),
                };
            }
        }
    }

    /// <summary>Section 12.3: the luma subblock at this place, in each of its modes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfSubblock(Plane shown, int x, int y, Span<byte> byMode)
    {
        // The macroblock to the right comes later, so the last column looks to the one above that.
        var isInLastColumn = (x + SubblockSide) % MacroblockSide == 0;
        var rowOfAboveRight = isInLastColumn ? y - y % MacroblockSide - 1 : y - 1;
        Span<byte> edge = stackalloc byte[EdgeLength];
        edge[Corner] = shown[x - 1, y - 1];
        var sum = 0;
        for (var i = 0; i < SubblockSide; i++)
        {
            edge[Corner - 1 - i] = shown[x - 1, y + i];
            edge[Corner + 1 + i] = shown[x + i, y - 1];
            edge[Corner + 1 + SubblockSide + i] = shown[x + SubblockSide + i, rowOfAboveRight];
            sum += edge[Corner - 1 - i] + edge[Corner + 1 + i];
        }

        Span<byte> means = stackalloc byte[FirstMeanOfTwo + EdgeLength];
        means[FirstSample] = edge[0];
        for (var i = 0; i < EdgeLength; i++)
        {
            var after = edge[Math.Min(i + 1, EdgeLength - 1)];
            means[i] = (byte)((edge[Math.Max(i - 1, 0)] + 2 * edge[i] + after + 2) >> 2);
            means[FirstMeanOfTwo + i] = (byte)((edge[i] + after + 1) >> 1);
        }

        Vector128.Create((byte)((sum + SubblockSide) / (2 * SubblockSide))).CopyTo(byMode[(Dc * Samples)..]);
        Gradient(Above(shown, x, y - 1), Beside(shown, x - 1, y), edge[Corner]).CopyTo(byMode[(TrueMotion * Samples)..]);
        var directional = byMode.Slice(Vertical * Samples, Directions.Length);
        for (var i = 0; i < directional.Length; i++)
        {
            directional[i] = means[Directions[i]];
        }
    }

    // The border does not count.
    private static byte MeanOfEdges(Plane shown, int left, int top)
    {
        var count = (top > 0 ? shown.Side : 0) + (left > 0 ? shown.Side : 0);
        var sum = count / 2;
        for (var i = 0; i < shown.Side; i++)
        {
            sum += top > 0 ? shown[left + i, top - 1] : 0;
            sum += left > 0 ? shown[left - 1, top + i] : 0;
        }

        return (byte)(count == 0 ? Grey : sum / count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Above(Plane shown, int x, int y) =>
        Vector128.Create(shown.Read(x, y).AsUInt32().ToScalar()).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Beside(Plane shown, int x, int y)
    {
        const uint InEachByte = 0x01010101;
        return (Vector128.Create((uint)shown[x, y], shown[x, y + 1], shown[x, y + 2], shown[x, y + 3]) * InEachByte).AsByte();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Gradient(Vector128<byte> above, Vector128<byte> beside, byte corner) =>
        Block.Difference(beside, Vector128.Create(corner)).AddedTo(above);
}
