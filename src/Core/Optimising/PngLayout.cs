using ImageAssets.Formats.Png;

namespace ImageAssets.Optimising;

/// <summary>How a PNG's samples stand for colours: its header, and its PLTE and tRNS data.</summary>
internal sealed record PngLayout(
    PngHeader Header, ReadOnlyMemory<byte> Palette = default, ReadOnlyMemory<byte> Transparency = default)
{
    public int RowBytes => (int)Pass.RowBytes;

    /// <summary>The one pass that the image has without interlacing.</summary>
    public PngPass Pass { get; } = (Header with { IsInterlaced = false }).Passes()[0];
}

/// <summary>Turns rows of one layout into 8-bit RGBA. Each result holds until the next call.</summary>
internal sealed class RowColours(PngLayout layout)
{
    private readonly PngRowConverter converter = new(layout.Header, layout.Palette, layout.Transparency, isCgbi: false);
    private readonly byte[] rgba = new byte[layout.Header.Width * RgbaImage.Channels];

    public ReadOnlySpan<byte> Bytes(ReadOnlySpan<byte> row)
    {
        converter.ToRgba(row, layout.Pass, rgba);
        return rgba;
    }
}
