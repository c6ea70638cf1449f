using Svg;
using Svg.Model;
using Svg.Skia;

namespace ImageAssets.Svg.Drawing;

/// <summary>Svg.Skia 5.2.3 searches the whole SVG for fonts again at each filter and pattern. This lets it search once.</summary>
internal sealed class AssetLoader(SkiaModel skia) : SkiaSvgAssetLoader(skia), ISvgDocumentFontLoader
{
    private SvgDocument? current;

    public new IDisposable PushDocumentFonts(SvgDocument document)
    {
        var outer = current;
        var hasOwnFonts = document != outer && document is not TileDocument;
        if (!hasOwnFonts)
        {
            return new Scope(this, outer, Fonts: null);
        }

        current = document;
        return new Scope(this, outer, base.PushDocumentFonts(document));
    }

    private sealed record Scope(AssetLoader Loader, SvgDocument? Outer, IDisposable? Fonts) : IDisposable
    {
        public void Dispose()
        {
            Fonts?.Dispose();
            Loader.current = Outer;
        }
    }
}
