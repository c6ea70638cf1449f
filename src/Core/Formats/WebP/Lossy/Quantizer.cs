using static ImageAssets.Formats.WebP.Vp8TokenTree;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>How one plane's coefficients are quantized.</summary>
/// <param name="Plane">Where its probabilities start.</param>
/// <param name="Dc">The step of the first coefficient.</param>
/// <param name="Ac">The step of the others.</param>
/// <param name="ErrorWeight">What a coefficient's squared error adds to a score.</param>
/// <param name="CostWeight">What a 256th of a bit adds.</param>
internal sealed record Steps(int Plane, int Dc, int Ac, int ErrorWeight, long CostWeight);

/// <summary>The steps of one segment (RFC 6386, section 14.1), and what a bit is worth there.</summary>
internal sealed class Quantizer
{
    public const int LargestIndex = 127;

    /// <summary>What a sample's squared error adds to a score. The choice with the lowest score wins.</summary>
    public const int SampleErrorWeight = 4096;

    /// <summary>A wrong hue over a flat area shows more than its error suggests.</summary>
    public const int ChromaDcDelta = -2;

    private const int LargestChromaDc = 132;
    private const int Y2AcPercent = 155;
    private const int LeastY2Ac = 8;
    private const int LargestFilterLevel = 63;

    // Each transform doubles what it is given, and so makes its square four times as large.
    private const int DctErrorWeight = SampleErrorWeight / 4;
    private const int WhtErrorWeight = DctErrorWeight / 4;

    // Measured on photographs and screenshots, as percentages of the step or of its square.
    private const int LumaCostPercent = 15;
    private const int ChromaCostPercent = 8;
    private const int FilterPercent = 33;

    public Quantizer(int index)
    {
        Index = index;
        var dc = DcSteps[index];
        var ac = AcSteps[index];
        var costWeight = ac * ac * LumaCostPercent / 100;
        LumaWithDc = new Steps(LumaWithDcPlane, dc, ac, DctErrorWeight, costWeight);
        LumaAfterY2 = LumaWithDc with { Plane = LumaAfterY2Plane };
        Y2 = new Steps(Y2Plane, dc * 2, Math.Max(LeastY2Ac, ac * Y2AcPercent / 100), WhtErrorWeight, costWeight);

        var chromaDc = Math.Min(LargestChromaDc, (int)DcSteps[Math.Max(0, index + ChromaDcDelta)]);
        Chroma = new Steps(ChromaPlane, chromaDc, ac, DctErrorWeight, ac * ac * ChromaCostPercent / 100);
        FilterLevel = Math.Min(LargestFilterLevel, ac * FilterPercent / 100);
    }

    public int Index { get; }

    public int FilterLevel { get; }

    public Steps LumaWithDc { get; }

    public Steps LumaAfterY2 { get; }

    public Steps Y2 { get; }

    public Steps Chroma { get; }

    private static ReadOnlySpan<short> DcSteps =>
    [
        4, 5, 6, 7, 8, 9, 10, 10, 11, 12, 13, 14, 15, 16, 17, 17, 18, 19, 20, 20, 21, 21, 22, 22, 23, 23,
        24, 25, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 37, 38, 39, 40, 41, 42, 43, 44, 45,
        46, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68,
        69, 70, 71, 72, 73, 74, 75, 76, 76, 77, 78, 79, 80, 81, 82, 83, 84, 85, 86, 87, 88, 89, 91, 93,
        95, 96, 98, 100, 101, 102, 104, 106, 108, 110, 112, 114, 116, 118, 122, 124, 126, 128, 130, 132, 134,
        136, 138, 140, 143, 145, 148, 151, 154, 157,
    ];

    private static ReadOnlySpan<short> AcSteps =>
    [
        4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29,
        30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53,
        54, 55, 56, 57, 58, 60, 62, 64, 66, 68, 70, 72, 74, 76, 78, 80, 82, 84, 86, 88, 90, 92, 94, 96,
        98, 100, 102, 104, 106, 108, 110, 112, 114, 116, 119, 122, 125, 128, 131, 134, 137, 140, 143, 146, 149,
        152, 155, 158, 161, 164, 167, 170, 173, 177, 181, 185, 189, 193, 197, 201, 205, 209, 213, 217, 221, 225,
        229, 234, 239, 245, 249, 254, 259, 264, 269, 274, 279, 284,
    ];
}
