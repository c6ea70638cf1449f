namespace ImageAssets.Formats.WebP;

/// <summary>The modes of prediction in a key frame, and the trees that state them (RFC 6386, section 11).</summary>
internal static class Vp8ModeTrees
{
    public const int MacroblockSide = 16;
    public const int ChromaSide = 8;
    public const int SubblockSide = 4;
    public const int SubblocksInSide = 4;

    // Section 11.2: the modes of a subblock.
    public const sbyte Dc = 0;
    public const sbyte TrueMotion = 1;
    public const sbyte Vertical = 2;
    public const sbyte Horizontal = 3;
    public const sbyte LeftDown = 4;
    public const sbyte RightDown = 5;
    public const sbyte VerticalRight = 6;
    public const sbyte VerticalLeft = 7;
    public const sbyte HorizontalDown = 8;
    public const sbyte HorizontalUp = 9;

    // A macroblock has this mode, B_PRED, or one of the first four, which then stands for that of its subblocks.
    public const sbyte BySubblock = 10;

    public static ReadOnlySpan<sbyte> SegmentTree => [2, 4, -0, -1, -2, -3];

    public static ReadOnlySpan<sbyte> LumaTree => [-BySubblock, 2, 4, 6, -Dc, -Vertical, -Horizontal, -TrueMotion];

    public static ReadOnlySpan<byte> LumaProbabilities => [145, 156, 163, 128];

    public static ReadOnlySpan<sbyte> ChromaTree => [-Dc, 2, -Vertical, 4, -Horizontal, -TrueMotion];

    public static ReadOnlySpan<byte> ChromaProbabilities => [142, 114, 183];

    public static ReadOnlySpan<sbyte> SubblockTree =>
    [
        -Dc, 2,
        -TrueMotion, 4,
        -Vertical, 6,
        8, 12,
        -Horizontal, 10,
        -RightDown, -VerticalRight,
        -LeftDown, 14,
        -VerticalLeft, 16,
        -HorizontalDown, -HorizontalUp,
    ];
}
