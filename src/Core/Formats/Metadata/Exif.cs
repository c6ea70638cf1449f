using ImageAssets.Formats.Tiff;

namespace ImageAssets.Formats.Metadata;

/// <summary>The few EXIF fields that matter here. Odd EXIF is no flaw, so what cannot be read is passed over.</summary>
internal static class Exif
{
    /// <summary>The orientation of pixels that are stored as they are shown.</summary>
    public const int Upright = 1;

    private const int LastOrientation = 8;

    // Values of ResolutionUnit.
    private const int Inch = 2;
    private const int Centimetre = 3;
    private const double CentimetresInInch = 2.54;

    // The layout of the EXIF that is written here.
    private const int EntrySize = 12;
    private const int ShortValueShift = 16;
    private const int NoNextDirectory = 0;
    private const int DensityDenominator = 100;

    public static ReadOnlySpan<byte> Prefix => "Exif\0\0"u8;

    public static void Read(ReadOnlyMemory<byte> data, Inspection found)
    {
        if (Open(data) is not { } directory)
        {
            return;
        }

        var orientation = directory.Number(TiffTag.Orientation) ?? Upright;
        if (found.Orientation == Upright && orientation is >= Upright and <= LastOrientation)
        {
            found.Orientation = (int)orientation;
        }

        found.Density ??= ReadDensity(directory);
    }

    /// <summary>Edits that set the resolution fields which are there, and move nothing.</summary>
    public static IEnumerable<Edit> SetDensity(ReadOnlyMemory<byte> data, int offset, int dpi)
    {
        var edits = new List<Edit>();
        if (Open(data) is not { } directory)
        {
            return edits;
        }

        var tiffHeader = offset + PrefixLength(data);
        foreach (var field in directory.Fields)
        {
            var hasOneValue = field.Count == 1 && directory.Reader.Contains(field);
            if (hasOneValue && DensityValue(field, dpi, directory.Reader.IsBigEndian) is { } value)
            {
                edits.Add(Edit.Overwrite(tiffHeader + (int)field.Offset, value));
            }
        }

        return edits;
    }

    public static byte[] WithOrientationOnly(int orientation) =>
    [
        .. HeaderAndCount(entries: 1),
        .. OrientationEntry(orientation),
        .. Bytes.Be32(NoNextDirectory),
    ];

    /// <summary>The same with a density, in inches, which is the unit that EXIF assumes.</summary>
    public static byte[] WithLayoutOnly(int orientation, double across, double down)
    {
        const int Entries = 3;
        const int DirectorySize = sizeof(ushort) + (Entries * EntrySize) + sizeof(uint);
        const int AcrossOffset = TiffReader.HeaderSize + DirectorySize;
        const int DownOffset = AcrossOffset + TiffField.RationalSize;
        return
        [
            .. HeaderAndCount(Entries),
            .. OrientationEntry(orientation),
            .. Entry(TiffTag.XResolution, TiffType.Rational, AcrossOffset),
            .. Entry(TiffTag.YResolution, TiffType.Rational, DownOffset),
            .. Bytes.Be32(NoNextDirectory),
            .. DensityRational(across),
            .. DensityRational(down),
        ];
    }

    private static int PrefixLength(ReadOnlyMemory<byte> data) => data.Span.StartsWith(Prefix) ? Prefix.Length : 0;

    private static TiffDirectory? Open(ReadOnlyMemory<byte> data)
    {
        var tiff = TiffReader.Open(data[PrefixLength(data)..]);
        return tiff?.ReadFirstDirectory();
    }

    private static (double X, double Y)? ReadDensity(TiffDirectory directory)
    {
        var across = directory.Rational(TiffTag.XResolution);
        var down = directory.Rational(TiffTag.YResolution);
        if (across <= 0 || down <= 0)
        {
            return null;
        }

        var unit = directory.Number(TiffTag.ResolutionUnit) ?? Inch;
        return unit switch
        {
            Inch => (across, down),
            Centimetre => (across * CentimetresInInch, down * CentimetresInInch),
            _ => null,
        };
    }

    /// <summary>What this field holds at this density, or null if it is not one of the resolution fields.</summary>
    private static byte[]? DensityValue(TiffField field, int dpi, bool isBigEndian)
    {
        var isResolution = field.Tag is TiffTag.XResolution or TiffTag.YResolution;
        if (isResolution && field.Type == TiffType.Rational)
        {
            var numerator = isBigEndian ? Bytes.Be32(dpi) : Bytes.Le32(dpi);
            var denominator = isBigEndian ? Bytes.Be32(1) : Bytes.Le32(1);
            return [.. numerator, .. denominator];
        }

        if (field.Tag == TiffTag.ResolutionUnit && field.Type == TiffType.Short)
        {
            return isBigEndian ? Bytes.Be16(Inch) : Bytes.Le16(Inch);
        }

        return null;
    }

    /// <summary>A TIFF header, and the start of the directory that directly follows it.</summary>
    private static byte[] HeaderAndCount(int entries) =>
        [.. TiffReader.BigEndianSignature, .. Bytes.Be32(TiffReader.HeaderSize), .. Bytes.Be16(entries)];

    // A SHORT fills the first two of the four bytes that an entry has for it.
    private static byte[] OrientationEntry(int orientation) =>
        Entry(TiffTag.Orientation, TiffType.Short, orientation << ShortValueShift);

    /// <summary>A directory entry with one value.</summary>
    private static byte[] Entry(int tag, TiffType type, int valueOrOffset) =>
        [.. Bytes.Be16(tag), .. Bytes.Be16((int)type), .. Bytes.Be32(1), .. Bytes.Be32(valueOrOffset)];

    private static byte[] DensityRational(double dpi)
    {
        var rounded = Math.Round(dpi * DensityDenominator);
        var numerator = (long)Math.Clamp(rounded, 1, uint.MaxValue);
        return [.. Bytes.Be32(numerator), .. Bytes.Be32(DensityDenominator)];
    }
}
