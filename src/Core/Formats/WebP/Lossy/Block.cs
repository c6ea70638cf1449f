using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>Four rows of four numbers, and the transforms of RFC 6386, section 14.</summary>
internal readonly record struct Block(Vector128<int> A, Vector128<int> B, Vector128<int> C, Vector128<int> D)
{
    // Section 14.4, in 65536ths.
    private const int CosPi8Sqrt2Minus1 = 20091;
    private const int SinPi8Sqrt2 = 35468;
    private const int FractionBits = 16;

    // An inverse transform ends by dividing by eight. Its two passes gain four, so a forward one divides by two.
    private const int InverseShift = 3;
    private const int ForwardShift = 1;
    private const int DctRounding = 4;
    private const int WhtRounding = 3;
    private const int ExtraPrecision = 3;

    /// <summary>The sixteen numbers, row after row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<int> Values(ref Block block) => MemoryMarshal.Cast<Block, int>(new Span<Block>(ref block));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Difference(Vector128<byte> source, Vector128<byte> prediction)
    {
        var (a, b) = Vector128.Widen((Vector128.WidenLower(source) - Vector128.WidenLower(prediction)).AsInt16());
        var (c, d) = Vector128.Widen((Vector128.WidenUpper(source) - Vector128.WidenUpper(prediction)).AsInt16());
        return new Block(a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SquaredError(Vector128<byte> source, Vector128<byte> shown)
    {
        var (a, b, c, d) = Difference(source, shown);
        return Vector128.Sum(a * a + b * b + c * c + d * d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> AddedTo(Vector128<byte> prediction)
    {
        var upper = Vector128.Narrow(A, B) + Vector128.WidenLower(prediction).AsInt16();
        var lower = Vector128.Narrow(C, D) + Vector128.WidenUpper(prediction).AsInt16();
        return Vector128.Narrow(Clamped(upper), Clamped(lower));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block Dct()
    {
        const int Shift = ExtraPrecision + ForwardShift;
        var precise = new Block(A << ExtraPrecision, B << ExtraPrecision, C << ExtraPrecision, D << ExtraPrecision);
        return precise.DctOfColumns().Transposed().DctOfColumns().Transposed().Scaled(1 << (Shift - 1), Shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block InverseDct() =>
        InverseDctOfColumns().Transposed().InverseDctOfColumns().Transposed().Scaled(DctRounding, InverseShift);

    public Block Wht() => WhtOfBoth().Scaled(0, ForwardShift);

    public Block InverseWht() => WhtOfBoth().Scaled(WhtRounding, InverseShift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Clamped(Vector128<short> values) =>
        Vector128.Min(Vector128.Max(values, Vector128<short>.Zero), Vector128.Create((short)byte.MaxValue)).AsUInt16();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Cos(Vector128<int> values) => values + ((values * CosPi8Sqrt2Minus1) >> FractionBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Sin(Vector128<int> values) => (values * SinPi8Sqrt2) >> FractionBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block DctOfColumns() => new(A + D + B + C, Cos(A - D) + Sin(B - C), A + D - B - C, Sin(A - D) - Cos(B - C));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block InverseDctOfColumns()
    {
        var outer = Cos(B) + Sin(D);
        var inner = Sin(B) - Cos(D);
        return new Block(A + C + outer, A - C + inner, A - C - inner, A + C - outer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Block WhtOfBoth() => WhtOfColumns().Transposed().WhtOfColumns().Transposed();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block WhtOfColumns() => new(A + B + C + D, A + B - C - D, A - B - C + D, A - B + C - D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block Transposed() => new(
        Vector128.Create(A[0], B[0], C[0], D[0]),
        Vector128.Create(A[1], B[1], C[1], D[1]),
        Vector128.Create(A[2], B[2], C[2], D[2]),
        Vector128.Create(A[3], B[3], C[3], D[3]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block Scaled(int rounding, int shift)
    {
        var bias = Vector128.Create(rounding);
        return new Block((A + bias) >> shift, (B + bias) >> shift, (C + bias) >> shift, (D + bias) >> shift);
    }
}
