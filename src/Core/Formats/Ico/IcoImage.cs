using ImageAssets.Formats.Bmp;
using ImageAssets.Formats.Png;

namespace ImageAssets.Formats.Ico;

/// <summary>One image of an icon or cursor, a PNG or a DIB, as its own header describes it.</summary>
internal sealed record IcoImage(ReadOnlyMemory<byte> Data, int Width, int Height, int BitDepth, DibHeader? Dib)
{
    /// <summary>A DIB's header states twice the image's height, to cover the colours and the mask.</summary>
    public const int DibHeightFactor = 2;

    private const int LargestDibDepth = 32;
    private const int LargestDibSide = ushort.MaxValue;
    private const int LeftmostMaskBit = 0x80;

    public bool IsPng => Dib is null;

    public long PixelCount => (long)Width * Height;

    public int PaletteColours
    {
        get
        {
            if (BitDepth > DibHeader.LargestIndexedDepth)
            {
                return 0;
            }

            var most = 1 << BitDepth;
            return Dib is null ? most : (int)Math.Min(Dib.PaletteColours, most);
        }
    }

    /// <summary>Where a DIB's AND mask starts.</summary>
    public long MaskOffset => Dib!.PackedPixelOffset + Dib.Stride * Height;

    /// <summary>The bytes that a DIB needs, with its mask.</summary>
    public long DibLength => MaskOffset + MaskStride * Height;

    private long MaskStride => DibHeader.StrideOf(Width, bitDepth: 1);

    /// <summary>Null if the data starts with no header that an icon may have.</summary>
    public static IcoImage? Describe(ReadOnlyMemory<byte> data)
    {
        var png = PngHeader.OfFile(data.Span);
        if (png is not null)
        {
            return new IcoImage(data, png.Width, png.Height, png.BitsPerPixel, Dib: null);
        }

        var dib = DibHeader.Parse(data.Span);
        if (dib is null || !SuitsAnIcon(dib))
        {
            return null;
        }

        var height = dib.Height / DibHeightFactor;
        return new IcoImage(data, dib.Width, height, dib.BitDepth, dib with { Height = height });
    }

    public static IcoImage Encode(RgbaImage image, int bitDepth, bool asPng)
    {
        var data = asPng ? PngEncoder.Encode(image) : DibEncoder.EncodeIconEntry(image, bitDepth);
        return Describe(data)!;
    }

    public RgbaImage Decode(Inspection found)
    {
        found.Limits.RequireBitmap(Width, Height);
        if (Dib is null)
        {
            return PngDecoder.Decode(Data, found);
        }

        var pixels = Data.Span[(int)Dib.PackedPixelOffset..];
        var image = DibDecoder.Decode(Dib, Data.Span, pixels);
        var hasAlphaChannel = Dib.Masks.HasAlpha && BitDepth is 16 or 32;
        if (!hasAlphaChannel || image.IsInvisible())
        {
            TakeAlphaFromMask(image);
        }

        return image;
    }

    /// <summary>
    /// Whether a 32-bit DIB has alpha, and a mask that hides just the pixels whose alpha is 0. Only then does a PNG, whose mask
    /// is made from its alpha, look the same to the loaders that use the mask.
    /// </summary>
    public bool MaskFollowsAlpha()
    {
        var image = DibDecoder.Decode(Dib!, Data.Span, Data.Span[(int)Dib!.PackedPixelOffset..]);
        for (var y = 0; y < Height; y++)
        {
            var mask = MaskRow(y);
            for (var x = 0; x < Width; x++)
            {
                if (IsSet(mask, x) != (image[x, y].A == 0))
                {
                    return false;
                }
            }
        }

        return !image.IsInvisible();
    }

    private static bool IsSet(ReadOnlySpan<byte> mask, int x) =>
        x / 8 < mask.Length && (mask[x / 8] & (LeftmostMaskBit >> (x % 8))) != 0;

    private static bool SuitsAnIcon(DibHeader dib)
    {
        var hasUsableSize = dib.Width <= LargestDibSide && dib.Height is >= DibHeightFactor and <= LargestDibSide;
        return dib.IsPlain && dib.BitDepth <= LargestDibDepth && hasUsableSize;
    }

    /// <summary>A pixel is transparent where the AND mask is set, and opaque where that is clear or missing.</summary>
    private void TakeAlphaFromMask(RgbaImage image)
    {
        for (var y = 0; y < Height; y++)
        {
            var mask = MaskRow(y);
            for (var x = 0; x < Width; x++)
            {
                var alpha = IsSet(mask, x) ? byte.MinValue : byte.MaxValue;
                image[x, y] = image[x, y] with { A = alpha };
            }
        }
    }

    /// <summary>The mask from this row on. Rows count from the top.</summary>
    private ReadOnlySpan<byte> MaskRow(int y)
    {
        var line = Dib!.IsTopDown ? y : Height - 1 - y;
        var start = Math.Min(MaskOffset + line * MaskStride, Data.Length);
        return Data.Span[(int)start..];
    }
}
