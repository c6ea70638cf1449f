using ImageAssets.Colour;
using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Png;

internal sealed class PngFormat() : FormatHandler(ImageFormat.Png, "PNG", "image/png", ".png", ".apng")
{
    public override string[] CatalogExtensions => [Extension];

    public override int LargestEncodedSide => int.MaxValue;

    public override bool Matches(ReadOnlySpan<byte> data) => data.StartsWith(PngChunk.Signature);

    public override Damage? Verify(ReadOnlyMemory<byte> data, Inspection found)
    {
        var damage = new PngVerifier(data, found).Run();
        if (damage is null)
        {
            PngColours.CheckProfile(data, found);
        }

        return ZeroTail.Explain(
            damage,
            data,
            verify: start => new PngVerifier(start, found.Nested()).Run(),
            countOwnZeros: offset => PngOwnZeros.Count(data, offset, found.Cancellation));
    }

    public override ColourSpace ReadColourSpace(ReadOnlyMemory<byte> data, Inspection found) => PngColours.Read(data);

    public override RgbaImage Decode(ReadOnlyMemory<byte> data, Inspection found) => PngDecoder.Decode(data, found);

    public override byte[] Encode(RgbaImage image, int? quality, byte[]? profile, CancellationToken cancellation) =>
        PngEncoder.Encode(image, profile, cancellation);

    public override void FindPositions(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        var end = PngPositions.SearchImage(data, search);
        EmbeddedFiles.Search(data[end..], search);
    }

    public override byte[] StripMetadata(ReadOnlyMemory<byte> data, Inspection found) =>
        PngMetadata.Strip(data, found.Orientation);

    public override byte[] WithDensity(ReadOnlyMemory<byte> data, Inspection found, int dpi) =>
        PngMetadata.WithDensity(data, dpi);
}
