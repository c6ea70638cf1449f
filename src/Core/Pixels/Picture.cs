namespace ImageAssets.Pixels;

/// <summary>Loads a verified SVG, which may link to files in its own folder.</summary>
internal delegate Picture SvgLoader(ReadOnlyMemory<byte> svg, string folder, ImageLimits limits);

/// <summary>Art that can be drawn at any size: pixels here, vectors in the SVG package.</summary>
internal abstract class Picture(double width, double height)
{
    public double Width => width;

    public double Height => height;

    public double Area => width * height;

    /// <summary>The other files that the picture is made of, or would be if they existed.</summary>
    public virtual IReadOnlyCollection<string> LinkedFiles => [];

    /// <summary>What the art has that could not be converted to sRGB, such as "HDR colours".</summary>
    public string? ColourObstacle { get; init; }

    /// <summary>A warning for each part of the art that is not drawn.</summary>
    public virtual IReadOnlyCollection<Finding> Omissions => [];

    public abstract RgbaImage Draw(Placement place, ResizeFilter filter);
}

internal static class NoSvgRenderer
{
    public static Picture Load(ReadOnlyMemory<byte> svg, string folder, ImageLimits limits) =>
        throw new UnsupportedImageTypeException(
            Codes.PixelsUnreadable,
            "The library does not render SVG. Use a PNG, or draw it with the imageassets command.",
            "image/svg+xml");
}

internal sealed class RasterPicture(RgbaImage pixels, CancellationToken cancellation = default)
    : Picture(pixels.Width, pixels.Height)
{
    public override RgbaImage Draw(Placement place, ResizeFilter filter)
    {
        if (IsUnchanged(place.X, pixels.Width) && IsUnchanged(place.Y, pixels.Height))
        {
            return pixels;
        }

        return Resampler.Draw(pixels, place, filter, cancellation);
    }

    private static bool IsUnchanged(Extent extent, int side) =>
        extent.Canvas == side && extent.Length == side && extent.SourceStart == 0;
}
