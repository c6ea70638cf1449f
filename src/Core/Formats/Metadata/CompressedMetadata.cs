using System.IO.Compression;

namespace ImageAssets.Formats.Metadata;

/// <summary>Inflates metadata for a search, within the search's limits.</summary>
internal static class CompressedMetadata
{
    private const int MostBytes = 16 << 20;
    private const int BufferSize = 4096;

    // A zlib header names method 8, and is a multiple of 31 (RFC 1950, section 2.2).
    private const int MethodMask = 0x0F;
    private const int DeflateMethod = 8;
    private const int HeaderDivisor = 31;

    private static ReadOnlySpan<byte> GzipSignature => [0x1F, 0x8B];

    /// <summary>As much as can be read of zlib, gzip or bare Deflate data.</summary>
    public static ReadOnlyMemory<byte> Inflate(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        using var inflated = new MemoryStream();
        using var source = Open(data);
        Span<byte> buffer = stackalloc byte[BufferSize];
        try
        {
            int count;
            while ((count = source.Read(buffer)) > 0)
            {
                if (inflated.Length + count > MostBytes || !search.Afford(count))
                {
                    search.NoteUnread();
                    break;
                }

                inflated.Write(buffer[..count]);
            }
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            search.NoteUnread();
        }

        return inflated.GetBuffer().AsMemory(0, (int)inflated.Length);
    }

    private static Stream Open(ReadOnlyMemory<byte> data)
    {
        var start = data.Span;
        if (start.StartsWith(GzipSignature))
        {
            return new GZipStream(data.AsStream(), CompressionMode.Decompress);
        }

        if (start.Length >= sizeof(ushort) && (start[0] & MethodMask) == DeflateMethod && start.U16Be(0) % HeaderDivisor == 0)
        {
            return new ZLibStream(data.AsStream(), CompressionMode.Decompress);
        }

        return new DeflateStream(data.AsStream(), CompressionMode.Decompress);
    }
}
