using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static ImageAssets.Formats.WebP.Vp8ModeTrees;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>One channel's samples, in whole macroblocks, with the border that prediction reads (RFC 6386, section 12).</summary>
internal sealed class Plane
{
    private const byte AboveThePicture = 127;
    private const byte LeftOfThePicture = 129;

    private readonly byte[] samples;
    private readonly int width;
    private readonly int stride;

    /// <summary>The side is a macroblock's, in this channel.</summary>
    public Plane(int columns, int rows, int side)
    {
        Side = side;
        width = columns * side;
        stride = 1 + width + SubblockSide;
        samples = new byte[stride * (1 + rows * side)];
        samples.AsSpan(0, stride).Fill(AboveThePicture);
        for (var y = 0; y < rows * side; y++)
        {
            this[-1, y] = LeftOfThePicture;
        }
    }

    public int Side { get; }

    public ref byte this[int x, int y] => ref samples[IndexOf(x, y)];

    /// <summary>The subblock whose top left corner is here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> Read(int x, int y) =>
        Vector128.Create(Four(x, y), Four(x, y + 1), Four(x, y + 2), Four(x, y + 3)).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int x, int y, Vector128<byte> subblock)
    {
        for (var row = 0; row < SubblockSide; row++)
        {
            MemoryMarshal.Write(samples.AsSpan(IndexOf(x, y + row)), subblock.AsUInt32()[row]);
        }
    }

    /// <summary>Repeats a row's last sample, which is what decoders see above and to the right of the last macroblock.</summary>
    public void Extend(int y) => samples.AsSpan(IndexOf(width, y), SubblockSide).Fill(this[width - 1, y]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Four(int x, int y) => MemoryMarshal.Read<uint>(samples.AsSpan(IndexOf(x, y), SubblockSide));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexOf(int x, int y) => (y + 1) * stride + x + 1;
}
