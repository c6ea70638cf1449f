using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Divides a block's coefficients by a table's elements (clause A.3.4), and puts them in zigzag order.</summary>
internal sealed class JpegQuantizer
{
    private const int Side = JpegFrame.BlockSide;

    // With this many bits, a product with the reciprocal is the exact quotient of 11 bits by 8.
    private const int ReciprocalBits = 19;

    // An AC coefficient below 9/16 of a step becomes zero. That saves 2% at equal SSIM, and costs next to nothing at equal PSNR.
    private const int DeadZone = 9;
    private const int Sixteenths = 16;

    private readonly int[] places = JpegZigzag.Places();

    // In rows, as the coefficients come.
    private readonly Vector256<int>[] reciprocals = new Vector256<int>[Side];
    private readonly Vector256<int>[] halfSteps = new Vector256<int>[Side];
    private readonly Vector256<int>[] deadZones = new Vector256<int>[Side];

    /// <param name="table">In zigzag order. No element is 0 or more than 255.</param>
    public JpegQuantizer(ushort[] table)
    {
        for (var k = 0; k < table.Length; k++)
        {
            var step = table[k] << JpegForwardDct.FractionBits;
            Elements(reciprocals)[places[k]] = Bytes.CeilingDivide(1 << ReciprocalBits, table[k]);
            Elements(halfSteps)[places[k]] = step / 2;
            Elements(deadZones)[places[k]] = k == 0 ? 0 : step / Sixteenths * DeadZone;
        }
    }

    /// <param name="rows">As the FDCT gives them. They are overwritten.</param>
    /// <param name="block">Gets the result.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Quantize(Span<Vector256<int>> rows, Span<short> block)
    {
        for (var v = 0; v < rows.Length; v++)
        {
            var magnitudes = Vector256.Abs(rows[v]);
            var dividends = (magnitudes + halfSteps[v]) >> JpegForwardDct.FractionBits;
            var quotients = (dividends * reciprocals[v]) >> ReciprocalBits;
            var kept = quotients & Vector256.GreaterThanOrEqual(magnitudes, deadZones[v]);
            var areNegative = Vector256.LessThan(rows[v], Vector256<int>.Zero);
            rows[v] = Vector256.ConditionalSelect(areNegative, -kept, kept);
        }

        var coefficients = Elements(rows);
        for (var k = 0; k < block.Length; k++)
        {
            block[k] = (short)coefficients[places[k]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<int> Elements(Span<Vector256<int>> rows) => MemoryMarshal.Cast<Vector256<int>, int>(rows);
}
