using ImageAssets.Svg.Css;
using SkiaSharp;
using Svg.Skia.TypefaceProviders;

namespace ImageAssets.Svg.Fonts;

/// <summary>
/// The machine's fonts. Skia asks the system on Windows and macOS. Its Linux build has no fontconfig, so that it loads on
/// every distribution, and there the font files are read here.
/// </summary>
internal sealed class InstalledFonts : ITypefaceProvider
{
    /// <summary>A browser's standard font.</summary>
    public const string DefaultFamily = "Times New Roman";

    private const int Regular = (int)SKFontStyleWeight.Normal;
    private const int Medium = (int)SKFontStyleWeight.Medium;
    private const int WrongSideOfWeight = 1000;

    private static readonly string[] Sans = ["Arial", "Liberation Sans", "Arimo", "DejaVu Sans", "Noto Sans", "FreeSans"];
    private static readonly string[] Mono = ["DejaVu Sans Mono", "Liberation Mono", "Noto Sans Mono", "Courier New", "FreeMono"];

    private static readonly string[] Serif =
        ["Times New Roman", "Liberation Serif", "Tinos", "DejaVu Serif", "Noto Serif", "FreeSerif"];

    private static readonly Lazy<ILookup<string, FontFace>> Families =
        new(() => FontFiles.Find().ToLookup(face => face.Family, StringComparer.OrdinalIgnoreCase));

    public static bool AreFoundBySkia => !OperatingSystem.IsLinux();

    public static IEnumerable<string> NamesIn(string familyList) =>
        CssText.Split(familyList, ",").Select(CssText.Unquoted).Where(name => name.Length > 0);

    /// <summary>The regular face of a family, or of what stands for it. Null if it is not installed.</summary>
    public static SKTypeface? Find(string name)
    {
        if (!AreFoundBySkia)
        {
            return Nearest(FacesOf(name), Regular, (int)SKFontStyleWidth.Normal, isSlanted: false);
        }

        return ChoicesFor(name) is null ? SKFontManager.Default.MatchFamily(name) : SKTypeface.Default;
    }

    /// <summary>A family that has the character, or null.</summary>
    public static string? FamilyWith(int character)
    {
        if (AreFoundBySkia)
        {
            return SKFontManager.Default.MatchCharacter(character)?.FamilyName;
        }

        var names = Sans.Prepend(DefaultFamily).Concat(Families.Value.Select(family => family.Key));
        return names.Select(Find).FirstOrDefault(typeface => Has(typeface, character))?.FamilyName;
    }

    public static bool Has(SKTypeface? typeface, int character)
    {
        if (typeface is null)
        {
            return false;
        }

        using var font = new SKFont(typeface);
        return font.ContainsGlyph(character);
    }

    public SKTypeface? FromFamilyName(
        string fontFamily, SKFontStyleWeight fontWeight, SKFontStyleWidth fontWidth, SKFontStyleSlant fontStyle)
    {
        var faces = NamesIn(fontFamily).Select(FacesOf).FirstOrDefault(family => family.Any()) ?? [];
        return Nearest(faces, (int)fontWeight, (int)fontWidth, fontStyle != SKFontStyleSlant.Upright);
    }

    private static string[]? ChoicesFor(string generic) => generic.ToLowerInvariant() switch
    {
        "serif" or "ui-serif" or "cursive" or "fantasy" or "math" => Serif,
        "sans-serif" or "sans" or "system-ui" or "ui-sans-serif" or "ui-rounded" => Sans,
        "monospace" or "ui-monospace" => Mono,
        _ => null,
    };

    // Free fonts with the same measures.
    private static string[] TwinsOf(string name) => name.ToLowerInvariant() switch
    {
        "arial" or "helvetica" => ["Arial", "Liberation Sans", "Arimo", "Nimbus Sans"],
        "times new roman" or "times" => ["Times New Roman", "Liberation Serif", "Tinos", "Nimbus Roman"],
        "courier new" or "courier" => ["Courier New", "Liberation Mono", "Cousine", "Nimbus Mono PS"],
        _ => [],
    };

    private static IEnumerable<FontFace> FacesOf(string name)
    {
        var families = Families.Value;
        var others = ChoicesFor(name)?.Concat(Sans).Concat(families.Select(family => family.Key)) ?? TwinsOf(name);
        return families[others.Prepend(name).FirstOrDefault(families.Contains, name)];
    }

    // CSS Fonts 4, section 5.2: the width counts first, then the slant, then the weight.
    private static SKTypeface? Nearest(IEnumerable<FontFace> faces, int weight, int width, bool isSlanted) => faces
        .OrderBy(face => Math.Abs(face.Width - width))
        .ThenBy(face => face.IsSlanted != isSlanted)
        .ThenBy(face => WeightDistance(face.Weight, weight))
        .FirstOrDefault()?.Typeface.Value;

    private static int WeightDistance(int offered, int wanted)
    {
        var isOnPreferredSide = wanted switch
        {
            < Regular => offered <= wanted,
            <= Medium => offered <= Medium,
            _ => offered >= wanted,
        };
        return Math.Abs(offered - wanted) + (isOnPreferredSide ? 0 : WrongSideOfWeight);
    }
}
