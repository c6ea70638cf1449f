using ImageAssets.Svg.Fonts;
using SkiaSharp;
using Svg;
using Svg.Model;
using Svg.Model.Services;
using Svg.Skia;

namespace ImageAssets.Svg.Drawing;

/// <summary>Takes an SVG that refers to nothing outside itself through Svg.Skia's steps: document, scene, picture.</summary>
internal static class Renderer
{
    public static bool Decodes(ReadOnlySpan<byte> bitmap)
    {
        using var image = SKImage.FromEncodedData(bitmap);
        return image is not null;
    }

    public static SvgSceneDocument Scene(string text, bool hasText) => Read(text, hasText, (scene, _) => scene);

    public static SKPicture Picture(string text, FineDetail detail) => Read(text, detail.HasText, (scene, skia) =>
    {
        var commands = scene.CreateModel() ?? throw DrawsNothing();
        if (detail.HasBitmaps)
        {
            new BitmapSampling(detail).Correct(commands);
        }

        return Recorder.Record(commands, skia);
    });

    private static T Read<T>(string text, bool hasText, Func<SvgSceneDocument, SkiaModel, T> finish)
    {
        var settings = new SKSvgSettings();

        // Finding the fonts takes time, which most SVGs need not spend.
        if (hasText && !InstalledFonts.AreFoundBySkia)
        {
            settings.TypefaceProviders = [new InstalledFonts()];
        }

        try
        {
            var skia = new SkiaModel(settings);
            var loader = new AssetLoader(skia);
            var document = FirstFrame(SvgService.FromSvg(text) ?? throw DrawsNothing());
            TileDocument.GiveToPatternsIn(document);
            using var fonts = loader.PushDocumentFonts(document);
            _ = SvgSceneRuntime.TryCompile(document, loader, DrawAttributes.None, out var scene);
            return finish(scene ?? throw DrawsNothing(), skia);
        }
        catch (Exception e) when (e is not (OutOfMemoryException or TypeInitializationException or DllNotFoundException))
        {
            // The renderer has no exception type of its own.
            throw SvgRefusal.Because($"the renderer cannot read it. It said: {e.Message.TrimEnd('.')}", e);
        }
    }

    private static SvgDocument FirstFrame(SvgDocument document)
    {
        using var animations = new SvgAnimationController(document);
        return animations.HasAnimations ? animations.CreateAnimatedDocument(TimeSpan.Zero) : document;
    }

    private static InvalidDataException DrawsNothing() => new("It draws nothing.");
}
