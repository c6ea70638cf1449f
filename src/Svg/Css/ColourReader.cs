using System.Drawing;
using System.Text.RegularExpressions;
using ImageAssets.Colour;

namespace ImageAssets.Svg.Css;

/// <summary>Reads the colours of CSS Color 4 and 5, for an element with this <c>color</c> and colour scheme.</summary>
internal sealed partial record ColourReader(CssColour Current, bool IsDark)
{
    private const string CurrentColour = "currentColor";

    public static bool IsColourFunction(string name) => name is "rgb" or "rgba" or "hsl" or "hsla" or "hwb"
        or "lab" or "lch" or "oklab" or "oklch" or "color" or "color-mix" or "light-dark";

    /// <summary>The colour in a syntax that the renderer reads, which stays as it is. Null if it is no colour.</summary>
    public string? Plain(string text)
    {
        if (CssFunction.Parse(text) is { Name: "light-dark", Arguments: [var light, var dark] })
        {
            return Plain(IsDark ? dark : light);
        }

        if (text.Equals(CurrentColour, StringComparison.OrdinalIgnoreCase))
        {
            return CurrentColour;
        }

        return OldSyntax().IsMatch(text) ? text : Read(text)?.ToString();
    }

    public CssColour? Read(string text)
    {
        text = text.ToLowerInvariant();
        return CssFunction.Parse(text) switch
        {
            null when text == "currentcolor" => Current,
            null => Hex().IsMatch(text) ? FromHex(text[1..]) : FromName(text),
            { Name: "light-dark", Arguments: [var light, var dark] } => Read(IsDark ? dark : light),
            { Name: "color-mix" } mix => ColourMix.Read(mix.Arguments, this),
            var function => FromCoordinates(function),
        };
    }

    /// <summary>Whether this names one of the renderer's own colours, or one of the system's.</summary>
    public static bool IsName(string text) => FromName(text.ToLowerInvariant()) is not null || SystemColour().IsMatch(text);

    private static CssColour? FromName(string name)
    {
        var colour = Color.FromName(name.Replace("grey", "gray"));
        if (!colour.IsKnownColor || colour.IsSystemColor)
        {
            return null;
        }

        return colour.A == 0 ? CssColour.Black with { Alpha = 0 } : CssColour.OfBytes(colour.R, colour.G, colour.B, colour.A);
    }

    private static CssColour FromHex(string digits)
    {
        var pairs = digits.Length <= "rgba".Length ? string.Concat(digits.Select(digit => $"{digit}{digit}")) : digits;
        var bytes = Convert.FromHexString($"{pairs}ff");
        return CssColour.OfBytes(bytes[0], bytes[1], bytes[2], bytes[3]);
    }

    private static CssColour? FromCoordinates(CssFunction function)
    {
        var words = CssText.Split(function.Body.Replace("none", "0"), ", \t\r\n/").FindAll(word => word.Length > 0);
        var model = function.Name;
        if (model == "color" && words.Count > 0)
        {
            model = words[0];
            words.RemoveAt(0);
        }

        if (words is not [var x, var y, var z, .. { Count: <= 1 } alpha])
        {
            return null;
        }

        // The second number of each is what 100% stands for.
        Triple values = function.Name switch
        {
            "rgb" or "rgba" => new Triple(Within(x, 255), Within(y, 255), Within(z, 255)) * (1.0 / 255),
            "hsl" or "hsla" or "hwb" => new(Quantity.Degrees(x), Within(y, 100), Within(z, 100)),
            "lab" => new(Within(x, 100), Quantity.Number(y, 125), Quantity.Number(z, 125)),
            "lch" => new(Within(x, 100), Math.Max(0, Quantity.Number(y, 150)), Quantity.Degrees(z)),
            "oklab" => new(Within(x, 1), Quantity.Number(y, 0.4), Quantity.Number(z, 0.4)),
            "oklch" => new(Within(x, 1), Math.Max(0, Quantity.Number(y, 0.4)), Quantity.Degrees(z)),
            _ => new(Quantity.Number(x), Quantity.Number(y), Quantity.Number(z)),
        };
        model = model switch
        {
            "rgb" or "rgba" => "srgb",
            "hsla" => "hsl",
            _ => model,
        };
        var opacity = Within(alpha.FirstOrDefault("1"), 1);
        var isSound = ColourModel.Named(model) is not null && float.IsFinite((float)(values.Dot(values) + opacity));
        return isSound ? new CssColour(model, values, opacity) : null;
    }

    private static double Within(string text, double whole) => Math.Clamp(Quantity.Number(text, whole), 0, whole);

    [GeneratedRegex("^#(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$")]
    private static partial Regex Hex();

    [GeneratedRegex(@"^(?:#(?:[0-9a-fA-F]{3}){1,2}|(?:rgb|hsl)a?\((?:\s*[0-9.]+%?\s*,){2,3}\s*[0-9.]+%?\s*\))$")]
    private static partial Regex OldSyntax();

    [GeneratedRegex(
        "^(?:(?:Canvas|Field|Highlight|Mark|Window|Menu|AccentColor)(?:Text)?|Button(?:Face|Text|Border)|(?:Gray|Link)Text)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex SystemColour();
}
