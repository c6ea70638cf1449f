using System.Text.RegularExpressions;
using ImageAssets.Formats.Svg;

namespace ImageAssets.Svg.Css;

/// <summary>
/// Answers @media and @supports as a browser in light mode does, on a screen of the SVG's own size. Null is "unknown",
/// which the operators of a nullable bool combine as Media Queries 4 asks.
/// </summary>
internal sealed partial class Conditions(SvgSize screen)
{
    private static readonly Dictionary<string, string> Settings = new()
    {
        ["prefers-color-scheme"] = "light",
        ["prefers-contrast"] = "no-preference",
        ["prefers-reduced-motion"] = "no-preference",
        ["prefers-reduced-transparency"] = "no-preference",
        ["forced-colors"] = "none",
        ["inverted-colors"] = "none",
        ["-ms-high-contrast"] = "none",
        ["color-gamut"] = "srgb",
        ["dynamic-range"] = "standard",
        ["hover"] = "hover",
        ["pointer"] = "fine",
    };

    /// <summary>A browser has every standard property, and what is not drawn of one is reported where it is used.</summary>
    public static bool? Supports(string condition) => Evaluate(condition.ToLowerInvariant(), test => !test.StartsWith('-'));

    public bool? Media(string queries)
    {
        if (string.IsNullOrWhiteSpace(queries))
        {
            return true;
        }

        var answers = CssText.Split(queries.ToLowerInvariant(), ",").Select(query => Evaluate(query, HasFeature));
        return answers.Aggregate((left, right) => left | right);
    }

    private static bool? Evaluate(string condition, Func<string, bool?> test)
    {
        var words = CssText.Words(condition.Replace(")", ") "));
        var terms = words.Where(word => word is not ("not" or "only" or "and" or "or")).Select(word => Term(word, test));
        var answer = words.Contains("or")
            ? terms.Aggregate((bool?)false, (left, right) => left | right)
            : terms.Aggregate((bool?)true, (left, right) => left & right);
        return words is ["not", ..] ? !answer : answer;
    }

    private static bool? Term(string word, Func<string, bool?> test)
    {
        if (CssFunction.Parse(word) is not { Body: var body })
        {
            return word is "all" or "screen";
        }

        var isCondition = body.StartsWith('(') || body.StartsWith("not ", StringComparison.Ordinal);
        return isCondition ? Evaluate(body, test) : test(body);
    }

    private static bool? Compare(double left, string sign, double right) => sign switch
    {
        _ when double.IsNaN(left + right) => null,
        "<" => left < right,
        "<=" => left <= right,
        ">" => left > right,
        ">=" => left >= right,
        _ => left == right,
    };

    [GeneratedRegex("([<>]=?|[=:])")]
    private static partial Regex Sign();

    private bool? HasFeature(string feature) => Array.ConvertAll(Sign().Split(feature), part => part.Trim()) switch
    {
        [var name] when Settings.TryGetValue(name, out var setting) => setting is not ("none" or "no-preference"),
        [var name, ":", var value] when Settings.TryGetValue(name, out var setting) => setting == value,
        ["orientation", ":", var value] => (value == "landscape") == (screen.Width >= screen.Height),
        [['m', 'i', 'n', '-', .. var name], ":", var value] => Compare(Size(name), ">=", Size(value)),
        [['m', 'a', 'x', '-', .. var name], ":", var value] => Compare(Size(name), "<=", Size(value)),
        [var left, var sign, var right] => Compare(Size(left), sign, Size(right)),
        [var low, var first, var name, var second, var high] =>
            Compare(Size(low), first, Size(name)) & Compare(Size(name), second, Size(high)),
        _ => null,
    };

    private double Size(string text) => text switch
    {
        "width" => screen.Width,
        "height" => screen.Height,
        _ => Quantity.Pixels(text, fontSize: Quantity.DefaultFontSize),
    };
}
