using ImageAssets.Colour;
using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.WebP;

/// <summary>Takes a WebP file apart into chunks, and puts chunks together as one (RFC 9649, section 2).</summary>
internal static class WebPContainer
{
    private const int Upright = 1;

    /// <summary>What follows the RIFF header.</summary>
    public static ReadOnlySpan<byte> FormType => "WEBP"u8;

    /// <summary>The length that the header gives the whole file.</summary>
    public static long DeclaredLength(ReadOnlySpan<byte> file) => RiffChunk.HeaderSize + file.U32Le(RiffChunk.SizeOffset);

    public static List<RiffChunk> Chunks(ReadOnlyMemory<byte> file)
    {
        var end = (int)Math.Clamp(DeclaredLength(file.Span), RiffChunk.FirstOffset, file.Length);
        return [.. RiffChunk.All(file[..end], RiffChunk.FirstOffset)];
    }

    /// <summary>A file of these chunks, whose VP8X flags say which metadata is among them.</summary>
    public static byte[] Write(List<RiffChunk> chunks)
    {
        using var content = new MemoryStream();
        content.Write(FormType);
        var metadataFlags = 0;
        foreach (var chunk in chunks)
        {
            content.Write(chunk.ToBytes());
            metadataFlags |= MetadataFlagOf(chunk);
        }

        var file = RiffChunk.Of(ChunkType.Riff, content.ToArray()).ToBytes();
        if (chunks[0].Type == ChunkType.ExtendedHeader)
        {
            const int FlagsAt = RiffChunk.FirstOffset + RiffChunk.HeaderSize + ExtendedHeader.FlagsOffset;
            var otherFlags = file[FlagsAt] & ~ExtendedHeader.MetadataFlags;
            file[FlagsAt] = (byte)(otherFlags | metadataFlags);
        }

        return file;
    }

    public static byte[] WithMetadata(byte[] file, RgbaImage image, byte[]? profile, int orientation = Upright)
    {
        var rgbProfile = IccProfile.IsRgb(profile) ? profile : null;
        if (rgbProfile is null && orientation == Upright)
        {
            return file;
        }

        var flags = image.IsOpaque() ? 0 : ExtendedHeader.AlphaFlag;
        var header = new ExtendedHeader(flags, image.Width, image.Height);
        List<RiffChunk> chunks = [RiffChunk.Of(ChunkType.ExtendedHeader, header.ToBytes())];
        if (rgbProfile is not null)
        {
            chunks.Add(RiffChunk.Of(ChunkType.Profile, rgbProfile));
        }

        chunks.AddRange(Chunks(file).FindAll(chunk => chunk.Type != ChunkType.ExtendedHeader));
        AddOrientation(chunks, orientation);
        return Write(chunks);
    }

    public static byte[] Strip(ReadOnlyMemory<byte> file, int orientation)
    {
        var chunks = Chunks(file);
        var removed = chunks.RemoveAll(chunk => chunk.IsMetadata);
        if (removed == 0)
        {
            return file.ToArray();
        }

        AddOrientation(chunks, orientation);
        return Write(chunks);
    }

    private static int MetadataFlagOf(RiffChunk chunk) => chunk.Type switch
    {
        ChunkType.Profile => ExtendedHeader.ProfileFlag,
        ChunkType.Exif => ExtendedHeader.ExifFlag,
        ChunkType.Xmp => ExtendedHeader.XmpFlag,
        _ => 0,
    };

    private static void AddOrientation(List<RiffChunk> chunks, int orientation)
    {
        if (orientation != Upright)
        {
            chunks.Add(RiffChunk.Of(ChunkType.Exif, Exif.WithOrientationOnly(orientation)));
        }
    }
}
