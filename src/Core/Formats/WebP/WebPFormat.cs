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

    /// <summary>ImageSharp refuses chunks that it does not know, and some sound alpha, so it gets a bitstream alone.</summary>
    public static RgbaImage DecodeChunks(List<RiffChunk> chunks, Inspection found)
    {
        var bitstream = chunks.First(chunk => chunk.IsBitstream);
        var file = WebPContainer.Write([WithEvenSize(bitstream)]);
        var image = ImageSharpCodecs.Decode(KnownFormats.Of(ImageFormat.WebP), file, found);
        var alpha = chunks.TakeWhile(chunk => !chunk.IsBitstream).FirstOrDefault(chunk => chunk.Type == ChunkType.Alpha);
        if (alpha is not null && bitstream.Type == ChunkType.Lossy)
        {
            AlphaData.DecodeInto(image, alpha.Data, found);
        }

        return image;
    }

    public override bool IsLossy(ReadOnlyMemory<byte> data) =>
        WebPContainer.Chunks(data).Exists(chunk => chunk.Type == ChunkType.Lossy);

    public override byte[] Encode(RgbaImage image, int? quality, byte[]? profile, CancellationToken cancellation) =>
        WebPEncoder.Encode(image, quality, profile, cancellation);

    public override void FindPositions(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        var end = WebPPositions.SearchImage(data, search);
        EmbeddedFiles.Search(data[end..], search);
    }

    public override byte[] StripMetadata(ReadOnlyMemory<byte> data, Inspection found) =>
        WebPContainer.Strip(data, found.Orientation);

    // Decoders read on into the byte that pads a chunk, but ImageSharp does not count it.
    private static RiffChunk WithEvenSize(RiffChunk bitstream) =>
        bitstream.Size % 2 == 1 ? RiffChunk.Of(bitstream.Type, [.. bitstream.Data.Span, 0]) : bitstream;
}
