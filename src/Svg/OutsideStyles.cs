using System.Text.RegularExpressions;

namespace ImageAssets.Svg;

/// <summary>The parts of a style sheet or an attribute that refer to something outside the SVG.</summary>
internal static partial class OutsideStyles
{
    public static string Remove(string css)
    {
        // An escape could spell url or @import, so a style that has one outside its selectors loses it first.
        var withoutEscapes = EscapedWord().Replace(css, "none(");
        var withoutImports = Import().Replace(withoutEscapes, "");
        return OutsideUrl().Replace(withoutImports, "none");
    }

    public static bool RefersOutside(string value) => OutsideUrl().IsMatch(value);

    // Any url() but that of a fragment or an embedded font.
    [GeneratedRegex("""url\((?!\s*["']?(?:#|data:(?:font|application)/))[^)]*\)?""", RegexOptions.IgnoreCase)]
    private static partial Regex OutsideUrl();

    // An @import, or any rule with an escape in its name.
    [GeneratedRegex(@"@(?:import|[\w-]*\\)[^;]*;?", RegexOptions.IgnoreCase)]
    private static partial Regex Import();

    // The name of a function, from its first escape on.
    [GeneratedRegex(@"\\[\w\\ ]{0,24}\(")]
    private static partial Regex EscapedWord();
}
