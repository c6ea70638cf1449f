using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Gif;

/// <summary>Searches the extensions of a verified GIF for positions.</summary>
internal static class GifPositions
{
    // An extension's sub-blocks follow its introducer and label; a frame's, its code size.
    private const int ExtensionHeaderSize = 2;
    private const int CodeSizeSize = 1;

    /// <summary>Returns the image's length.</summary>
    public static int SearchImage(ReadOnlyMemory<byte> file, PositionSearch search)
    {
        var data = file.Span;
        var at = GifHeader.Parse(data)!.End;
        while (at < data.Length && data[at] != GifBlocks.Trailer)
        {
            if (data[at] == GifBlocks.ExtensionIntroducer)
            {
                var start = at + ExtensionHeaderSize;
                at = GifBlocks.SkipSubBlocks(data, start);
                SearchExtension(file[start..at], search);
            }
            else if (data[at] == GifBlocks.ImageSeparator)
            {
                var descriptor = GifImageDescriptor.Parse(data[at..])!;
                at = GifBlocks.SkipSubBlocks(data, at + GifImageDescriptor.Size + descriptor.ColourTableSize + CodeSizeSize);
            }
            else
            {
                at++;
            }
        }

        return Math.Min(at, data.Length);
    }

    private static void SearchExtension(ReadOnlyMemory<byte> blocks, PositionSearch search)
    {
        // XMP is stored bare, with an ending that leads any reader of sub-blocks to the terminator.
        if (blocks.Span.HasAt(GifBlocks.SizeFieldSize, "XMP DataXMP"u8))
        {
            EmbeddedFiles.Search(blocks, search);
            return;
        }

        var pieces = new List<ReadOnlyMemory<byte>>();
        while (blocks.Span[0] != GifBlocks.Terminator)
        {
            var end = GifBlocks.SizeFieldSize + blocks.Span[0];
            pieces.Add(blocks[GifBlocks.SizeFieldSize..end]);
            blocks = blocks[end..];
        }

        search.InJoined(pieces, joined => EmbeddedFiles.Search(joined, search));
    }
}
