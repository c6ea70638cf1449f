using static ImageAssets.Formats.WebP.Vp8TokenProbabilities;

namespace ImageAssets.Formats.WebP;

/// <summary>How a macroblock's coefficients are stated as tokens (RFC 6386, section 13).</summary>
internal static class Vp8TokenTree
{
    public const int Coefficients = 16;

    // Section 13.3: where each plane's probabilities start.
    public const int LumaAfterY2Plane = 0;
    public const int Y2Plane = PlaneSize;
    public const int ChromaPlane = 2 * PlaneSize;
    public const int LumaWithDcPlane = 3 * PlaneSize;

    // A macroblock's blocks are one of Y2, sixteen of luma, and four each of U and V.
    public const int Y2Block = 0;
    public const int FirstLumaBlock = 1;
    public const int FirstChromaBlock = 17;
    public const int FirstVBlock = 21;
    public const int Blocks = 25;

    // Along a macroblock's side, each block has a flag that says whether it had tokens: Y2's, four, two and two.
    public const int FlagsInSide = 9;

    // Section 13.2: the branches of the token tree.
    public const int IsNotEnd = 0;
    public const int IsNotZero = 1;
    public const int IsAboveOne = 2;
    public const int IsCategory = 3;
    public const int IsAboveTwo = 4;
    public const int IsFour = 5;
    public const int IsAboveCategory2 = 6;
    public const int IsCategory2 = 7;
    public const int IsAboveCategory4 = 8;
    public const int IsCategory4 = 9;
    public const int IsCategory6 = 10;

    // Section 13.3: the context that a coefficient gives to the next.
    public const int AfterZero = 0;
    public const int AfterOne = ContextSize;
    public const int AfterLarger = 2 * ContextSize;

    public static ReadOnlySpan<byte> FlagAboveBlock =>
        [0, 1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4, 5, 6, 5, 6, 7, 8, 7, 8];

    public static ReadOnlySpan<byte> FlagLeftOfBlock =>
        [0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8];

    public static ReadOnlySpan<byte> BandOfCoefficient => [0, 1, 2, 3, 6, 4, 5, 6, 6, 6, 6, 6, 6, 6, 6, 7];

    // Section 13.2: the probabilities of each category's extra bits.
    public static ReadOnlySpan<byte> Category1 => [159];

    public static ReadOnlySpan<byte> Category2 => [165, 145];

    public static ReadOnlySpan<byte> Category3 => [173, 148, 140];

    public static ReadOnlySpan<byte> Category4 => [176, 155, 140, 135];

    public static ReadOnlySpan<byte> Category5 => [180, 157, 141, 134, 130];

    public static ReadOnlySpan<byte> Category6 => [254, 254, 243, 230, 196, 177, 153, 140, 133, 130, 129];

    /// <summary>Where a block's coefficients lie, in the order of their tokens.</summary>
    public static ReadOnlySpan<byte> ZigZag => [0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15];

    public static int FirstCoefficient(int plane) => plane == LumaAfterY2Plane ? 1 : 0;

    public static int ContextAfter(int magnitude) => Math.Min(magnitude * ContextSize, AfterLarger);

    /// <summary>Where the probabilities of a coefficient's token start.</summary>
    public static int ProbabilitiesAt(int plane, int coefficient, int context) =>
        plane + BandOfCoefficient[coefficient] * BandSize + context;
}
