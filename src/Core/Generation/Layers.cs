namespace ImageAssets.Generation;

/// <summary>The further art of an icon, for the platforms that take it.</summary>
internal sealed class Layers
{
    private readonly Dictionary<IconLayer, Artwork> byLayer = [];

    public IEnumerable<SourceSet> Sources => byLayer.OrderBy(layer => layer.Key).Select(layer => layer.Value.Sources);

    /// <summary>Adds to the findings what is wrong with the files.</summary>
    public static Layers Load(IconOptions options, List<Finding> findings, CancellationToken cancellation)
    {
        var layers = new Layers();
        foreach (var (layer, path) in (options.Layers ?? new Dictionary<IconLayer, string>()).OrderBy(layer => layer.Key))
        {
            // A background fills whatever it is put behind.
            var own = layer == IconLayer.Background ? options with { Fit = ImageFit.Cover, TransparentColor = null } : options;
            if (SourceImage.Load(path, own, findings, cancellation) is { Count: > 0 } images)
            {
                layers.byLayer[layer] = new Artwork(new SourceSet(images, own), own);
            }
        }

        return layers;
    }

    /// <summary>A layer with a margin, and with nothing behind it. Null if the icon has no such layer.</summary>
    public Artwork? Find(IconLayer layer, double padding = 0) => byLayer.GetValueOrDefault(layer)?.With(new Look(padding));

    /// <summary>An opaque square: the background layer, over the background colour, over white.</summary>
    public RgbaImage Backdrop(int side, Rgba? colour)
    {
        var layer = Find(IconLayer.Background);
        layer?.Require(side, side);
        var image = layer?.Draw(side, side) ?? new RgbaImage(side, side);
        return image.Over((colour ?? Rgba.White).Over(Rgba.White));
    }
}
