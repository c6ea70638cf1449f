namespace ImageAssets.Formats.WebP;

/// <summary>The sizes in the frame header of a lossy image (RFC 6386).</summary>
internal static class Vp8HeaderFields
{
    // Section 19.2: the widths of the fields, with the sign where there is one.
    public const int ColorSpaceBits = 1;
    public const int ClampingTypeBits = 1;
    public const int QuantizerUpdateBits = 8;
    public const int LoopFilterUpdateBits = 7;
    public const int ProbabilityBits = 8;
    public const int FilterTypeBits = 1;
    public const int LoopFilterLevelBits = 6;
    public const int SharpnessLevelBits = 3;
    public const int LoopFilterDeltaBits = 7;
    public const int Log2PartitionCountBits = 2;
    public const int QuantizerIndexBits = 7;
    public const int QuantizerDeltaBits = 5;
    public const int RefreshEntropyBits = 1;

    // How many there are of each.
    public const int Segments = 4;
    public const int SegmentBranches = 3;
    public const int LoopFilterDeltas = 8;
    public const int QuantizerDeltas = 5;
}
