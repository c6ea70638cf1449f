using System.IO.Compression;
using ImageAssets.Colour;
using ImageAssets.Palettes;

namespace ImageAssets.Formats.Png;

/// <summary>Writes 8-bit PNGs with no time stamp, so that the same pixels give the same bytes.</summary>
internal static class PngEncoder
{
    private const int BitDepth = 8;
    private const int RgbSize = 3;
    private const int RgbaSize = 4;

    /// <summary>What an iCCP chunk has before its zlib stream: a name, a zero, and compression method 0.</summary>
    private static ReadOnlySpan<byte> ProfilePrefix => "ICC profile\0\0"u8;

    public static byte[] Encode(RgbaImage image, byte[]? profile = null, CancellationToken cancellation = default) =>
        Write(image, new Method(WithAlpha: true, CompressionLevel.Optimal, UsesFilters: true), profile, cancellation);

    public static byte[] EncodeOpaque(RgbaImage image, CancellationToken cancellation = default) =>
        Write(image, new Method(WithAlpha: false, CompressionLevel.Optimal, UsesFilters: true), profile: null, cancellation);

    /// <summary>The smallest lossless encoding found. Flat art often does best with no filter.</summary>
    public static byte[] EncodeSmallest(RgbaImage image)
    {
        var method = new Method(WithAlpha: !image.IsOpaque(), CompressionLevel.SmallestSize, UsesFilters: true);
        var filtered = Write(image, method, profile: null, CancellationToken.None);
        var plain = Write(image, method with { UsesFilters = false }, profile: null, CancellationToken.None);
        return filtered.Length <= plain.Length ? filtered : plain;
    }

    public static byte[] EncodeIndexed(IndexedImage image, CancellationToken cancellation)
    {
        var header = new PngHeader(image.Width, image.Height, BitDepth, PngHeader.Indexed, IsInterlaced: false);
        byte[] colours = [.. image.Palette.SelectMany(colour => new[] { colour.R, colour.G, colour.B })];
        byte[] alphas = [.. image.Palette.Select(colour => colour.A).TakeWhile(alpha => alpha < byte.MaxValue)];
        var imageData = Deflate(CompressionLevel.Optimal, stream => WriteIndexes(stream, image, cancellation));
        return
        [
            .. PngChunk.Signature,
            .. PngChunk.Create("IHDR", header.ToBytes()),
            .. PngChunk.Create("PLTE", colours),
            .. alphas.Length > 0 ? PngChunk.Create("tRNS", alphas) : [],
            .. PngChunk.Create("IDAT", imageData),
            .. PngChunk.Iend,
        ];
    }

    private static void WriteIndexes(Stream stream, IndexedImage image, CancellationToken cancellation)
    {
        for (var y = 0; y < image.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            stream.WriteByte(PngFilters.None);
            stream.Write(image.Indexes, y * image.Width, image.Width);
        }
    }

    private static byte[] Write(RgbaImage image, Method method, byte[]? profile, CancellationToken cancellation)
    {
        var colourType = method.WithAlpha ? PngHeader.TruecolourWithAlpha : PngHeader.Truecolour;
        var header = new PngHeader(image.Width, image.Height, BitDepth, colourType, IsInterlaced: false);

        using var file = new MemoryStream();
        file.Write(PngChunk.Signature);
        file.Write(PngChunk.Create("IHDR", header.ToBytes()));
        if (IccProfile.IsRgb(profile))
        {
            var compressedProfile = Deflate(method.Level, stream => stream.Write(profile));
            file.Write(PngChunk.Create("iCCP", [.. ProfilePrefix, .. compressedProfile]));
        }

        var imageData = Deflate(method.Level, stream => WriteRows(stream, image, method, cancellation));
        file.Write(PngChunk.Create("IDAT", imageData));
        file.Write(PngChunk.Iend);
        return file.ToArray();
    }

    private static void WriteRows(Stream stream, RgbaImage image, Method method, CancellationToken cancellation)
    {
        var channels = method.WithAlpha ? RgbaSize : RgbSize;
        var highestFilter = method.UsesFilters ? PngFilters.Paeth : PngFilters.None;
        var rowBytes = image.Width * channels;
        var row = new byte[rowBytes];
        var above = new byte[rowBytes];
        var best = new byte[PngFilters.TypeSize + rowBytes];
        var trial = new byte[PngFilters.TypeSize + rowBytes];
        for (var y = 0; y < image.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            CopyChannels(image.Row(y), row, channels);
            var lowestCost = long.MaxValue;
            for (var filter = highestFilter; filter >= PngFilters.None && lowestCost > 0; filter--)
            {
                trial[0] = (byte)filter;
                var cost = PngFilters.Apply(filter, row, above, channels, trial.AsSpan(PngFilters.TypeSize));
                if (cost < lowestCost)
                {
                    lowestCost = cost;
                    Swap(ref best, ref trial);
                }
            }

            stream.Write(best);
            Swap(ref row, ref above);
        }
    }

    private static void Swap(ref byte[] first, ref byte[] second)
    {
        var held = first;
        first = second;
        second = held;
    }

    private static void CopyChannels(ReadOnlySpan<byte> rgba, Span<byte> row, int channels)
    {
        if (channels == RgbaSize)
        {
            rgba.CopyTo(row);
            return;
        }

        var width = rgba.Length / RgbaSize;
        for (var x = 0; x < width; x++)
        {
            var rgb = rgba.Slice(x * RgbaSize, RgbSize);
            rgb.CopyTo(row[(x * RgbSize)..]);
        }
    }

    private static byte[] Deflate(CompressionLevel level, Action<Stream> write)
    {
        using var compressed = new MemoryStream();
        using (var stream = new ZLibStream(compressed, level))
        {
            write(stream);
        }

        return compressed.ToArray();
    }

    private sealed record Method(bool WithAlpha, CompressionLevel Level, bool UsesFilters);
}
