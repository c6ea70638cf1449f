namespace ImageAssets.Generation;

/// <summary>The further art of an icon, for the platforms that take it.</summary>
internal sealed class Layers
{
    // Most icons have no layer, and a short run is mostly the JIT, so this is made only for those that do.
    private Dictionary<IconLayer, Artwork>? byLayer;

    public List<SourceSet> Sources { get; } = [];

    /// <summary>Adds to the findings what is wrong with the files.</summary>
    public static Layers Load(IconOptions options, List<Finding> findings, CancellationToken cancellation)
    {
        var layers = new Layers();
        if (options.Layers is { Count: > 0 } files)
        {
            layers.Add(files, options, findings, cancellation);
        }

        return layers;
    }

    /// <summary>A layer with a margin, and with nothing behind it. Null if the icon has no such layer.</summary>
    public Artwork? Find(IconLayer layer, double padding = 0) => byLayer?.GetValueOrDefault(layer)?.With(new Look(padding));

    /// <summary>An opaque square: the background layer, over the background colour, over white.</summary>
    public RgbaImage Backdrop(int side, Rgba? colour)
    {
        var image = Find(IconLayer.Background)?.DrawRequired(side) ?? new RgbaImage(side, side);
        return image.Over((colour ?? Rgba.White).Over(Rgba.White));
    }

    private void Add(
        IReadOnlyDictionary<IconLayer, string> files, IconOptions options, List<Finding> findings, CancellationToken cancellation)
    {
        byLayer = [];
        foreach (var (layer, path) in files.OrderBy(file => file.Key))
        {
            // A background fills whatever it is put behind.
            var own = layer == IconLayer.Background ? options with { Fit = ImageFit.Cover, TransparentColor = null } : options;
            if (SourceImage.Load(path, own, findings, cancellation) is { Count: > 0 } images)
            {
                Sources.Add(new SourceSet(images, own));
                byLayer[layer] = new Artwork(Sources[^1], own);
            }
        }
    }
}
