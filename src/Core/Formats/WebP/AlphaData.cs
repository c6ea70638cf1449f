namespace ImageAssets.Formats.WebP;

/// <summary>The data of an ALPH chunk (RFC 9649, section 2.7.1.2).</summary>
internal static class AlphaData
{
    private const int HeaderSize = 1;

    // From the top, two bits each: reserved, pre-processing (0 or 1), the filter, and compression (0 or 1).
    private const int InvalidBits = 0b11_10_00_10;
    private const int IsCompressedBit = 0b00_00_00_01;
    private const int FilterBits = 0b00_00_11_00;
    private const int NoFilter = 0b00_00_00_00;
    private const int HorizontalFilter = 0b00_00_01_00;
    private const int VerticalFilter = 0b00_00_10_00;

    /// <summary>The image's alpha, exactly and unfiltered.</summary>
    public static byte[] Encode(RgbaImage image, CancellationToken cancellation)
    {
        if (Vp8LStream.CanEncode(image))
        {
            var stream = Vp8LStream.Encode(image.Map(pixel => new Rgba(0, pixel.A, 0)), cancellation);
            if (stream.Length < image.Colours.Length)
            {
                return [IsCompressedBit, .. stream.Span];
            }
        }

        var data = new byte[HeaderSize + image.Colours.Length];
        for (var i = HeaderSize; i < data.Length; i++)
        {
            data[i] = image.Colours[i - HeaderSize].A;
        }

        return data;
    }

    /// <summary>Gives the image the alpha of this verified data.</summary>
    public static void DecodeInto(RgbaImage image, ReadOnlyMemory<byte> data, Inspection found)
    {
        var filter = data.Span[0] & FilterBits;
        var values = data.Span[HeaderSize..];
        var isCompressed = (data.Span[0] & IsCompressedBit) != 0;
        var green = isCompressed ? Vp8LStream.Decode(values, image.Width, image.Height, found) : null;
        for (var y = 0; y < image.Height; y++)
        {
            found.Cancellation.ThrowIfCancellationRequested();
            var row = image.ColourRow(y);
            var above = image.ColourRow(Math.Max(0, y - 1));
            for (var x = 0; x < row.Length; x++)
            {
                var value = green is null ? values[y * row.Length + x] : green[x, y].G;
                row[x] = row[x] with { A = (byte)(value + Predict(filter, row, above, x, y)) };
            }
        }
    }

    /// <summary>Returns what is wrong, or null.</summary>
    public static string? Check(ReadOnlyMemory<byte> data, int width, int height)
    {
        if (data.IsEmpty || (data.Span[0] & InvalidBits) != 0)
        {
            return "the header of the alpha data is invalid";
        }

        var values = data[HeaderSize..];
        if ((data.Span[0] & IsCompressedBit) != 0)
        {
            return Vp8LWalk.Check(values, width, height)?.Problem;
        }

        return values.Length < width * height ? "the alpha data is too short" : null;
    }

    private static int Predict(int filter, Span<Rgba> row, Span<Rgba> above, int x, int y) => (filter, x, y) switch
    {
        (NoFilter, _, _) or (_, 0, 0) => 0,
        (_, 0, _) or (VerticalFilter, _, > 0) => above[x].A,
        (_, _, 0) or (HorizontalFilter, _, _) => row[x - 1].A,
        _ => Math.Clamp(row[x - 1].A + above[x].A - above[x - 1].A, 0, byte.MaxValue),
    };
}
