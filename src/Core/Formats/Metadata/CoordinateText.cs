using System.Buffers;

namespace ImageAssets.Formats.Metadata;

/// <summary>The names and values of coordinates, where they are written as text.</summary>
internal static class CoordinateText
{
    // No coordinate is longer, and so a long value is not read to its end.
    private const int LongestValue = 1024;

    private static readonly SearchValues<byte> Decimals = SearchValues.Create("0123456789."u8);

    // Those of EXIF, DJI with its misspelling, Google's poses and Darwin Core.
    private static readonly HashSet<string> Names = new(StringComparer.OrdinalIgnoreCase)
    {
        "GPSLatitude", "GPSLongitude", "GPSDestLatitude", "GPSDestLongitude", "GPSCoordinates", "GPSPosition", "GPSLongtitude",
        "Latitude", "Longitude", "decimalLatitude", "decimalLongitude", "verbatimLatitude", "verbatimLongitude",
    };

    /// <summary>Whether the name is a coordinate's, under any prefix.</summary>
    public static bool IsName(string name) => Names.Contains(name[(name.LastIndexOf(':') + 1)..]);

    /// <summary>A receiver with no fix gives zeros, which may be fractions such as 0/1.</summary>
    public static bool IsNonZero(ReadOnlySpan<byte> value)
    {
        var isInDenominator = false;
        foreach (var letter in value[..Math.Min(value.Length, LongestValue)])
        {
            if (!char.IsAsciiDigit((char)letter))
            {
                isInDenominator = letter == '/';
            }
            else if (letter != '0' && !isInDenominator)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the text starts with a point of ISO 6709 other than zero, such as +48.8577+002.2950/.</summary>
    public static bool IsIso6709(ReadOnlySpan<byte> text)
    {
        var latitude = SignedNumberLength(text);
        var longitude = SignedNumberLength(text[latitude..]);
        return latitude > 0 && longitude > 0 && IsNonZero(text[..(latitude + longitude)]);
    }

    private static int SignedNumberLength(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'+' or (byte)'-', >= (byte)'0' and <= (byte)'9', ..])
        {
            return 0;
        }

        var digits = text[1..].IndexOfAnyExcept(Decimals);
        return digits < 0 ? text.Length : 1 + digits;
    }
}
