using static System.FormattableString;

namespace ImageAssets.Generation.Sets;

/// <summary>A freedesktop icon tree.</summary>
internal static class HicolorSet
{
    public static IEnumerable<SetFile> Make(SetRequest request)
    {
        var art = request.Art;
        var names = request.Names;
        var sides = art.Required([16]);
        sides.AddRange(art.Available([22, 24, 32, 48, 64, 128, 256, 512]));
        foreach (var side in sides)
        {
            var path = Invariant($"{names.Folder}hicolor/{side}x{side}/apps/{names.Name}.png");
            yield return new SetFile(path, art.Png(side, side));
        }

        if (art.Master.Svg is { } svg)
        {
            var path = $"{names.Folder}hicolor/scalable/apps/{names.Name}.svg";
            var scalable = art.Look == new Look() ? svg : SvgFrame.Around(SvgFrame.Show(svg, art.Look, clipId: "shape"));
            yield return new SetFile(path, scalable);
        }
    }
}
