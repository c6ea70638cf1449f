using System.Runtime.CompilerServices;

namespace ImageAssets.Formats.WebP;

/// <summary>
/// Reads a lossless stream to its last pixel (RFC 9649, section 3). Only the entropy image decides how the bits
/// are read, so it is the only one whose pixels are kept. A method that returns false or null has met invalid data.
/// </summary>
internal sealed class Vp8LWalk(Vp8LBits bits)
{
    private const int TransformTypeBits = 2;
    private const int ColorTableSizeBits = 8;
    private const int TileSizeBits = 3;
    private const int LeastTileBits = 2;
    private const int CacheSizeBits = 4;
    private const int MostCacheBits = 11;

    /// <summary>Section 3.5.</summary>
    private enum Transform
    {
        Predictor = 0,
        Color = 1,
        SubtractGreen = 2,
        ColorIndexing = 3,
    }

    /// <summary>Returns what is wrong with the stream after the header, or null.</summary>
    public static StreamFault? Check(ReadOnlyMemory<byte> data, int width, int height)
    {
        var bits = new Vp8LBits(data.Span);
        var isValid = new Vp8LWalk(bits).ReadStream(width, height);
        if (isValid && !bits.IsPastEnd)
        {
            return StreamFault.OfLeftover(data.Span, bits.BytesRead, "lossless");
        }

        var problem = bits.IsPastEnd ? "the lossless data stops short" : "the lossless data is invalid";
        return new StreamFault(problem, MayBeZeroFill: bits.BytesRead >= data.Span.ZerosAt());
    }

    private static int Tiles(int pixels, int tileBits) => Bytes.CeilingDivide(pixels, 1 << tileBits);

    // The fewer colours a table has, the more indexes are bundled into one pixel (section 3.5.4).
    private static int BundledWidth(int width, int colours)
    {
        var indexesInPixel = colours switch
        {
            <= 2 => 8,
            <= 4 => 4,
            <= 16 => 2,
            _ => 1,
        };
        return Bytes.CeilingDivide(width, indexesInPixel);
    }

    private bool ReadStream(int width, int height)
    {
        var isSeen = new bool[1 << TransformTypeBits];
        while (bits.ReadFlag())
        {
            var type = bits.Read(TransformTypeBits);
            if (isSeen[type])
            {
                return false;
            }

            isSeen[type] = true;
            if (!SkipTransformData((Transform)type, ref width, height))
            {
                return false;
            }
        }

        return SkipMainImage(width, height);
    }

    /// <summary>Colour indexing narrows the image for all that follows it.</summary>
    private bool SkipTransformData(Transform transform, ref int width, int height)
    {
        switch (transform)
        {
            case Transform.Predictor or Transform.Color:
                var tileBits = ReadTileBits();
                return SkipTransformImage(Tiles(width, tileBits), Tiles(height, tileBits));
            case Transform.ColorIndexing:
                var colours = bits.Read(ColorTableSizeBits) + 1;
                width = BundledWidth(width, colours);
                return SkipTransformImage(colours, height: 1);
            default:
                // Subtracting green needs no data.
                return true;
        }
    }

    private bool SkipTransformImage(int width, int height)
    {
        if (!TryReadCacheBits(out var cacheBits))
        {
            return false;
        }

        return ReadCodesAndPixels(width, height, cacheBits, entropyImage: null, kept: null);
    }

    private bool SkipMainImage(int width, int height)
    {
        if (!TryReadCacheBits(out var cacheBits))
        {
            return false;
        }

        Vp8LEntropyImage? entropyImage = null;
        var hasEntropyImage = bits.ReadFlag();
        if (hasEntropyImage)
        {
            entropyImage = ReadEntropyImage(width, height);
            if (entropyImage is null)
            {
                return false;
            }
        }

        return ReadCodesAndPixels(width, height, cacheBits, entropyImage, kept: null);
    }

    private Vp8LEntropyImage? ReadEntropyImage(int mainWidth, int mainHeight)
    {
        var tileBits = ReadTileBits();
        if (!TryReadCacheBits(out var cacheBits))
        {
            return null;
        }

        var columns = Tiles(mainWidth, tileBits);
        var rows = Tiles(mainHeight, tileBits);
        var kept = new Vp8LKeptPixels(columns * rows, cacheBits);
        var isValid = ReadCodesAndPixels(columns, rows, cacheBits, entropyImage: null, kept);
        return isValid ? new Vp8LEntropyImage(kept.Pixels, columns, tileBits) : null;
    }

    private int ReadTileBits() => LeastTileBits + bits.Read(TileSizeBits);

    /// <summary>Gives 0 for an image with no colour cache.</summary>
    private bool TryReadCacheBits(out int cacheBits)
    {
        var hasCache = bits.ReadFlag();
        if (!hasCache)
        {
            cacheBits = 0;
            return true;
        }

        cacheBits = bits.Read(CacheSizeBits);
        return cacheBits is >= 1 and <= MostCacheBits;
    }

    private bool ReadCodesAndPixels(int width, int height, int cacheBits, Vp8LEntropyImage? entropyImage, Vp8LKeptPixels? kept)
    {
        var groups = new Vp8LCodeGroup[entropyImage?.GroupCount ?? 1];
        for (var i = 0; i < groups.Length; i++)
        {
            var group = Vp8LCodeGroup.Read(bits, cacheBits);
            if (group is null)
            {
                return false;
            }

            groups[i] = group;
        }

        return ReadPixels(bits, groups, width, height, entropyImage, kept);
    }

    /// <summary>Section 3.7.2.3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ReadPixels(
        Vp8LBits bits, Vp8LCodeGroup[] groups, int width, int height, Vp8LEntropyImage? entropyImage, Vp8LKeptPixels? kept)
    {
        var total = width * height;
        var done = 0;
        var x = 0;
        var y = 0;
        while (done < total)
        {
            var groupIndex = entropyImage is null ? 0 : entropyImage.GroupAt(x, y);
            var group = groups[groupIndex];
            var symbol = group.Green.Decode(bits);
            var length = 1;
            var distance = 0;
            var pixel = 0;
            if (symbol < Vp8LCodeGroup.Literals)
            {
                pixel = group.ReadLiteral(bits, green: symbol);
            }
            else if (symbol < Vp8LCodeGroup.FirstCacheSymbol)
            {
                length = Vp8LBackwardReference.ReadLength(bits, symbol - Vp8LCodeGroup.Literals);
                var distancePrefix = group.Distance.Decode(bits);
                distance = Vp8LBackwardReference.ReadDistance(bits, distancePrefix, width);
            }
            else if (kept is not null)
            {
                pixel = kept.Cached(symbol - Vp8LCodeGroup.FirstCacheSymbol);
            }

            if (distance > done || length > total - done || bits.IsPastEnd)
            {
                return false;
            }

            kept?.Add(length, distance, pixel);
            done += length;
            x += length;
            if (x >= width)
            {
                y += x / width;
                x %= width;
            }
        }

        return true;
    }
}
