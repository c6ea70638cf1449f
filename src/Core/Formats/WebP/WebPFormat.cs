using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.WebP;

internal sealed class WebPFormat() : FormatHandler(ImageFormat.WebP, "WebP", "image/webp", ".webp")
{
    public override string[] CatalogExtensions => [Extension];

    public override int LargestEncodedSide => 16_383;

    public override bool Matches(ReadOnlySpan<byte> data) =>
        data.StartsWith("RIFF"u8) && data.HasAt(RiffChunk.HeaderSize, WebPContainer.FormType);

    public override Damage? Verify(ReadOnlyMemory<byte> data, Inspection found)
    {
        var damage = new WebPVerifier(data, found).Run();
        if (damage is null)
        {
            WebPProfile.Check(data, found);
        }

        return damage;
    }

    public override RgbaImage Decode(ReadOnlyMemory<byte> data, Inspection found)
    {
        var chunks = WebPContainer.Chunks(data);
        if (!chunks.Exists(chunk => chunk.IsBitstream))
        {
            throw CannotDecode("it is stored as an animation");
        }

        return DecodeChunks(chunks, found);
    }

    /// <summary>ImageSharp refuses chunks that it does not know, so it gets the pixels alone.</summary>
    public static RgbaImage DecodeChunks(List<RiffChunk> chunks, Inspection found)
    {
        var pixelsAlone = chunks.FindAll(IsNeededForPixels).ConvertAll(WithEvenBitstream);
        return ImageSharpCodecs.Decode(KnownFormats.Of(ImageFormat.WebP), WebPContainer.Write(pixelsAlone), found);
    }

    public override bool IsLossy(ReadOnlyMemory<byte> data) =>
        WebPContainer.Chunks(data).Exists(chunk => chunk.Type == ChunkType.Lossy);

    public override byte[] Encode(RgbaImage image, int? quality, byte[]? profile, CancellationToken cancellation)
    {
        var file = ImageSharpCodecs.EncodeWebP(image, quality);
        return WebPContainer.WithMetadata(file, image, profile);
    }

    public override void FindPositions(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        var end = WebPPositions.SearchImage(data, search);
        EmbeddedFiles.Search(data[end..], search);
    }

    public override byte[] StripMetadata(ReadOnlyMemory<byte> data, Inspection found) =>
        WebPContainer.Strip(data, found.Orientation);

    private static bool IsNeededForPixels(RiffChunk chunk) =>
        chunk.IsBitstream || chunk.Type is ChunkType.ExtendedHeader or ChunkType.Alpha;

    // In an extended file, ImageSharp takes the byte that pads a bitstream for the start of another chunk.
    private static RiffChunk WithEvenBitstream(RiffChunk chunk) =>
        chunk.IsBitstream && chunk.Size % 2 == 1 ? RiffChunk.Of(chunk.Type, [.. chunk.Data.Span, 0]) : chunk;
}
