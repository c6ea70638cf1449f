using ShimSkiaSharp;

namespace ImageAssets.Svg.Drawing;

/// <summary>
/// Svg.Skia samples every bitmap with a cubic filter that skips pixels when it shrinks, whatever image-rendering says.
/// This changes its list of drawing commands to sample as a browser does.
/// </summary>
internal sealed class BitmapSampling(FineDetail detail)
{
    private const SKFilterQuality Nearest = SKFilterQuality.None;
    private const SKFilterQuality LinearWithMipmaps = SKFilterQuality.Medium;

    private readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);

    public void Correct(SKPicture? picture)
    {
        if (picture?.Commands is null || !seen.Add(picture))
        {
            return;
        }

        foreach (var command in picture.Commands)
        {
            switch (command)
            {
                case DrawImageCanvasCommand { Paint: { } paint, Image.Data: { } data }:
                    paint.FilterQuality = IsPixelated(data) ? Nearest : LinearWithMipmaps;
                    break;
                case DrawPictureCanvasCommand inner:
                    Correct(inner.Picture);
                    break;
                case DrawPathCanvasCommand { Paint.Shader: PictureShader pattern }:
                    Correct(pattern.Src);
                    break;
            }
        }
    }

    private bool IsPixelated(byte[] data) =>
        detail.PixelatedBitmaps.Count > 0 && detail.PixelatedBitmaps.Contains(FineDetail.KeyOf(data));
}
