using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Svg;

internal sealed class SvgFormat() : FormatHandler(ImageFormat.Svg, "SVG", "image/svg+xml", ".svg")
{
    public override bool StripsOnlyGps => true;

    public override bool Matches(ReadOnlySpan<byte> data)
    {
        var root = XmlRoot.NameIn(data);
        if (root is null)
        {
            return false;
        }

        return root == "svg" || root.EndsWith(":svg", StringComparison.Ordinal);
    }

    public override Damage? Verify(ReadOnlyMemory<byte> data, Inspection found) => new SvgVerifier(data, found).Run();

    public override void FindPositions(ReadOnlyMemory<byte> data, PositionSearch search) => SvgPositions.Search(data, search);
}
