using System.IO.Compression;
using ImageAssets.Formats.Png;

namespace ImageAssets.Tests.Fixtures;

/// <summary>PNGs that are not compressed at all, so that there is always something to save.</summary>
internal static class LoosePng
{
    public static byte[] Of(RgbaImage image)
    {
        var rows = image.Pixels.ToArray().Chunk(image.Width * 4);
        return Write(new PngHeader(image.Width, image.Height, 8, PngHeader.TruecolourWithAlpha, IsInterlaced: false), [], rows);
    }

    /// <summary>Any size, interlaced or not, from few or many pixels that may be grey, opaque or keyed.</summary>
    public static byte[] Random(int colourType, int depth, Random random)
    {
        var header = new PngHeader(random.Next(1, 70), random.Next(40, 70), depth, colourType, IsInterlaced: random.Next(2) == 0);
        var pixels = Pixels(header, random);
        var rows = header.Passes().SelectMany(pass => Enumerable.Range(0, pass.Height).Select(_ => Row(pass)));
        return Write(header, Tables(header, pixels[0], random), rows);

        byte[] Row(PngPass pass) =>
            [.. Enumerable.Range(0, pass.Width).SelectMany(_ => pixels[random.Next(pixels.Length)]).Take((int)pass.RowBytes)];
    }

    private static byte[][] Pixels(PngHeader header, Random random)
    {
        var sampleSize = Math.Max(1, header.BitDepth / 8);
        var isGrey = random.Next(2) == 0;
        var isOpaque = random.Next(2) == 0;
        var fitsInBytes = random.Next(2) == 0;
        int[] counts = [1, 2, 5, 17, 200];
        return [.. Enumerable.Range(0, counts[random.Next(counts.Length)]).Select(_ => Pixel())];

        byte[] Sample() => fitsInBytes ? [.. Enumerable.Repeat((byte)random.Next(256), sampleSize)] : Bytes(sampleSize, random);

        byte[] Pixel()
        {
            var grey = Sample();
            var samples = Enumerable.Range(0, header.Channels).Select(_ => isGrey ? grey : Sample()).ToArray();
            if (header.Channels % 2 == 0)
            {
                samples[^1] = isOpaque ? [.. Enumerable.Repeat(byte.MaxValue, sampleSize)] : Sample();
            }

            return [.. samples.SelectMany(sample => sample)];
        }
    }

    private static byte[] Tables(PngHeader header, byte[] firstPixel, Random random)
    {
        var hasTransparency = random.Next(2) == 0;
        if (header.ColourType == PngHeader.Indexed)
        {
            var entries = 1 << header.BitDepth;
            var palette = RawPng.Chunk("PLTE", Bytes(3 * entries, random));
            return hasTransparency ? [.. palette, .. RawPng.Chunk("tRNS", Bytes(entries / 2, random))] : palette;
        }

        if (!hasTransparency || header.Channels % 2 == 0)
        {
            return [];
        }

        var key = firstPixel.SelectMany(value => new byte[] { 0, (byte)(value & ((1 << header.BitDepth) - 1)) });
        return RawPng.Chunk("tRNS", header.BitDepth == 16 ? firstPixel : [.. key]);
    }

    private static byte[] Bytes(int count, Random random)
    {
        var bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }

    public static byte[] Write(PngHeader header, byte[] tables, IEnumerable<byte[]> rows)
    {
        using var data = new MemoryStream();
        using (var zlib = new ZLibStream(data, CompressionLevel.NoCompression))
        {
            foreach (var row in rows)
            {
                zlib.Write([0, .. row]);
            }
        }

        var start = RawPng.Chunk("IHDR", header.ToBytes());
        return [.. PngChunk.Signature, .. start, .. tables, .. RawPng.Chunk("IDAT", data.ToArray()), .. PngChunk.Iend];
    }
}
