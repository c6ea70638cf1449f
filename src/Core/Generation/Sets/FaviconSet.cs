using ImageAssets.Formats.Png;

namespace ImageAssets.Generation.Sets;

/// <summary>A web site's icons, with their manifest and link tags.</summary>
internal static class FaviconSet
{
    private const int AppleSide = 180;
    private const int SmallSide = 192;
    private const int LargeSide = 512;

    // A mask may hide all but a centred circle 409 pixels wide. The corners of a 288 pixel square are inside it.
    private const int SafeSide = 288;
    private const double MaskablePadding = (LargeSide - SafeSide) / 2 * 100.0 / LargeSide;

    // The addresses are relative to the manifest, so they hold under any base path.
    private const string Manifest = """
        {
          "icons": [
            { "src": "icon-192.png", "sizes": "192x192", "type": "image/png" },
            { "src": "icon-512.png", "sizes": "512x512", "type": "image/png" },
            { "src": "icon-maskable-512.png", "sizes": "512x512", "type": "image/png", "purpose": "maskable" }
          ]
        }

        """;

    public static IEnumerable<SetFile> Make(SetRequest request)
    {
        var art = request.Art;
        var folder = request.Names.Folder ?? "";
        art.Required([AppleSide, SmallSide, LargeSide]);

        // A phone cuts these two to a shape of its own.
        var touch = art.With(art.Look with { Shape = IconShape.None });
        var safeZone = touch.Look with { Padding = MaskablePadding, IsSafeZone = true };
        var maskable = art.Look.Padding < MaskablePadding ? art.With(safeZone) : touch;

        yield return new SetFile($"{folder}favicon.ico", Ico(art, request.Options));
        yield return new SetFile($"{folder}apple-touch-icon.png", Opaque(touch.Draw(AppleSide, AppleSide)));
        yield return new SetFile($"{folder}icon-192.png", art.Png(SmallSide, SmallSide));
        yield return new SetFile($"{folder}icon-512.png", art.Png(LargeSide, LargeSide));
        yield return new SetFile($"{folder}icon-maskable-512.png", Opaque(maskable.Draw(LargeSide, LargeSide)));
        yield return SetFile.OfText($"{folder}site.webmanifest", Manifest);

        var svg = request.Options.IsTaken(folder + SvgFavicon.Name) ? null : SvgFavicon.Make(request);
        if (svg is not null)
        {
            yield return new SetFile(folder + SvgFavicon.Name, svg);
        }

        yield return SetFile.OfText($"{folder}favicon-links.html", string.Concat(Links(folder, hasSvg: svg is not null)));
    }

    private static byte[] Ico(Artwork art, IconOptions options)
    {
        var sides = art.Required([16, 32, 48]);
        return IcoSet.Encode(art, sides, options with { Hotspot = null, BitDepths = [32] });
    }

    // The addresses are relative, since one from the host's root would miss a site that is under a path.
    private static IEnumerable<string> Links(string folder, bool hasSvg)
    {
        var root = string.Join('/', folder.Split('/').Select(Uri.EscapeDataString));
        yield return Link("icon", "favicon.ico", " sizes=\"16x16 32x32 48x48\"");
        yield return Link("icon", "icon-192.png", " sizes=\"192x192\" type=\"image/png\"");
        if (hasSvg)
        {
            yield return Link("icon", SvgFavicon.Name, " sizes=\"any\" type=\"image/svg+xml\"");
        }

        yield return Link("apple-touch-icon", "apple-touch-icon.png", " sizes=\"180x180\"");
        yield return Link("manifest", "site.webmanifest", "");

        string Link(string relation, string file, string more) => $"<link rel=\"{relation}\" href=\"{root}{file}\"{more}>\n";
    }

    // iOS and Android fill transparency with black.
    private static byte[] Opaque(RgbaImage image) => PngEncoder.EncodeOpaque(image.Over(Rgba.White));
}
