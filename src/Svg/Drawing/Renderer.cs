using ImageAssets.Svg.Fonts;
using SkiaSharp;
using Svg.Skia;

namespace ImageAssets.Svg.Drawing;

/// <summary>Hands an SVG that refers to nothing outside itself to Svg.Skia.</summary>
internal static class Renderer
{
    public static bool Decodes(ReadOnlySpan<byte> bitmap)
    {
        using var image = SKImage.FromEncodedData(bitmap);
        return image is not null;
    }

    public static SKSvg Read(string text, bool hasText)
    {
        var svg = new SKSvg();

        // Finding the fonts takes time, which most SVGs need not spend.
        if (hasText && !InstalledFonts.AreFoundBySkia)
        {
            svg.Settings.TypefaceProviders = [new InstalledFonts()];
        }

        try
        {
            var picture = svg.FromSvg(text);
            if (picture is null)
            {
                throw new InvalidDataException("It draws nothing.");
            }
        }
        catch (Exception e) when (e is not (OutOfMemoryException or TypeInitializationException or DllNotFoundException))
        {
            // The renderer has no exception type of its own.
            throw SvgRefusal.Because($"the renderer cannot read it. It said: {e.Message.TrimEnd('.')}", e);
        }

        return svg;
    }
}
