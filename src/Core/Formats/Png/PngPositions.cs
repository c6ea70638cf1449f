using System.Text;
using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Png;

/// <summary>Searches the chunks of a PNG for positions. The image may be inside another file, and unverified.</summary>
internal static class PngPositions
{
    // Ancillary, private and safe to copy, so every reader passes over it.
    private const string BlankType = "voId";

    private const byte Uncompressed = 0;

    // After its keyword, iTXt has a compression flag and a method, and then a language and a translated keyword.
    private const int FlagAndMethodSize = 2;
    private const int MethodSize = 1;

    /// <summary>Returns the length of its whole chunks.</summary>
    public static int SearchImage(ReadOnlyMemory<byte> file, PositionSearch search)
    {
        var end = PngChunk.Signature.Length;
        foreach (var chunk in PngChunk.All(file))
        {
            if (chunk.End > file.Length || !search.Afford(0))
            {
                break;
            }

            end = chunk.End;
            if (!chunk.IsCritical && chunk.Type is not ("fdAT" or "iCCP"))
            {
                SearchChunk(file, chunk, search);
            }
        }

        return end;
    }

    /// <summary>For an icon's entry, which may be a bitmap instead.</summary>
    public static void SearchEntry(ReadOnlyMemory<byte> entry, PositionSearch search)
    {
        if (entry.Span.StartsWith(PngChunk.Signature))
        {
            search.Enter(EmbeddedFiles.Image, () => SearchImage(entry, search));
        }
    }

    private static void SearchChunk(ReadOnlyMemory<byte> file, PngChunk chunk, PositionSearch search)
    {
        var before = search.Changes;
        var data = chunk.Data(file);
        var isText = chunk.Type is "tEXt" or "zTXt" or "iTXt";
        if (isText)
        {
            SearchText(chunk.Type, data, search);
        }
        else
        {
            EmbeddedFiles.Search(data, search);
        }

        if (search.Changes > before)
        {
            // Text that is compressed anew would not have the same length, so all of it goes.
            var renewed = isText ? PngChunk.Create(BlankType, new byte[chunk.Length]) : chunk.Rebuild(file);
            search.Overwrite(file[chunk.Offset..], renewed);
        }
    }

    private static void SearchText(string type, ReadOnlyMemory<byte> data, PositionSearch search)
    {
        var keyword = Encoding.Latin1.GetString(data.Span[..Math.Max(0, data.Span.IndexOf((byte)0))]);
        var text = ReadText(type, AfterString(data), search);
        if (CoordinateText.IsName(keyword) && CoordinateText.IsNonZero(text.Span))
        {
            search.Note("its text");
            search.Fill(text, 0);
        }

        var isRawProfile = keyword.StartsWith("Raw profile type ", StringComparison.Ordinal);
        EmbeddedFiles.Search(isRawProfile ? DecodeRawProfile(text.Span) : text, search);
    }

    private static ReadOnlyMemory<byte> ReadText(string type, ReadOnlyMemory<byte> afterKeyword, PositionSearch search)
    {
        if (type == "tEXt" || afterKeyword.Length < FlagAndMethodSize)
        {
            return afterKeyword;
        }

        if (type == "zTXt")
        {
            return CompressedMetadata.Inflate(afterKeyword[MethodSize..], search);
        }

        var afterLanguage = AfterString(afterKeyword[FlagAndMethodSize..]);
        var text = AfterString(afterLanguage);
        return afterKeyword.Span[0] == Uncompressed ? text : CompressedMetadata.Inflate(text, search);
    }

    private static ReadOnlyMemory<byte> AfterString(ReadOnlyMemory<byte> data) => data[(data.Span.IndexOf((byte)0) + 1)..];

    // ImageMagick and GIMP store EXIF and XMP as a line with a name, a line with a length, and hexadecimal lines.
    private static byte[] DecodeRawProfile(ReadOnlySpan<byte> text)
    {
        var afterName = AfterLine(text.TrimStart((byte)'\n'));
        var digits = new StringBuilder();
        foreach (var letter in AfterLine(afterName))
        {
            if (char.IsAsciiHexDigit((char)letter))
            {
                digits.Append((char)letter);
            }
        }

        digits.Length -= digits.Length % 2;
        return Convert.FromHexString(digits.ToString());
    }

    private static ReadOnlySpan<byte> AfterLine(ReadOnlySpan<byte> text) => text[(text.IndexOf((byte)'\n') + 1)..];
}
