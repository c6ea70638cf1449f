namespace ImageAssets.Generation;

/// <summary>Sources in one look, and the one pipeline that every format takes its sizes from. Each size is made once.</summary>
internal sealed class Artwork(SourceSet sources, IconOptions options)
{
    public SourceSet Sources => sources;

    public Look Look { get; private init; } = new();

    public SourceImage Master => sources.Master;

    public int Side => SideOf(Master);

    public IEnumerable<int> SourceSides => sources.Images.Select(SideOf);

    // Every look of the same sources shares these.
    private Dictionary<Canvas, Lazy<RgbaImage>> Drawn { get; init; } = [];

    private Dictionary<Canvas, byte[]> Encoded { get; init; } = [];

    public Artwork With(Look look) => new(sources, options) { Look = look, Drawn = Drawn, Encoded = Encoded };

    /// <summary>The sides that need no scaling up. The others are reported as left out.</summary>
    public List<int> Available(int[] sides)
    {
        var available = new List<int>();
        foreach (var side in sides)
        {
            if (IsAvailable(side, side))
            {
                available.Add(side);
            }
        }

        return available;
    }

    /// <summary>The same sides. Those that are scaled up are reported.</summary>
    public List<int> Required(int[] sides)
    {
        foreach (var side in sides)
        {
            Require(side, side);
        }

        return [.. sides];
    }

    /// <summary>Whether a size needs no scaling up. One that does is reported as left out.</summary>
    public bool IsAvailable(int width, int height)
    {
        if (ScalesUp(width, height))
        {
            sources.Shortfall.AddLeftOut(height);
            return false;
        }

        return true;
    }

    /// <summary>Reports a size that is made even so, if it needs scaling up.</summary>
    public void Require(int width, int height)
    {
        if (ScalesUp(width, height))
        {
            sources.Shortfall.AddScaledUp(height);
        }
    }

    public RgbaImage DrawRequired(int side)
    {
        Require(side, side);
        return Draw(side, side);
    }

    public RgbaImage Draw(int width, int height)
    {
        var canvas = new Canvas(width, height, Look);
        Lazy<RgbaImage>? image;
        lock (Drawn)
        {
            if (!Drawn.TryGetValue(canvas, out image))
            {
                image = new Lazy<RgbaImage>(() => Render(canvas));
                Drawn[canvas] = image;
            }
        }

        // Outside the lock, so that two sizes can be drawn at once.
        return image.Value;
    }

    /// <summary>Starts on the squares from the last, on another core, while the caller takes them from the first.</summary>
    public void DrawAhead(List<int> sides) => Task.Run(() =>
    {
        for (var i = sides.Count - 1; i > 0; i--)
        {
            Draw(sides[i], sides[i]);
        }
    });

    public byte[] Png(int width, int height)
    {
        var canvas = new Canvas(width, height, Look);
        if (!Encoded.TryGetValue(canvas, out var png))
        {
            png = Draw(width, height).ToPng();
            Encoded[canvas] = png;
        }

        return png;
    }

    /// <summary>Where a pixel of the master lands in the square of this side.</summary>
    public Hotspot Scale(Hotspot hotspot, int side)
    {
        var canvas = new Canvas(side, side, Look);
        if (FindDrawing(canvas) is not null)
        {
            canvas = canvas.WithoutPadding();
        }

        var place = Place(Master, canvas);
        return new Hotspot(place.X.Map(hotspot.X), place.Y.Map(hotspot.Y));
    }

    private int SideOf(SourceImage source) =>
        options.Fit == ImageFit.Cover ? Math.Min(source.Width, source.Height) : Math.Max(source.Width, source.Height);

    private bool ScalesUp(int width, int height)
    {
        var canvas = new Canvas(width, height, Look);
        if (Master.IsVector || FindDrawing(canvas) is not null)
        {
            return false;
        }

        return Place(Master, canvas).ScalesUp;
    }

    /// <summary>The source that was drawn for exactly this size.</summary>
    /// <remarks>
    /// A drawing has its margin drawn in. The master has none, or its own size would differ from all the others.
    /// </remarks>
    private SourceImage? FindDrawing(Canvas canvas)
    {
        var needsWiderMargin = canvas.Look.IsSafeZone || canvas.Padding > canvas.Look.Padding;
        if (needsWiderMargin)
        {
            return null;
        }

        return sources.Images.Find(source => source.HasSize(canvas.Width, canvas.Height) && !ReferenceEquals(source, Master));
    }

    private RgbaImage Render(Canvas canvas)
    {
        var source = Master;
        var drawing = FindDrawing(canvas);
        if (drawing is not null)
        {
            source = drawing;
            canvas = canvas.WithoutPadding();
        }

        var filter = options.FilterFor(canvas.Height);
        var image = source.Picture.Draw(Place(source, canvas), filter);

        // A source in pixels lost this colour when it was loaded.
        if (source.IsVector)
        {
            image = SourceImage.KeyOut(image, options.TransparentColor);
        }

        sources.NoteDrawn(source, image);
        if (canvas.Look.Background is { } background)
        {
            image = image.Over(background);
        }

        return Outline.Of(canvas.Look.Shape)?.Cut(image) ?? image;
    }

    private Placement Place(SourceImage source, Canvas canvas)
    {
        var picture = source.Picture;
        var fit = options.Fit ?? ImageFit.Contain;
        if (fit == ImageFit.Contain || source.HasSize(canvas.Width, canvas.Height))
        {
            return Placement.Of(picture.Width, picture.Height, canvas.Width, canvas.Height, fit, canvas.Padding);
        }

        // A wide tile shows the square icon in its middle, not a slice of it.
        var square = Placement.Of(picture.Width, picture.Height, canvas.Height, canvas.Height, fit, canvas.Padding);
        var squareStart = (canvas.Width - canvas.Height) / 2;
        var across = square.X with { Canvas = canvas.Width, Start = squareStart + square.X.Start };
        return new Placement(across, square.Y);
    }

    private sealed record Canvas(int Width, int Height, Look Look)
    {
        /// <summary>The whole margin in percent: that of the shape, and the padding inside it.</summary>
        public double Padding
        {
            get
            {
                var side = Math.Min(Width, Height);
                var outside = Outline.Of(Look.Shape)?.MarginAt(side) ?? 0;
                return outside == 0 ? Look.Padding : ((100.0 * outside) + (Look.Padding * (side - (2 * outside)))) / side;
            }
        }

        public Canvas WithoutPadding() => this with { Look = Look with { Padding = 0 } };
    }
}
