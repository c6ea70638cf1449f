namespace ImageAssets.Formats.Jpeg;

/// <summary>The quantization tables that a quality from 1 to 100 means: annex K's, scaled as the IJG's library does.</summary>
internal static class JpegQualityTables
{
    public const int Worst = 1;
    public const int Best = 100;

    private const int Unscaled = 50;
    private const int Percent = 100;

    private static readonly int[] Places = JpegZigzag.Places();

    // Table K.1.
    private static ReadOnlySpan<byte> Luminance =>
    [
        16, 11, 10, 16, 24, 40, 51, 61,
        12, 12, 14, 19, 26, 58, 60, 55,
        14, 13, 16, 24, 40, 57, 69, 56,
        14, 17, 22, 29, 51, 87, 80, 62,
        18, 22, 37, 56, 68, 109, 103, 77,
        24, 35, 55, 64, 81, 104, 113, 92,
        49, 64, 78, 87, 103, 121, 120, 101,
        72, 92, 95, 98, 112, 100, 103, 99,
    ];

    // Table K.2.
    private static ReadOnlySpan<byte> Chrominance =>
    [
        17, 18, 24, 47, 99, 99, 99, 99,
        18, 21, 26, 66, 99, 99, 99, 99,
        24, 26, 56, 99, 99, 99, 99, 99,
        47, 66, 99, 99, 99, 99, 99, 99,
        99, 99, 99, 99, 99, 99, 99, 99,
        99, 99, 99, 99, 99, 99, 99, 99,
        99, 99, 99, 99, 99, 99, 99, 99,
        99, 99, 99, 99, 99, 99, 99, 99,
    ];

    public static byte[] Luma(int quality) => Scale(Luminance, quality);

    public static byte[] Chroma(int quality) => Scale(Chrominance, quality);

    /// <summary>The nearest element that a baseline table may have (clause B.2.4.1).</summary>
    public static byte Element(int step) => (byte)Math.Clamp(step, 1, byte.MaxValue);

    /// <summary>The quality whose tables add up most nearly to these. A grey picture has no table for chroma.</summary>
    public static int Nearest(byte[] luma, byte[]? chroma)
    {
        return Enumerable.Range(Worst, Best).MinBy(Distance);

        int Distance(int quality)
        {
            var ofLuma = Sum(luma) - Sum(Luma(quality));
            var ofChroma = chroma is null ? 0 : Sum(chroma) - Sum(Chroma(quality));
            return Math.Abs(ofLuma + ofChroma);
        }
    }

    private static int Sum(byte[] table) => table.Sum(element => element);

    /// <summary>From rows to zigzag order.</summary>
    private static byte[] Scale(ReadOnlySpan<byte> example, int quality)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(quality, Worst);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(quality, Best);
        var percentage = quality < Unscaled ? Percent * Unscaled / quality : Percent * (Best - quality) / (Best - Unscaled);
        var table = new byte[JpegBand.CoefficientsInBlock];
        for (var k = 0; k < table.Length; k++)
        {
            table[k] = Element(((example[Places[k]] * percentage) + (Percent / 2)) / Percent);
        }

        return table;
    }
}
