using ImageAssets.Formats.WebP.Lossy;

namespace ImageAssets.Formats.WebP;

/// <summary>Makes a still WebP file of an image.</summary>
internal static class WebPEncoder
{
    /// <summary>Lossless where no quality is given. Alpha is always exact.</summary>
    public static byte[] Encode(RgbaImage image, int? quality, byte[]? profile, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var chunks = quality is { } lossy ? LossyChunks(image, lossy, cancellation) : [LosslessChunk(image, cancellation)];
        return WebPContainer.WithMetadata(WebPContainer.Write(chunks), image, profile);
    }

    private static RiffChunk LosslessChunk(RgbaImage image, CancellationToken cancellation)
    {
        if (!Vp8LStream.CanEncode(image))
        {
            throw TooLarge(image, "lossless");
        }

        // The header is ours because ImageSharp overlooks some transparency, and readers then show none.
        var header = Vp8LHeader.Write(image.Width, image.Height, isAlphaUsed: !image.IsOpaque());
        return RiffChunk.Of(ChunkType.Lossless, [.. header, .. Vp8LStream.Encode(image, cancellation).Span]);
    }

    private static List<RiffChunk> LossyChunks(RgbaImage image, int quality, CancellationToken cancellation)
    {
        var frame = FrameEncoder.Encode(image, WebPQuality.QuantizerIndex(quality), cancellation);
        var colours = RiffChunk.Of(ChunkType.Lossy, frame ?? throw TooLarge(image, "lossy"));
        if (image.IsOpaque())
        {
            return [colours];
        }

        var header = new ExtendedHeader(ExtendedHeader.AlphaFlag, image.Width, image.Height);
        var alpha = RiffChunk.Of(ChunkType.Alpha, AlphaData.Encode(image, cancellation));
        return [RiffChunk.Of(ChunkType.ExtendedHeader, header.ToBytes()), alpha, colours];
    }

    private static UnsupportedImageTypeException TooLarge(RgbaImage image, string kind)
    {
        var message = $"The image is {image.Width}x{image.Height}, which is too large to encode as a {kind} WebP. Scale it down.";
        return new UnsupportedImageTypeException(Codes.PixelsUnreadable, message, KnownFormats.Of(ImageFormat.WebP).Mime);
    }
}
