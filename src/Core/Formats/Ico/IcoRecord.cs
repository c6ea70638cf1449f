namespace ImageAssets.Formats.Ico;

/// <summary>An ICONDIRENTRY. A cursor keeps its hotspot where an icon keeps its planes and bit depth.</summary>
internal sealed record IcoRecord(int Width, int Height, int Planes, int BitDepth, long Length, long Offset)
{
    public const int Size = 16;

    private const int WidthOffset = 0;
    private const int HeightOffset = 1;
    private const int ColorCountOffset = 2;
    private const int PlanesOffset = 4;
    private const int BitCountOffset = 6;
    private const int BytesInResOffset = 8;
    private const int ImageOffsetOffset = 12;

    /// <summary>The size of the palette, as it was read.</summary>
    public int ColourCount { get; private init; }

    public long End => Offset + Length;

    public static IcoRecord Parse(ReadOnlySpan<byte> data) => new(
        Width: SideFrom(data[WidthOffset]),
        Height: SideFrom(data[HeightOffset]),
        Planes: data.U16Le(PlanesOffset),
        BitDepth: data.U16Le(BitCountOffset),
        Length: data.U32Le(BytesInResOffset),
        Offset: data.U32Le(ImageOffsetOffset))
    {
        ColourCount = data[ColorCountOffset],
    };

    public static void SetPlace(Span<byte> record, long length, long offset)
    {
        Bytes.Le32(length).CopyTo(record[BytesInResOffset..]);
        Bytes.Le32(offset).CopyTo(record[ImageOffsetOffset..]);
    }

    /// <summary>The record as it is stored, with this count of colours.</summary>
    public byte[] ToBytes(int paletteColours)
    {
        var data = new byte[Size];
        data[WidthOffset] = ByteOrZero(Width);
        data[HeightOffset] = ByteOrZero(Height);
        data[ColorCountOffset] = ByteOrZero(paletteColours);
        Bytes.Le16(Planes).CopyTo(data, PlanesOffset);
        Bytes.Le16(BitDepth).CopyTo(data, BitCountOffset);
        SetPlace(data, Length, Offset);
        return data;
    }

    private static int SideFrom(byte stored) => stored == 0 ? IcoDirectory.LargestSide : stored;

    /// <summary>0 stands for 256 or more.</summary>
    private static byte ByteOrZero(int value) => (byte)(value <= byte.MaxValue ? value : 0);
}
