using System.Text;

namespace ImageAssets.Formats.WebP;

/// <summary>A chunk of a RIFF file (RFC 9649, section 2.3). Its data is as much of the declared size as there is.</summary>
internal sealed record RiffChunk(string Type, int Offset, long Size, ReadOnlyMemory<byte> Data)
{
    public const int SizeOffset = 4;
    public const int HeaderSize = 8;

    /// <summary>Where the first chunk starts, after "RIFF", the file's size and "WEBP".</summary>
    public const int FirstOffset = 12;

    public bool IsWhole => Data.Length == Size;

    public bool IsMetadata => Type is ChunkType.Exif or ChunkType.Xmp or ChunkType.Credentials;

    public bool IsBitstream => Type is ChunkType.Lossy or ChunkType.Lossless;

    public long End => Offset + HeaderSize + Size + PaddingAfter(Size);

    public static IEnumerable<RiffChunk> All(ReadOnlyMemory<byte> data, int from)
    {
        long at = from;
        while (at + HeaderSize <= data.Length)
        {
            var chunk = Parse(data, (int)at);
            yield return chunk;
            at = chunk.End;
        }
    }

    /// <summary>A new chunk, which has no place in a file yet.</summary>
    public static RiffChunk Of(string type, byte[] data) => new(type, Offset: 0, data.Length, data);

    public byte[] ToBytes()
    {
        var padding = new byte[PaddingAfter(Data.Length)];
        return [.. Encoding.Latin1.GetBytes(Type), .. Bytes.Le32(Data.Length), .. Data.Span, .. padding];
    }

    private static RiffChunk Parse(ReadOnlyMemory<byte> data, int offset)
    {
        var type = data.Span.FourCc(offset);
        var size = data.Span.U32Le(offset + SizeOffset);
        var start = offset + HeaderSize;
        var present = (int)Math.Min(size, data.Length - start);
        return new RiffChunk(type, offset, size, data.Slice(start, present));
    }

    // Every chunk starts at an even offset.
    private static long PaddingAfter(long size) => size % 2;
}
