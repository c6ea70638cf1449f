using ImageAssets.Pixels;

namespace ImageAssets.Svg.Drawing;

/// <summary>Keeps fine detail by drawing large and scaling down. Plain vectors are drawn at their size.</summary>
internal sealed class Supersampler(Func<Placement, RgbaImage> draw, SelfContainedSvg source, ImageLimits limits)
{
    private const int LargeSide = 1024;

    // From this size on, filters and text have pixels enough, and look as they do in a browser.
    private const int AmpleSide = 256;

    // With this many pixels across for each of the icon's, it hardly shows that the two grids do not line up.
    private const int SharedRatio = 8;

    private RgbaImage? shared;

    // A whole multiple of an icon's side is less than twice this, which keeps the drawing within the limit.
    private int Side => (int)Math.Clamp(Math.Sqrt(limits.UsablePixels) / 2, 1, LargeSide);

    public RgbaImage Draw(Placement place, ResizeFilter filter)
    {
        var detail = source.Detail;
        var longest = Math.Max(place.X.Length, place.Y.Length);
        var losesDetail = detail.HasBitmaps || (longest < AmpleSide && (detail.HasThinEffects || detail.HasText));
        if (!losesDetail || longest >= Side)
        {
            return draw(place);
        }

        // An average is what the edge of a vector gets. Only bitmaps are scaled as a bitmap source is.
        var reduction = detail.HasSmoothBitmaps ? filter : ResizeFilter.Box;
        var scale = (double)Side / Math.Max(source.Width, source.Height);
        if (scale >= SharedRatio * Math.Max(place.X.Scale, place.Y.Scale))
        {
            return FromSharedDrawing(place, scale, reduction);
        }

        var factor = (Side + longest - 1) / longest;
        var large = draw(new Placement(Enlarged(place.X, factor), Enlarged(place.Y, factor)));
        return Resampler.Draw(large, new Placement(FromAll(place.X, large.Width), FromAll(place.Y, large.Height)), reduction);
    }

    private static Extent Enlarged(Extent extent, int factor) =>
        extent with { Canvas = extent.Length * factor, Start = 0, Length = extent.Length * factor };

    private static Extent FromAll(Extent extent, int pixels) => extent with { SourceStart = 0, SourceLength = pixels };

    private static Extent Whole(int side, double scale)
    {
        var pixels = Math.Max(1, (int)Math.Round(side * scale));
        return new Extent(pixels, Start: 0, pixels, SourceStart: 0, side);
    }

    private static Extent InPixelsOf(Extent drawing, Extent extent) =>
        extent with { SourceStart = extent.SourceStart * drawing.Scale, SourceLength = extent.SourceLength * drawing.Scale };

    // Filters are slow, and a set has dozens of small sizes.
    private RgbaImage FromSharedDrawing(Placement place, double scale, ResizeFilter reduction)
    {
        var whole = new Placement(Whole(source.Width, scale), Whole(source.Height, scale));
        var large = LazyInitializer.EnsureInitialized(ref shared, () => draw(whole));
        return Resampler.Draw(large, new Placement(InPixelsOf(whole.X, place.X), InPixelsOf(whole.Y, place.Y)), reduction);
    }
}
