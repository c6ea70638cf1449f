using System.Buffers.Binary;
using System.Text;

namespace ImageAssets.Colour;

/// <summary>The colour space that an ICC profile describes, with the perceptual intent (ICC.1, clause 8 and annex F).</summary>
internal static class IccColours
{
    private const string PerceptualTable = "A2B0";
    private const string ColorimetricTable = "A2B1";

    // From version 4 on, a perceptual table has this luminance for black.
    private const int VersionWithFixedBlack = 4;
    private const double PerceptualBlack = 0.0034731;

    private const int CicpTransferOffset = 9;

    // In version 2's textDescriptionType, and in multiLocalizedUnicodeType (clause 10.15).
    private const int AsciiNameOffset = 12;
    private const int FirstNamePointerOffset = 24;

    public static ColourSpace Read(byte[]? data)
    {
        if (data is null)
        {
            return ColourSpace.Standard;
        }

        var profile = new IccProfile(data);
        if (profile.FindFaultFor(IccProfile.Grey, IccProfile.Rgb, IccProfile.Cmyk) is { } fault)
        {
            return ColourSpace.Unconvertible($"a colour profile that {fault}");
        }

        try
        {
            return Read(profile);
        }
        catch (InvalidDataException)
        {
            return IsNamedSrgb(profile) ? ColourSpace.Standard : ColourSpace.Unconvertible("a colour profile of an unknown kind");
        }
    }

    private static ColourSpace Read(IccProfile profile)
    {
        if (profile.Find("cicp") is { Length: > CicpTransferOffset } cicp && CodePoints.IsHdr(cicp.Span[CicpTransferOffset]))
        {
            return CodePoints.Hdr;
        }

        var tag = profile.Find(PerceptualTable) is null ? ColorimetricTable : PerceptualTable;
        if (profile.Find(tag) is null)
        {
            return ReadCurves(profile);
        }

        // A table only comes near sRGB, so there the name is believed.
        return IsNamedSrgb(profile) ? ColourSpace.Standard : ReadTable(profile, tag);
    }

    // Further on in a name, "sRGB" may mean only a monitor's tone curve.
    private static bool IsNamedSrgb(IccProfile profile) =>
        profile.DataSpace != IccProfile.Cmyk && NameOf(profile).StartsWith("sRGB", StringComparison.OrdinalIgnoreCase);

    private static string NameOf(IccProfile profile)
    {
        var tag = profile.Find("desc").GetValueOrDefault().Span;
        if (!tag.StartsWith("mluc"u8))
        {
            return tag.Length > AsciiNameOffset ? Encoding.Latin1.GetString(tag[AsciiNameOffset..]) : "";
        }

        var hasRecord = tag.Length >= FirstNamePointerOffset + sizeof(uint);
        var start = hasRecord ? BinaryPrimitives.ReadUInt32BigEndian(tag[FirstNamePointerOffset..]) : uint.MaxValue;
        return start < tag.Length ? Encoding.BigEndianUnicode.GetString(tag[(int)start..]) : "";
    }

    private static ColourSpace ReadCurves(IccProfile profile)
    {
        if (profile.DataSpace == IccProfile.Grey)
        {
            var grey = profile.Open("kTRC").Curve();
            return ColourSpace.OfMatrix(Srgb.ToXyz, profile.ConnectsByLab ? value => Lab.Luminance(grey(value)) : grey);
        }

        if (profile.DataSpace != IccProfile.Rgb)
        {
            throw new InvalidDataException("The profile has no table.");
        }

        var toXyz = new Matrix(Colorant(profile, "rXYZ"), Colorant(profile, "gXYZ"), Colorant(profile, "bXYZ"));
        var red = profile.Open("rTRC").Curve();
        var green = profile.Open("gTRC").Curve();
        var blue = profile.Open("bTRC").Curve();
        return ColourSpace.OfMatrix(toXyz, red, green, blue);
    }

    private static Triple Colorant(IccProfile profile, string tag)
    {
        var reader = profile.Open(tag);
        if (reader.Type() != "XYZ ")
        {
            throw new InvalidDataException("A colorant is not given in XYZ.");
        }

        return reader.Triple();
    }

    private static ColourSpace ReadTable(IccProfile profile, string tag)
    {
        var table = new IccTable(profile, tag);
        if (profile.DataSpace == IccProfile.Grey)
        {
            return ColourSpace.OfMatrix(Srgb.ToXyz, value => PortableMath.ToUnit(table.ToXyz(GreyOf(value)).Y));
        }

        var isCmyk = profile.DataSpace == IccProfile.Cmyk;
        var darkest = isCmyk ? new Rgba(byte.MaxValue, byte.MaxValue, byte.MaxValue, byte.MaxValue) : default;
        var hasFixedBlack = profile.MajorVersion >= VersionWithFixedBlack && tag == PerceptualTable
            && profile.Find("rXYZ") is null;
        var black = new BlackPoint(hasFixedBlack ? PerceptualBlack : table.ToXyz(darkest).Y);
        if (isCmyk)
        {
            return ColourSpace.OfCmykTable(inks => Convert(inks, byte.MaxValue));
        }

        return ColourSpace.OfRgbTable(pixel => Convert(pixel, pixel.A));

        Rgba Convert(Rgba samples, byte alpha) => Srgb.Encode(black.Compensate(Srgb.FromXyz * table.ToXyz(samples)), alpha);
    }

    private static Rgba GreyOf(double value) => new((byte)Math.Round(value * byte.MaxValue), 0, 0);
}
