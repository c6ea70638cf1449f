using ImageAssets.Formats.Svg;

namespace ImageAssets.Generation.Sets;

/// <summary>The favicon that scales, and that can follow the browser's colour scheme.</summary>
internal static class SvgFavicon
{
    public const string Name = "favicon.svg";

    // Ends the file, so that the command can tell its own from one that was made by hand.
    private const string Mark = "<!-- Made by ImageAssets -->";
    private const int BitmapSide = 192;
    private const string Style =
        "<style>#dark{display:none}@media(prefers-color-scheme:dark){#light{display:none}#dark{display:inline}}</style>";

    /// <summary>Null where it would add nothing to the bitmaps.</summary>
    public static byte[]? Make(SetRequest request)
    {
        var art = request.Art;
        var options = request.Options;
        if (request.Layers.Find(IconLayer.Dark) is { } layer)
        {
            // The background was chosen for the light art, and could hide the dark.
            var dark = Show(layer.With(art.Look with { Background = null }), options, "dark-shape");
            var light = Show(art, options, "light-shape");
            return Marked(SvgFrame.Around($"""{Style}<g id="light">{light}</g><g id="dark">{dark}</g>"""));
        }

        if (Vectors(art, options) is not { } svg)
        {
            return null;
        }

        var isAsDrawn = art.Look == new Look() && art.Master.Width == art.Master.Height;
        return Marked(isAsDrawn ? svg : SvgFrame.Around(Show(art, options, "shape")));
    }

    public static bool IsOurs(ReadOnlySpan<byte> file) =>
        XmlFile.Decode(file, out _)?.Text.TrimEnd().EndsWith(Mark, StringComparison.Ordinal) == true;

    private static byte[] Marked(byte[] svg) => [.. svg, .. XmlFile.Decode(svg, out _)!.Encode(Mark + "\n")];

    private static string Show(Artwork art, IconOptions options, string clipId) => Vectors(art, options) is { } svg
        ? SvgFrame.Show(svg, art.Look, clipId)
        : SvgFrame.Show(art.Png(BitmapSide, BitmapSide), new Look(), clipId, "image/png");

    /// <summary>Null where a browser would not show what the bitmaps do. It loads no linked file, and keys out nothing.</summary>
    private static byte[]? Vectors(Artwork art, IconOptions options)
    {
        var master = art.Master;
        var isReshaped = options.Fit is ImageFit.Cover or ImageFit.Stretch && master.Width != master.Height;
        var needsRenderer = isReshaped || master.Picture.LinkedFiles.Count > 0 || options.TransparentColor is not null;
        if (master.Svg is not { } svg || needsRenderer)
        {
            return null;
        }

        return SvgActiveContent.Remove(svg, options.Limits);
    }
}
