using ImageAssets.Formats.Metadata;
using ImageAssets.Formats.Png;

namespace ImageAssets.Formats.Icns;

internal sealed class IcnsFormat() : FormatHandler(ImageFormat.Icns, "ICNS", "image/icns", ".icns")
{
    public override bool IsIcon => true;

    public override bool StripsOnlyGps => true;

    public override string[] CatalogExtensions => [Extension];

    /// <summary>Null for JPEG 2000, for which there is no decoder here.</summary>
    public static RgbaImage? DecodeElement(IcnsElement element, List<IcnsElement> family, Inspection found)
    {
        if (element.IsPng)
        {
            return PngDecoder.Decode(element.Data, found);
        }

        if (element.IsJpeg2000)
        {
            return null;
        }

        var mask = family.Find(other => other.Type == element.MaskType);
        return IcnsPlanes.Decode(element, mask);
    }

    public override bool Matches(ReadOnlySpan<byte> data)
    {
        if (!data.StartsWith("icns"u8))
        {
            return false;
        }

        // Text may start with "icns" too, but the high byte of a real length is no printable character.
        var length = data[IcnsElement.LengthOffset..];
        return length.IsEmpty || length[0] < ' ';
    }

    public override Damage? Verify(ReadOnlyMemory<byte> file, Inspection found) => new IcnsVerifier(file, found).Run();

    public override void FindPositions(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        foreach (var element in IcnsElement.All(data))
        {
            PngPositions.SearchEntry(element.Data, search);
        }
    }

    public override RgbaImage Decode(ReadOnlyMemory<byte> data, Inspection found)
    {
        var family = IcnsElement.All(data);
        var decodable = family.Where(element => element.IsImage && !element.IsJpeg2000);
        var largest = decodable.MaxBy(element => element.Side);
        if (largest is null)
        {
            throw CannotDecode("it holds only JPEG 2000 or palette images");
        }

        return DecodeElement(largest, family, found)!;
    }
}
