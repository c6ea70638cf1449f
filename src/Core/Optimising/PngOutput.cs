using System.Buffers;
using System.Runtime.InteropServices;
using ImageAssets.Formats;
using ImageAssets.Formats.Png;

namespace ImageAssets.Optimising;

/// <summary>A PNG as it is written. Frames are compressed straight into it, so their data is held only once.</summary>
internal sealed class PngOutput
{
    // A result may come out a little larger than the original, and growing would copy all of it.
    private const int SpareOneIn = 16;

    private int chunkStart;

    public PngOutput(int originalLength)
    {
        var capacity = (long)originalLength + (originalLength / SpareOneIn);
        Buffer = new ArrayBufferWriter<byte>((int)Math.Min(capacity, Array.MaxLength));
        Buffer.Write(PngChunk.Signature);
    }

    public ArrayBufferWriter<byte> Buffer { get; }

    public void WriteChunk(string type, ReadOnlySpan<byte> data) => Buffer.Write(PngChunk.Create(type, data));

    /// <summary>What is written to the buffer from here on is the chunk's data.</summary>
    public void BeginChunk(string type)
    {
        chunkStart = Buffer.WrittenCount;
        Buffer.Write(PngChunk.Create(type, []).AsSpan(0, PngChunk.HeaderSize));
    }

    public void EndChunk()
    {
        Buffer.Write(new byte[PngChunk.CrcSize]);
        var chunk = MemoryMarshal.AsMemory(Buffer.WrittenMemory).Span[chunkStart..];
        Bytes.Be32(chunk.Length - PngChunk.Overhead).CopyTo(chunk);
        Bytes.Be32(PngChunk.CrcOf(chunk)).CopyTo(chunk[^PngChunk.CrcSize..]);
    }
}
