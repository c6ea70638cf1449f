using System.Text;
using ImageAssets.Formats.Metadata;
using ImageAssets.Formats.Tiff;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Searches the segments of a JPEG for positions. The image may be a thumbnail, which no verifier has seen.</summary>
internal static class JpegPositions
{
    // Extended XMP has its packet's digest, the packet's length and the piece's offset (XMP part 3, clause 1.1.3.1).
    private const int DigestSize = 32;
    private const int ExtensionFieldsSize = DigestSize + sizeof(uint) + sizeof(uint);

    private static ReadOnlySpan<byte> ExtendedXmpIdentifier => "http://ns.adobe.com/xmp/extension/\0"u8;

    private static ReadOnlySpan<byte> PhotoshopIdentifier => "Photoshop 3.0\0"u8;

    /// <summary>Returns the image's length. With no end marker, that is as far as its segments go.</summary>
    public static int SearchImage(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        var segments = new List<JpegSegment>();
        var length = ReadSegments(data, segments, search);
        foreach (var block in Pieces(segments).GroupBy(piece => piece.Block))
        {
            var inOrder = block.OrderBy(piece => piece.Offset).Select(piece => piece.Data);
            search.InJoined([.. inOrder], joined => EmbeddedFiles.Search(joined, search));
        }

        return length;
    }

    private static int ReadSegments(ReadOnlyMemory<byte> file, List<JpegSegment> segments, PositionSearch search)
    {
        var data = file.Span;
        var end = JpegSegment.FirstOffset;
        while (search.Afford(0))
        {
            var at = JpegMarker.Find(data, end, passRestarts: true);
            if (at < 0)
            {
                break;
            }

            var marker = data[at + 1];
            if (marker == JpegMarker.Eoi)
            {
                return at + JpegMarker.Size;
            }

            if (marker == JpegMarker.Tem)
            {
                end = at + JpegMarker.Size;
                continue;
            }

            // In an image that is cut, or is only a signature by chance, the marker may belong to whatever follows.
            if (!StartsSegment(data, at))
            {
                break;
            }

            end = JpegSegment.DeclaredEnd(data, at);
            if (marker is JpegMarker.Com or (>= JpegMarker.App0 and <= JpegMarker.App15))
            {
                segments.Add(new JpegSegment(marker, at, file[(at + JpegSegment.HeaderSize)..end]));
            }
        }

        return end;
    }

    private static bool StartsSegment(ReadOnlySpan<byte> data, int at)
    {
        var marker = data[at + 1];
        var dataOffset = at + JpegSegment.HeaderSize;
        if (marker is < JpegMarker.Sof0 or JpegMarker.Soi || dataOffset > data.Length)
        {
            return false;
        }

        var end = JpegSegment.DeclaredEnd(data, at);
        return end >= dataOffset && end <= data.Length;
    }

    /// <summary>A segment holds 64 KB, so EXIF, XMP and Photoshop's resources may each go on in further ones.</summary>
    private static IEnumerable<Piece> Pieces(List<JpegSegment> segments)
    {
        var exifStart = 0;
        foreach (var segment in segments.Where(segment => !segment.IsProfile))
        {
            var data = segment.Data;
            var extensionStart = ExtendedXmpIdentifier.Length + ExtensionFieldsSize;
            if (segment.IsExif)
            {
                var exif = data[Exif.Prefix.Length..];
                exifStart = TiffReader.HasSignature(exif.Span) ? segment.Offset : exifStart;
                yield return new Piece($"EXIF at {exifStart}", segment.Offset, exif);
            }
            else if (data.Span.StartsWith(ExtendedXmpIdentifier) && data.Length >= extensionStart)
            {
                var digest = Encoding.Latin1.GetString(data.Span.Slice(ExtendedXmpIdentifier.Length, DigestSize));
                yield return new Piece(digest, data.Span.U32Be(extensionStart - sizeof(uint)), data[extensionStart..]);
            }
            else if (data.Span.StartsWith(PhotoshopIdentifier))
            {
                yield return new Piece("Photoshop", segment.Offset, data[PhotoshopIdentifier.Length..]);
            }
            else
            {
                yield return new Piece($"segment at {segment.Offset}", segment.Offset, data);
            }
        }
    }

    /// <summary>Pieces that name the same block belong together, in the order of their offsets.</summary>
    private sealed record Piece(string Block, long Offset, ReadOnlyMemory<byte> Data);
}
