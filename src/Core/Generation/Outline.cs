namespace ImageAssets.Generation;

/// <summary>A superellipse in the middle of an image: the points where |x|^n + |y|^n is at most 1.</summary>
/// <param name="Exponent">2 gives a circle, and higher ones squarer shapes with continuous corners.</param>
/// <param name="Margin">The room around it, as a share of the image's shorter side.</param>
internal sealed record Outline(int Exponent, double Margin = 0)
{
    private const int SamplesOnSide = 8;

    public static Outline Circle { get; } = new(Exponent: 2);

    /// <summary>Near to the shape of Apple's icons.</summary>
    public static Outline Squircle { get; } = new(Exponent: 5);

    // Apple's grid has a body of 824 pixels in 1024.
    private static Outline MacOS { get; } = Squircle with { Margin = 100.0 / 1024 };

    public static Outline? Of(IconShape shape) => shape switch
    {
        IconShape.MacOS => MacOS,
        IconShape.Circle => Circle,
        _ => null,
    };

    /// <summary>Whole pixels, so that the edges are sharp. Rounding down gives Apple's own small sizes: 14 of 16.</summary>
    public int MarginAt(int side) => (int)(side * Margin);

    public RgbaImage Cut(RgbaImage image)
    {
        var side = Math.Min(image.Width, image.Height);
        var radius = (side / 2.0) - MarginAt(side);
        var across = Powers(image.Width, radius);
        var down = Powers(image.Height, radius);
        var cut = new RgbaImage(image.Width, image.Height);
        for (var y = 0; y < image.Height; y++)
        {
            for (var x = 0; x < image.Width; x++)
            {
                var pixel = image[x, y];
                var alpha = (byte)Math.Round(pixel.A * Coverage(across[x], down[y]));
                cut[x, y] = alpha == 0 ? default : pixel with { A = alpha };
            }
        }

        return cut;
    }

    /// <summary>Points on the outline, from -1 to 1, for a polygon.</summary>
    public IEnumerable<(double X, double Y)> Points(int count)
    {
        for (var i = 0; i < count; i++)
        {
            var (y, x) = Math.SinCos(2 * Math.PI * i / count);
            var length = Math.Pow(Power(x) + Power(y), 1.0 / Exponent);
            yield return (x / length, y / length);
        }
    }

    private static double Coverage(double[] across, double[] down)
    {
        var isInside = across[^1] + down[^1] <= 1;
        if (isInside || across[0] + down[0] > 1)
        {
            return isInside ? 1 : 0;
        }

        return across.Sum(x => down.Count(y => x + y <= 1)) / (double)(SamplesOnSide * SamplesOnSide);
    }

    /// <summary>For each pixel along an axis, the terms of its samples, from the least.</summary>
    private double[][] Powers(int length, double radius)
    {
        var powers = new double[length][];
        for (var pixel = 0; pixel < length; pixel++)
        {
            var start = pixel - (length / 2.0);
            var samples = Enumerable.Range(0, SamplesOnSide).Select(sample => start + ((sample + 0.5) / SamplesOnSide));
            powers[pixel] = [.. samples.Select(offset => Power(offset / radius)).Order()];
        }

        return powers;
    }

    // Math.Pow differs between systems, and pixels must not.
    private double Power(double value)
    {
        var product = 1.0;
        for (var i = 0; i < Exponent; i++)
        {
            product *= Math.Abs(value);
        }

        return product;
    }
}
