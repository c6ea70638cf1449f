namespace ImageAssets.Formats.Png;

/// <summary>One pass of the image: where its pixels start, how far apart they are, and how many there are.</summary>
internal sealed record PngPass(int X, int Y, int StepX, int StepY, int Width, int Height, long RowBytes);

/// <summary>The IHDR chunk.</summary>
internal sealed record PngHeader(int Width, int Height, int BitDepth, int ColourType, bool IsInterlaced)
{
    public const int Greyscale = 0;
    public const int Truecolour = 2;
    public const int Indexed = 3;
    public const int GreyscaleWithAlpha = 4;
    public const int TruecolourWithAlpha = 6;

    public const int PaletteEntrySize = 3;
    public const int MostPaletteEntries = 256;

    private const int WidthOffset = 0;
    private const int HeightOffset = 4;
    private const int BitDepthOffset = 8;
    private const int ColourTypeOffset = 9;
    private const int CompressionMethodOffset = 10;
    private const int FilterMethodOffset = 11;
    private const int InterlaceMethodOffset = 12;
    private const int Size = 13;

    private const byte DeflateCompression = 0;
    private const byte AdaptiveFiltering = 0;
    private const byte NoInterlace = 0;
    private const byte Adam7Interlace = 1;

    public int Channels => ColourType switch
    {
        Truecolour => 3,
        GreyscaleWithAlpha => 2,
        TruecolourWithAlpha => 4,
        _ => 1,
    };

    public int BitsPerPixel => Channels * BitDepth;

    /// <summary>How far back the byte is that filters take as the left one (clause 9.2).</summary>
    public int FilterStep => Math.Max(1, BitsPerPixel / 8);

    public bool IsRgba8 => ColourType == TruecolourWithAlpha && BitDepth == 8;

    /// <summary>Null if the fields are not a combination that PNG allows.</summary>
    public static PngHeader? Parse(ReadOnlySpan<byte> data)
    {
        if (data.Length != Size)
        {
            return null;
        }

        var width = data.U32Be(WidthOffset);
        var height = data.U32Be(HeightOffset);
        if (!IsValidSide(width) || !IsValidSide(height))
        {
            return null;
        }

        var bitDepth = data[BitDepthOffset];
        var colourType = data[ColourTypeOffset];
        if (!IsValidDepth(bitDepth, colourType))
        {
            return null;
        }

        var interlaceMethod = data[InterlaceMethodOffset];
        var hasKnownMethods = data[CompressionMethodOffset] == DeflateCompression
            && data[FilterMethodOffset] == AdaptiveFiltering
            && interlaceMethod is NoInterlace or Adam7Interlace;
        if (!hasKnownMethods)
        {
            return null;
        }

        return new PngHeader((int)width, (int)height, bitDepth, colourType, interlaceMethod == Adam7Interlace);
    }

    /// <summary>The header of a whole file, or null.</summary>
    public static PngHeader? OfFile(ReadOnlySpan<byte> file)
    {
        if (!file.StartsWith(PngChunk.Signature))
        {
            return null;
        }

        var chunk = file[PngChunk.Signature.Length..];
        if (chunk.Length < PngChunk.HeaderSize + Size || !chunk.HasAt(PngChunk.TypeOffset, "IHDR"u8))
        {
            return null;
        }

        return Parse(chunk.Slice(PngChunk.HeaderSize, Size));
    }

    /// <summary>The chunk's data.</summary>
    public byte[] ToBytes()
    {
        var data = new byte[Size];
        Bytes.Be32(Width).CopyTo(data, WidthOffset);
        Bytes.Be32(Height).CopyTo(data, HeightOffset);
        data[BitDepthOffset] = (byte)BitDepth;
        data[ColourTypeOffset] = (byte)ColourType;
        data[CompressionMethodOffset] = DeflateCompression;
        data[FilterMethodOffset] = AdaptiveFiltering;
        data[InterlaceMethodOffset] = IsInterlaced ? Adam7Interlace : NoInterlace;
        return data;
    }

    /// <summary>The passes that hold pixels; an empty pass has no bytes at all.</summary>
    public List<PngPass> Passes()
    {
        var passes = new List<PngPass>();
        if (!IsInterlaced)
        {
            AddPass(passes, x: 0, y: 0, stepX: 1, stepY: 1);
            return passes;
        }

        // Adam7.
        AddPass(passes, x: 0, y: 0, stepX: 8, stepY: 8);
        AddPass(passes, x: 4, y: 0, stepX: 8, stepY: 8);
        AddPass(passes, x: 0, y: 4, stepX: 4, stepY: 8);
        AddPass(passes, x: 2, y: 0, stepX: 4, stepY: 4);
        AddPass(passes, x: 0, y: 2, stepX: 2, stepY: 4);
        AddPass(passes, x: 1, y: 0, stepX: 2, stepY: 2);
        AddPass(passes, x: 0, y: 1, stepX: 1, stepY: 2);
        return passes;
    }

    private static bool IsValidSide(long pixels) => pixels is > 0 and <= int.MaxValue;

    private static bool IsValidDepth(int bitDepth, int colourType) => colourType switch
    {
        Greyscale => bitDepth is 1 or 2 or 4 or 8 or 16,
        Indexed => bitDepth is 1 or 2 or 4 or 8,
        Truecolour or GreyscaleWithAlpha or TruecolourWithAlpha => bitDepth is 8 or 16,
        _ => false,
    };

    private void AddPass(List<PngPass> passes, int x, int y, int stepX, int stepY)
    {
        if (x >= Width || y >= Height)
        {
            return;
        }

        var width = Bytes.CeilingDivide(Width - x, stepX);
        var height = Bytes.CeilingDivide(Height - y, stepY);
        var rowBits = (long)width * BitsPerPixel;
        var rowBytes = (rowBits + 7) / 8;
        passes.Add(new PngPass(x, y, stepX, stepY, width, height, rowBytes));
    }
}
