using ImageAssets.Pixels;
using ImageAssets.Svg.Drawing;
using SkiaSharp;

namespace ImageAssets.Svg;

/// <summary>An SVG, drawn from its vectors at each size.</summary>
internal sealed class SvgPicture : Picture
{
    private readonly SKPicture picture;
    private readonly Supersampler supersampler;

    private SvgPicture(SKPicture picture, SelfContainedSvg source, ImageLimits limits)
        : base(source.Width, source.Height)
    {
        this.picture = picture;
        supersampler = new Supersampler(DrawAtSize, source, limits);
        LinkedFiles = source.LinkedFiles;
        Omissions = source.Omissions;
        ColourObstacle = source.ColourObstacle;
    }

    public override IReadOnlyCollection<string> LinkedFiles { get; }

    public override IReadOnlyCollection<Finding> Omissions { get; }

    /// <summary>The worker finds this by name.</summary>
    public static Picture Load(ReadOnlyMemory<byte> verifiedSvg, string folder, ImageLimits limits)
    {
        var source = SelfContainedSvg.From(verifiedSvg, folder, limits);
        return new SvgPicture(Renderer.Picture(source.Text, source.Detail), source, limits);
    }

    public override RgbaImage Draw(Placement place, ResizeFilter filter) => supersampler.Draw(place, filter);

    private RgbaImage DrawAtSize(Placement place)
    {
        var width = place.X.Canvas;
        var height = place.Y.Canvas;
        using var surface = SKSurface.Create(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Premul));
        Position(surface.Canvas, place.X, place.Y);
        lock (picture)
        {
            surface.Canvas.DrawPicture(picture);
        }

        return ReadStraightPixels(surface, width, height);
    }

    private static void Position(SKCanvas canvas, Extent x, Extent y)
    {
        canvas.ClipRect(SKRect.Create(x.Start, y.Start, x.Length, y.Length));
        canvas.Translate(x.Start, y.Start);
        canvas.Scale((float)x.Scale, (float)y.Scale);
        canvas.Translate((float)-x.SourceStart, (float)-y.SourceStart);
    }

    private static RgbaImage ReadStraightPixels(SKSurface surface, int width, int height)
    {
        using var straight = new SKBitmap(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Unpremul));
        surface.ReadPixels(straight.Info, straight.GetPixels(), straight.RowBytes, srcX: 0, srcY: 0);
        var image = new RgbaImage(width, height);
        straight.GetPixelSpan().CopyTo(image.Pixels);
        return image;
    }
}
