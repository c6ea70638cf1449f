using ImageAssets.Formats.Metadata;
using ImageAssets.Formats.Png;

namespace ImageAssets.Formats.Ico;

internal sealed class IcoFormat(ImageFormat format, string name, string extension)
    : FormatHandler(format, name, "image/x-icon", extension)
{
    public override bool IsIcon => true;

    public override bool StripsOnlyGps => true;

    public override string[] CatalogExtensions => Format == ImageFormat.Ico ? [Extension] : [];

    /// <summary>The entries of a file that has been verified.</summary>
    public static List<IcoEntry> Entries(ReadOnlyMemory<byte> data, Inspection found)
    {
        var verifier = new IcoVerifier(data, found.Nested());
        verifier.Run();
        return verifier.Entries;
    }

    public override bool Matches(ReadOnlySpan<byte> data)
    {
        var signature = IcoDirectory.Signature(isCursor: Format == ImageFormat.Cur);
        return data.StartsWith(signature);
    }

    public override Damage? Verify(ReadOnlyMemory<byte> data, Inspection found) => new IcoVerifier(data, found).Run();

    public override void FindPositions(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        foreach (var record in IcoDirectory.Read(data.Span)!)
        {
            PngPositions.SearchEntry(data[(int)record.Offset..], search);
        }
    }

    /// <summary>Decodes the largest image, and of several such the deepest.</summary>
    public override RgbaImage Decode(ReadOnlyMemory<byte> data, Inspection found)
    {
        var images = Entries(data, found).Select(entry => entry.Image);
        var best = images.MaxBy(image => (image.PixelCount, image.BitDepth))!;
        return best.Decode(found);
    }
}
