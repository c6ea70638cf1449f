namespace ImageAssets.Formats.Metadata;

/// <summary>Positions in XMP, in other XML and in JSON.</summary>
internal static class TextPositions
{
    private const byte Space = (byte)' ';

    // Each name that is looked for holds one of these.
    private static readonly byte[][] NameParts = [[.. "itude"u8], [.. "ITUDE"u8], [.. ":GPS"u8], [.. ":Gps"u8]];

    // Without its last zero, this is UTF-16 of either byte order.
    private static ReadOnlySpan<byte> WideNamePart => "i\0t\0u\0d\0e"u8;

    public static void Search(ReadOnlyMemory<byte> text, PositionSearch search)
    {
        SearchProperties(text, search);
        SearchUtf16(text, search);
        Base64Files.Search(text, search);
    }

    public static void SearchProperties(ReadOnlyMemory<byte> text, PositionSearch search)
    {
        foreach (var part in NameParts)
        {
            var at = text.Span.IndexOf(part);
            while (at >= 0 && search.Afford(TextProperty.Reach))
            {
                if (TextProperty.Around(text.Span, at) is { } property)
                {
                    Judge(property, text, search);
                }

                at = text.Span.IndexOf(part, at + part.Length);
            }
        }
    }

    private static void Judge(TextProperty property, ReadOnlyMemory<byte> text, PositionSearch search)
    {
        var isFix = CoordinateText.IsName(property.Name) && CoordinateText.IsNonZero(text.Span[property.Value]);
        if (isFix)
        {
            search.Note(property.IsJson ? "its text" : "its XMP");
        }

        if (!isFix && !IsOfGps(property.Name))
        {
            return;
        }

        search.Fill(text[property.Removable], Space);
        if (property.IsJson)
        {
            search.Overwrite(text[property.Removable], "0"u8);
        }
    }

    // The altitude, the bearing and the rest go with the position, as they do in EXIF.
    private static bool IsOfGps(string name) =>
        name.Contains(":GPS", StringComparison.OrdinalIgnoreCase) && !name.StartsWith("xmlns:", StringComparison.Ordinal);

    /// <summary>Searches the low byte of each letter, which is all of it in the names and numbers that matter.</summary>
    private static void SearchUtf16(ReadOnlyMemory<byte> text, PositionSearch search)
    {
        var name = text.Span.IndexOf(WideNamePart);
        if (name < 0)
        {
            return;
        }

        var wide = text[(name % sizeof(char))..];
        var narrow = new byte[Bytes.CeilingDivide(wide.Length, sizeof(char))];
        for (var i = 0; i < narrow.Length; i++)
        {
            narrow[i] = wide.Span[i * sizeof(char)];
        }

        SearchProperties(narrow, search);
        for (var i = 0; i < narrow.Length; i++)
        {
            var letter = wide[(i * sizeof(char))..];
            if (letter.Span[0] == narrow[i])
            {
                continue;
            }

            // Between two blanked letters lies the high byte of one of them.
            var isBeforeSpace = i + 1 < narrow.Length && narrow[i + 1] == Space;
            byte[] blank = isBeforeSpace ? [narrow[i], 0] : [narrow[i]];
            search.Overwrite(letter, blank);
        }
    }
}
