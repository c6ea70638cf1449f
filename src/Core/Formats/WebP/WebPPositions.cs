using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.WebP;

/// <summary>Searches the chunks of a WebP for positions. The image may be inside another file, and unverified.</summary>
internal static class WebPPositions
{
    /// <summary>Returns the image's length.</summary>
    public static int SearchImage(ReadOnlyMemory<byte> file, PositionSearch search)
    {
        var end = (int)Math.Clamp(WebPContainer.DeclaredLength(file.Span), RiffChunk.FirstOffset, file.Length);
        foreach (var chunk in RiffChunk.All(file[..end], RiffChunk.FirstOffset))
        {
            if (!chunk.IsBitstream && chunk.Type is not (ChunkType.Alpha or ChunkType.Frame or ChunkType.Profile))
            {
                EmbeddedFiles.Search(chunk.Data, search);
            }
        }

        return end;
    }
}
