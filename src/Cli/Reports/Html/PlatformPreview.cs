using System.Text.RegularExpressions;
using ImageAssets.Generation;
using ImageAssets.Generation.Sets;

namespace ImageAssets.Tool.Reports.Html;

/// <summary>A PNG of an icon set as its platform will show it. Each platform's files are known by their names.</summary>
internal static partial class PlatformPreview
{
    private const int Side = 96;
    private const string Foreground = "_foreground.png";

    // A browser may show as little as the middle four fifths of a maskable icon.
    private static readonly Outline SafeZone = Outline.Circle with { Margin = 0.1 };
    private static readonly Outline RoundedSquare = new(Exponent: 10);
    private static readonly Rgba ThemeInk = new(0x1D, 0x3A, 0x6B);
    private static readonly Rgba ThemePaper = new(0xD6, 0xE3, 0xFF);
    private static readonly Rgba DarkBackdrop = new(0x20, 0x20, 0x20);

    /// <summary>Whether a file is in a preview. One size stands for each set.</summary>
    public static bool Uses(string path) => Names().IsMatch(path.Replace('\\', '/'));

    /// <summary>Each form with its caption; none for a file that is only a part of another's preview.</summary>
    public static List<(string Caption, RgbaImage Image)> Of(string path, ImageLimits limits)
    {
        var name = Names().Match(path.Replace('\\', '/'));
        if (name.Groups["android"].Success)
        {
            // The foreground stands for the whole set.
            if (!path.EndsWith(Foreground, StringComparison.Ordinal))
            {
                return [];
            }

            var stem = path[..^Foreground.Length];
            return [.. Android(stem, limits)];
        }

        var image = RgbaImage.Load(path, limits);
        var small = image.Contain(Side, Side);
        if (name.Groups["maskable"].Success)
        {
            var least = SafeZone.Cut(small);
            return [("Squircle", Outline.Squircle.Cut(small)), ("Circle", Outline.Circle.Cut(small)), ("Least", least)];
        }

        if (name.Groups["ios"].Success || (name.Groups["catalog"].Success && image.Width == IosSet.Side))
        {
            return [("iOS", Outline.Squircle.Cut(small.Over(DarkBackdrop)))];
        }

        return name.Groups["catalog"].Success ? [] : [($"{image.Width}×{image.Height}", image)];
    }

    private static IEnumerable<(string, RgbaImage)> Android(string stem, ImageLimits limits)
    {
        var foreground = Layer(Foreground)!;
        var icon = Layer("_background.png") is { } background ? foreground.Over(background) : foreground.Over(Rgba.White);
        yield return ("Circle", Outline.Circle.Cut(icon));
        yield return ("Squircle", Outline.Squircle.Cut(icon));
        yield return ("Rounded", RoundedSquare.Cut(icon));
        if (Layer("_monochrome.png") is { } monochrome)
        {
            var themed = monochrome.Map(pixel => ThemeInk with { A = pixel.A }).Over(ThemePaper);
            yield return ("Themed", Outline.Circle.Cut(themed));
        }

        RgbaImage? Layer(string suffix)
        {
            const int LayerSide = Side * AndroidSet.LayerSide / AndroidSet.ShownSide;
            var exists = suffix == Foreground || File.Exists(stem + suffix);
            return exists ? AndroidSet.ShownPart(RgbaImage.Load(stem + suffix, limits).Resize(LayerSide, LayerSide)) : null;
        }
    }

    [GeneratedRegex("""
        (?: (?<android> /mipmap-xxxhdpi/[^/]+_(?:foreground|background|monochrome) )
          | (?<maskable> /[^/]*maskable[^/]* )
          | (?<ios> /apple-touch-icon )
          | (?<catalog> \.appiconset/[^/]+ )
          | /hicolor/48x48/apps/[^/]+ | /Square(?:44x44|150x150)Logo\.scale-100
        ) \.png$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Names();
}
