using Svg;

namespace ImageAssets.Svg.Drawing;

/// <summary>
/// Svg.Skia 5.2.3 indexes a pattern's whole document for each element that the pattern paints. This document holds only the
/// pattern, which still inherits from its place in the real one, and finds ids there.
/// </summary>
internal sealed class TileDocument : SvgDocument
{
    private readonly Holder? holder;

    private TileDocument(SvgDocument real, Holder holder)
    {
        Width = real.Width;
        Height = real.Height;
        ViewBox = real.ViewBox;
        OverwriteIdManager(new RealIds(real));
        this.holder = holder;
    }

    public override SvgElementCollection Children => holder?.Children ?? base.Children;

    /// <summary>Gives one to each pattern that <see cref="LonePatterns"/> has marked.</summary>
    public static void GiveToPatternsIn(SvgDocument document)
    {
        var patterns = document.Descendants().OfType<SvgPatternServer>();
        foreach (var pattern in patterns.Where(each => each.CustomAttributes.ContainsKey(LonePatterns.Mark)).ToList())
        {
            var siblings = pattern.Parent.Children;
            var holder = new Holder();
            siblings.Remove(pattern);
            siblings.Add(holder);
            holder.Children.Add(pattern);
            holder.Tile = new TileDocument(document, holder);
        }
    }

    private sealed class Holder : SvgDefinitionList
    {
        public TileDocument? Tile { get; set; }

        public override SvgDocument OwnerDocument => Tile ?? base.OwnerDocument;
    }

    private sealed class RealIds(SvgDocument real) : SvgElementIdManager(real)
    {
        private readonly SvgDocument document = real;

        public override SvgElement GetElementById(string id) => document.GetElementById(id);
    }
}
