using System.Text;

namespace ImageAssets.Formats.Metadata;

/// <summary>Makes the XMP of a JPEG's APP1 segment describe pixels that have been turned upright.</summary>
internal static class XmpTurn
{
    private const string OrientationName = "tiff:Orientation";

    // What may come between the name of an attribute or element and its value.
    private const string Opening = "=\"'> \t\r\n";

    private static readonly (string Across, string Down)[] Pairs =
    [
        ("tiff:ImageWidth", "tiff:ImageLength"),
        ("tiff:XResolution", "tiff:YResolution"),
        ("exif:PixelXDimension", "exif:PixelYDimension"),
        ("exif:FocalPlaneXResolution", "exif:FocalPlaneYResolution"),
    ];

    // Extended XMP has another identifier. It is cut into parts under a checksum, and so stays as it is.
    private static ReadOnlySpan<byte> Identifier => "http://ns.adobe.com/xap/1.0/\0"u8;

    public static byte[] Apply(ReadOnlySpan<byte> data, bool swapsSides)
    {
        if (!data.StartsWith(Identifier))
        {
            return data.ToArray();
        }

        // Latin-1 has a character for each byte, so the rest of the packet comes back as it was.
        var text = ResetOrientation(Encoding.Latin1.GetString(data));
        if (swapsSides)
        {
            text = Pairs.Aggregate(text, SwapNames);
        }

        return Encoding.Latin1.GetBytes(text);
    }

    private static string ResetOrientation(string text)
    {
        var parts = text.Split(OrientationName);
        for (var i = 1; i < parts.Length; i++)
        {
            var part = parts[i];
            var value = part.AsSpan().IndexOfAnyExcept(Opening);
            var isEndTag = parts[i - 1].EndsWith('/');
            if (!isEndTag && value > 0 && char.IsAsciiDigit(part[value]))
            {
                parts[i] = $"{part[..value]}{Exif.Upright}{part[(value + 1)..]}";
            }
        }

        return string.Join(OrientationName, parts);
    }

    // Swapping the names, and not the values, serves attributes and elements alike.
    private static string SwapNames(string text, (string Across, string Down) pair)
    {
        var parts = text.Split(pair.Across).Select(part => part.Replace(pair.Down, pair.Across, StringComparison.Ordinal));
        return string.Join(pair.Down, parts);
    }
}
