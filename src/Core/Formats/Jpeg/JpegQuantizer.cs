using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Divides a block's coefficients by a table's elements (clause A.3.4), and puts them in zigzag order.</summary>
internal sealed class JpegQuantizer
{
    private const int BlockSize = JpegBand.CoefficientsInBlock;

    // With this many bits, a product with the reciprocal is the exact quotient of 11 bits by 8.
    private const int ReciprocalBits = 19;

    // An AC coefficient below 9/16 of a step becomes zero. That saves 2% at equal SSIM, and costs next to nothing at equal PSNR.
    private const int DeadZone = 9;
    private const int Sixteenths = 16;

    private readonly int[] places = JpegZigzag.Places();

    // In rows, as the coefficients come.
    private readonly int[] reciprocals = new int[BlockSize];
    private readonly int[] roundings = new int[BlockSize];
    private readonly int[] deadZones = new int[BlockSize];

    /// <param name="table">In zigzag order. No element is 0 or more than 255.</param>
    public JpegQuantizer(ushort[] table)
    {
        for (var k = 0; k < BlockSize; k++)
        {
            var step = table[k] << JpegForwardDct.FractionBits;
            reciprocals[places[k]] = Bytes.CeilingDivide(1 << ReciprocalBits, table[k]);
            roundings[places[k]] = step / 2;
            deadZones[places[k]] = k == 0 ? 0 : step / Sixteenths * DeadZone;
        }
    }

    /// <param name="coefficients">As the FDCT gives them. They are overwritten.</param>
    /// <param name="block">Gets the result.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Quantize(Span<int> coefficients, Span<short> block)
    {
        for (var i = 0; i < BlockSize; i += Vector256<int>.Count)
        {
            var values = Vector256.Create<int>(coefficients[i..]);
            var magnitudes = Vector256.Abs(values);
            var dividends = (magnitudes + Vector256.Create(roundings, i)) >> JpegForwardDct.FractionBits;
            var quotients = (dividends * Vector256.Create(reciprocals, i)) >> ReciprocalBits;
            var kept = quotients & Vector256.GreaterThanOrEqual(magnitudes, Vector256.Create(deadZones, i));
            var areNegative = Vector256.LessThan(values, Vector256<int>.Zero);
            Vector256.ConditionalSelect(areNegative, -kept, kept).CopyTo(coefficients[i..]);
        }

        for (var k = 0; k < block.Length; k++)
        {
            block[k] = (short)coefficients[places[k]];
        }
    }
}
