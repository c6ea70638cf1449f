using ShimSkiaSharp;
using Svg.Skia;

namespace ImageAssets.Svg.Drawing;

/// <summary>Turns Svg.Skia's drawing commands into a picture as it would itself, but with clips from ClipOutlines.</summary>
internal static class Recorder
{
    public static SkiaSharp.SKPicture Record(SKPicture picture, SkiaModel skia)
    {
        using var outlines = new ClipOutlines(skia);
        using var recorder = new SkiaSharp.SKPictureRecorder();
        using var canvas = recorder.BeginRecording(skia.ToSKRect(picture.CullRect));
        var saved = new Stack<bool>();
        var isInLayer = false;
        foreach (var command in picture.Commands ?? [])
        {
            if (command is ClipPathCanvasCommand { ClipPath: { } path } clip && outlines.Of(path) is { } outline)
            {
                canvas.ClipPath(outline, skia.ToSKClipOperation(clip.Operation), clip.Antialias);
            }
            else if (isInLayer)
            {
                skia.Draw(command, canvas);
            }
            else
            {
                // Only in a picture and outside its layers is a circle drawn as a circle, whose edge differs from a path's.
                skia.Draw(new SKPicture(picture.CullRect, [command]), canvas);
            }

            if (command is SaveCanvasCommand or SaveLayerCanvasCommand)
            {
                saved.Push(isInLayer);
                isInLayer |= command is SaveLayerCanvasCommand;
            }
            else if (command is RestoreCanvasCommand)
            {
                _ = saved.TryPop(out isInLayer);
            }
        }

        return recorder.EndRecording();
    }
}
