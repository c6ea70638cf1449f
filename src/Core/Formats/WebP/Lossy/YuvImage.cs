using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static ImageAssets.Formats.WebP.Vp8ModeTrees;
using static ImageAssets.Formats.WebP.Vp8TokenTree;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>A picture as luma, and chroma at half the resolution.</summary>
internal sealed class YuvImage(int columns, int rows)
{
    public int Columns => columns;

    public int Rows => rows;

    public Plane Y { get; } = new(columns, rows, MacroblockSide);

    public Plane U { get; } = new(columns, rows, ChromaSide);

    public Plane V { get; } = new(columns, rows, ChromaSide);

    /// <summary>A macroblock's blocks, each at its number.</summary>
    public void Read(int column, int row, Span<Vector128<byte>> blocks)
    {
        Read(Y, column, row, blocks[FirstLumaBlock..]);
        Read(U, column, row, blocks[FirstChromaBlock..]);
        Read(V, column, row, blocks[FirstVBlock..]);
    }

    public void Write(int column, int row, ReadOnlySpan<Vector128<byte>> luma, ReadOnlySpan<Vector128<byte>> chroma)
    {
        Write(Y, column, row, luma[FirstLumaBlock..]);
        Write(U, column, row, chroma[FirstChromaBlock..]);
        Write(V, column, row, chroma[FirstVBlock..]);
    }

    /// <summary>Gives a macroblock what DC_PRED makes of the other picture, so that it needs no token.</summary>
    public void Imitate(YuvImage shown, int column, int row)
    {
        Span<Vector128<byte>> blocks = stackalloc Vector128<byte>[Blocks];
        Prediction.OfMacroblock(shown.Y, column, row, Dc, blocks[FirstLumaBlock..]);
        Prediction.OfMacroblock(shown.U, column, row, Dc, blocks[FirstChromaBlock..]);
        Prediction.OfMacroblock(shown.V, column, row, Dc, blocks[FirstVBlock..]);
        Write(column, row, blocks, blocks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Read(Plane plane, int column, int row, Span<Vector128<byte>> blocks)
    {
        var next = 0;
        for (var y = 0; y < plane.Side; y += SubblockSide)
        {
            for (var x = 0; x < plane.Side; x += SubblockSide)
            {
                blocks[next++] = plane.Read(column * plane.Side + x, row * plane.Side + y);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Write(Plane plane, int column, int row, ReadOnlySpan<Vector128<byte>> blocks)
    {
        var next = 0;
        for (var y = 0; y < plane.Side; y += SubblockSide)
        {
            for (var x = 0; x < plane.Side; x += SubblockSide)
            {
                plane.Write(column * plane.Side + x, row * plane.Side + y, blocks[next++]);
            }
        }
    }
}
