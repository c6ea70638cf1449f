using ImageAssets.Formats;

namespace ImageAssets.Resx;

/// <summary>
/// What ImageList_Write gives, as WinForms packs it: runs of a count and a byte, which spell a header, a bitmap of all the
/// images, and perhaps a bitmap of their masks.
/// </summary>
internal static class ImageListData
{
    private const int RunSize = 2;

    // ILHEAD.
    private const int ListHeaderSize = 28;
    private const int FlagsOffset = 18;
    private const int HasMask = 1;

    // BITMAPFILEHEADER, and then BITMAPINFOHEADER.
    private const int BitmapHeadersSize = 54;
    private const int PixelsOffset = 10;
    private const int WidthOffset = 18;
    private const int HeightOffset = 22;
    private const int BitCountOffset = 28;
    private const int CompressionOffset = 30;
    private const int Uncompressed = 0;
    private const int RowAlignmentBits = 32;

    private static ReadOnlySpan<byte> PackedSignature => "MSFt"u8;

    /// <summary>Whether the bitmaps have fewer bytes than their headers state. Data of another shape is not judged.</summary>
    public static bool IsCutShort(ReadOnlySpan<byte> data)
    {
        if (!data.StartsWith(PackedSignature))
        {
            return false;
        }

        var runs = data[PackedSignature.Length..];
        ReadOnlySpan<byte> header = Unpack(runs, start: 0, ListHeaderSize);
        if (header.Length < ListHeaderSize || !header.StartsWith("IL"u8))
        {
            return false;
        }

        var bitmaps = (header.U16Le(FlagsOffset) & HasMask) == 0 ? 1 : 2;
        long end = ListHeaderSize;
        for (var i = 0; i < bitmaps; i++)
        {
            var headers = Unpack(runs, end, BitmapHeadersSize);
            if (headers.Length < BitmapHeadersSize)
            {
                return true;
            }

            if (BitmapLength(headers) is not { } length)
            {
                return false;
            }

            end += length;
        }

        return Unpack(runs, end - 1, length: 1).Length == 0;
    }

    // The file header's own size leaves the pixels out.
    private static long? BitmapLength(ReadOnlySpan<byte> headers)
    {
        var width = headers.I32Le(WidthOffset);
        var height = headers.I32Le(HeightOffset);
        var hasUsualSize = width is > 0 and <= ushort.MaxValue && height > 0;
        if (!headers.StartsWith("BM"u8) || headers.U32Le(CompressionOffset) != Uncompressed || !hasUsualSize)
        {
            return null;
        }

        var rowBits = (long)width * headers.U16Le(BitCountOffset);
        var rowBytes = (rowBits + RowAlignmentBits - 1) / RowAlignmentBits * sizeof(int);
        return headers.U32Le(PixelsOffset) + (rowBytes * height);
    }

    /// <summary>A part of the unpacked data, which is shorter where that ends.</summary>
    private static byte[] Unpack(ReadOnlySpan<byte> runs, long start, int length)
    {
        var part = new List<byte>(length);
        long runEnd = 0;
        for (var at = 0; at + RunSize <= runs.Length && part.Count < length; at += RunSize)
        {
            runEnd += runs[at];
            while (start + part.Count < runEnd && part.Count < length)
            {
                part.Add(runs[at + 1]);
            }
        }

        return [.. part];
    }
}
