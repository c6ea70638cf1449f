namespace ImageAssets.Formats.WebP;

/// <summary>Lossless pixels without a header, as both a VP8L and an ALPH chunk hold them (RFC 9649, section 3.8).</summary>
internal static class Vp8LStream
{
    // ImageSharp stops short of the format's own limit.
    private const int LargestSide = 16_382;

    public static bool CanEncode(RgbaImage image) => Math.Max(image.Width, image.Height) <= LargestSide;

    public static ReadOnlyMemory<byte> Encode(RgbaImage image, CancellationToken cancellation)
    {
        var file = ImageSharpCodecs.EncodeLosslessWebP(image, cancellation);
        return WebPContainer.Chunks(file).First(chunk => chunk.IsBitstream).Data[Vp8LHeader.Size..];
    }

    public static RgbaImage Decode(ReadOnlySpan<byte> stream, int width, int height, Inspection found)
    {
        var header = Vp8LHeader.Write(width, height, isAlphaUsed: false);
        var file = WebPContainer.Write([RiffChunk.Of(ChunkType.Lossless, [.. header, .. stream])]);
        return ImageSharpCodecs.Decode(KnownFormats.Of(ImageFormat.WebP), file, found);
    }
}
