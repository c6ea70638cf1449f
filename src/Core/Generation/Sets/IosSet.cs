using System.Text.Json;
using System.Text.Json.Nodes;
using ImageAssets.Formats.Png;

namespace ImageAssets.Generation.Sets;

/// <summary>An app icon set of an asset catalog. Xcode makes every size from one image.</summary>
internal static class IosSet
{
    public const int Side = 1024;

    // The weights of ITU-R BT.709, in parts of 256.
    private const int RedWeight = 54;
    private const int GreenWeight = 183;
    private const int BlueWeight = 19;
    private const int WeightBits = 8;

    public static IEnumerable<SetFile> Make(SetRequest request)
    {
        var name = request.Names.Name;
        var folder = $"{request.Names.Folder}ios/{name}.appiconset/";
        var images = new JsonArray();
        foreach (var (appearance, png) in Images(request))
        {
            var file = appearance is null ? $"{name}.png" : $"{name}-{appearance}.png";
            images.Add(Entry(file, appearance));
            yield return new SetFile(folder + file, png);
        }

        var info = new JsonObject { ["author"] = "xcode", ["version"] = 1 };
        var contents = new JsonObject { ["images"] = images, ["info"] = info };
        var json = contents.ToJsonString(new JsonSerializerOptions { WriteIndented = true });
        yield return SetFile.OfText(folder + "Contents.json", json + "\n");
    }

    private static IEnumerable<(string? Appearance, byte[] Png)> Images(SetRequest request)
    {
        // The store refuses an alpha channel, even one that is opaque all over. iOS cuts the corners by itself.
        var look = request.Art.Look;
        var art = Draw(request.Art.With(new Look(look.Padding)));
        yield return (null, PngEncoder.EncodeOpaque(art.Over(request.Layers.Backdrop(Side, look.Background))));
        if (request.Layers.Find(IconLayer.Dark, look.Padding) is { } dark)
        {
            yield return ("dark", Draw(dark).ToPng());
        }

        // The system tints by brightness, and black is its background.
        if (request.Layers.Find(IconLayer.Tinted, look.Padding) is { } tinted)
        {
            yield return ("tinted", PngEncoder.EncodeOpaque(Draw(tinted).Over(new Rgba(0, 0, 0)).Map(Grey)));
        }
    }

    private static RgbaImage Draw(Artwork art) => art.DrawRequired(Side);

    private static Rgba Grey(Rgba colour)
    {
        var level = (byte)(((colour.R * RedWeight) + (colour.G * GreenWeight) + (colour.B * BlueWeight)) >> WeightBits);
        return new Rgba(level, level, level);
    }

    private static JsonObject Entry(string file, string? appearance)
    {
        var entry = new JsonObject { ["filename"] = file, ["idiom"] = "universal", ["platform"] = "ios", ["size"] = "1024x1024" };
        if (appearance is not null)
        {
            entry["appearances"] = new JsonArray(new JsonObject { ["appearance"] = "luminosity", ["value"] = appearance });
        }

        return entry;
    }
}
