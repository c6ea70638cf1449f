using System.Buffers;
using System.Buffers.Text;

namespace ImageAssets.Formats.Metadata;

/// <summary>Files that text holds as base64: XMP's thumbnails, Google's originals and depth maps, and data URIs.</summary>
internal static class Base64Files
{
    private const int LettersInGroup = 4;
    private const int BytesInGroup = 3;
    private const byte ZeroLetter = (byte)'A';
    private const int LongestReference = 8;

    private static readonly SearchValues<byte> Letters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"u8);

    // What JPEG, PNG, WebP and ISO files start with, once encoded.
    private static readonly Signature[] Signatures =
    [
        new([.. "/9j/"u8], Offset: 0),
        new([.. "iVBORw0KGg"u8], Offset: 0),
        new([.. "UklGR"u8], Offset: 0),
        new([.. "GZ0eX"u8], Offset: 5),
    ];

    public static void Search(ReadOnlyMemory<byte> text, PositionSearch search)
    {
        foreach (var signature in Signatures)
        {
            var at = text.Span.IndexOf(signature.Letters, signature.Offset);
            while (at >= 0 && search.Afford(0))
            {
                var start = at - signature.Offset;
                var startsRun = start == 0 || !Letters.Contains(text.Span[start - 1]);
                var end = startsRun ? start + SearchRun(text[start..], search) : at;
                at = text.Span.IndexOf(signature.Letters, Math.Max(end, at + 1));
            }
        }
    }

    /// <summary>Returns the length of the run.</summary>
    private static int SearchRun(ReadOnlyMemory<byte> text, PositionSearch search)
    {
        var lines = new List<ReadOnlyMemory<byte>>();
        var at = 0;
        while (at < text.Length && Letters.Contains(text.Span[at]) && search.Afford(0))
        {
            var length = text.Span[at..].IndexOfAnyExcept(Letters);
            var line = length < 0 ? text[at..] : text.Slice(at, length);
            lines.Add(line);
            at = SkipLineBreak(text.Span, at + line.Length);
        }

        search.Enter(EmbeddedFiles.Image, () => search.InJoined(lines, letters => SearchDecoded(letters, search)));
        return at;
    }

    // An XML attribute has its line breaks as references, such as &#xA;.
    private static int SkipLineBreak(ReadOnlySpan<byte> text, int at)
    {
        while (true)
        {
            var rest = text[at..].TrimStart(" \t\r\n"u8);
            at = text.Length - rest.Length;
            var semicolon = rest[..Math.Min(rest.Length, LongestReference)].IndexOf((byte)';');
            if (!rest.StartsWith("&#"u8) || semicolon < 0)
            {
                return at;
            }

            at += semicolon + 1;
        }
    }

    private static void SearchDecoded(ReadOnlyMemory<byte> letters, PositionSearch search)
    {
        // Zero bits fill the last group, so that its padding needs no reading.
        var groups = Bytes.CeilingDivide(letters.Length, LettersInGroup);
        var buffer = new byte[groups * LettersInGroup];
        letters.CopyTo(buffer);
        buffer.AsSpan(letters.Length).Fill(ZeroLetter);
        Base64.DecodeFromUtf8InPlace(buffer, out _);

        var before = search.Changes;
        EmbeddedFiles.Search(buffer.AsMemory(0, groups * BytesInGroup), search);
        if (search.Changes > before)
        {
            Base64.EncodeToUtf8InPlace(buffer, groups * BytesInGroup, out _);
            search.Overwrite(letters, buffer.AsSpan(0, letters.Length));
        }
    }

    private sealed record Signature(byte[] Letters, int Offset);
}
