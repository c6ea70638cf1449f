namespace ImageAssets.Palettes;

/// <summary>A palette of up to 256 colours, and a byte for each pixel.</summary>
internal sealed record IndexedImage(int Width, int Height, Rgba[] Palette, byte[] Indexes)
{
    public const int MostColours = 256;

    /// <summary>There is no dithering: its noise would cost the bytes that the palette saves.</summary>
    public static IndexedImage Of(RgbaImage image, ColourCounts counts, int mostColours, CancellationToken cancellation)
    {
        var (entries, ofColour) = new PaletteSearch(counts.Colours, cancellation).Run(mostColours);

        // Translucent entries come first, so that a PNG's tRNS can stop after them.
        Rgba[] palette = [.. entries.Distinct().OrderBy(colour => colour.A).ThenBy(colour => colour.R + colour.G + colour.B)];
        var places = Array.ConvertAll(entries, entry => (byte)Array.IndexOf(palette, entry));
        var indexes = Array.ConvertAll(counts.OfPixel, colour => places[ofColour[colour]]);
        return new IndexedImage(image.Width, image.Height, palette, indexes);
    }

    public RgbaImage ToRgba()
    {
        var image = new RgbaImage(Width, Height);
        var colours = image.Colours;
        for (var at = 0; at < colours.Length; at++)
        {
            colours[at] = Palette[Indexes[at]];
        }

        return image;
    }
}
