using ImageAssets.Colour;

namespace ImageAssets.Svg.Css;

/// <summary>A colour as coordinates of a model.</summary>
internal sealed record CssColour(string Model, Triple Values, double Alpha)
{
    public static CssColour Black { get; } = OfBytes(0, 0, 0, byte.MaxValue);

    public Triple Rgb => ColourModel.Named(Model)!.ToSrgb(Values);

    public static CssColour OfBytes(byte red, byte green, byte blue, byte alpha) =>
        new("srgb", new Triple(red, green, blue) * (1.0 / byte.MaxValue), (double)alpha / byte.MaxValue);

    public Triple In(string model) => model == Model ? Values : ColourModel.Named(model)!.FromSrgb(Rgb);

    /// <summary>In the syntax that the renderer reads. What sRGB cannot show is clipped, as browsers do.</summary>
    public override string ToString()
    {
        var rgb = Rgb;
        return Alpha >= 1
            ? $"#{Sample(rgb.X):x2}{Sample(rgb.Y):x2}{Sample(rgb.Z):x2}"
            : $"rgba({Sample(rgb.X)},{Sample(rgb.Y)},{Sample(rgb.Z)},{CssText.Number(Alpha)})";
    }

    private static int Sample(double value) => (int)((PortableMath.ToUnit(value) * byte.MaxValue) + 0.5);
}
