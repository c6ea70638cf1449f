namespace ImageAssets.Formats.Jpeg;

/// <summary>The data of a JFIF APP0 segment (ITU-T T.871), up to its thumbnail.</summary>
internal readonly record struct JfifHeader(int MajorVersion, int Units, int HorizontalDensity, int VerticalDensity)
{
    public const int Size = 14;
    public const int MajorVersionOffset = 5;
    public const byte OnlyMajorVersion = 1;

    private const int UnitsOffset = 7;
    private const int HorizontalDensityOffset = 8;
    private const int VerticalDensityOffset = 10;
    private const int ThumbnailSizeOffset = 12;

    private const byte WrittenMinorVersion = 1;
    private const byte DotsPerInch = 1;
    private const byte DotsPerCentimetre = 2;
    private const double CentimetresInInch = 2.54;

    public static ReadOnlySpan<byte> Identifier => "JFIF\0"u8;

    /// <summary>Starts a further APP0 segment, which holds a thumbnail.</summary>
    public static ReadOnlySpan<byte> ExtensionIdentifier => "JFXX\0"u8;

    /// <summary>Without units, the densities are only the shape of a pixel.</summary>
    public bool HasUnits => Units is DotsPerInch or DotsPerCentimetre;

    public static JfifHeader Parse(ReadOnlySpan<byte> data) => new(
        MajorVersion: data[MajorVersionOffset],
        Units: data[UnitsOffset],
        HorizontalDensity: data.U16Be(HorizontalDensityOffset),
        VerticalDensity: data.U16Be(VerticalDensityOffset));

    /// <summary>The data of a segment with no thumbnail.</summary>
    public static byte[] Create(int dpi)
    {
        var density = Bytes.Be16(dpi);
        return [.. Identifier, OnlyMajorVersion, WrittenMinorVersion, DotsPerInch, .. density, .. density, 0, 0];
    }

    public static Edit SetDensity(JpegSegment segment, int dpi)
    {
        var density = Bytes.Be16(dpi);
        return Edit.Overwrite(segment.DataOffset + UnitsOffset, [DotsPerInch, .. density, .. density]);
    }

    /// <summary>The segment's data for a picture that is turned. A thumbnail is left out.</summary>
    public static byte[] Turn(ReadOnlySpan<byte> data, bool swapsSides)
    {
        var turned = new byte[Size];
        data[..ThumbnailSizeOffset].CopyTo(turned);
        if (swapsSides)
        {
            data.Slice(HorizontalDensityOffset, sizeof(ushort)).CopyTo(turned.AsSpan(VerticalDensityOffset));
            data.Slice(VerticalDensityOffset, sizeof(ushort)).CopyTo(turned.AsSpan(HorizontalDensityOffset));
        }

        return turned;
    }

    /// <summary>Dots per inch, or null where the header states none.</summary>
    public (double X, double Y)? Density()
    {
        if (!HasUnits || HorizontalDensity == 0 || VerticalDensity == 0)
        {
            return null;
        }

        var scale = Units == DotsPerInch ? 1 : CentimetresInInch;
        return (HorizontalDensity * scale, VerticalDensity * scale);
    }
}
