using System.Globalization;
using System.Text.RegularExpressions;

namespace ImageAssets.Svg.Css;

/// <summary>Numbers with units, and calc() and its kin (CSS Values 4). What cannot be read is NaN.</summary>
internal static partial class Quantity
{
    public const double DefaultFontSize = 16;
    public const double FullTurn = 360;

    private const double PixelsPerInch = 96;

    public static bool IsCalculation(string function) => function is "calc" or "min" or "max" or "clamp";

    /// <summary>The whole is what 100% stands for.</summary>
    public static double Number(string text, double whole = 1) => Evaluate(text, unit => unit switch
    {
        "" => 1,
        "%" => whole / 100,
        _ => double.NaN,
    });

    public static double Degrees(string text) => Evaluate(text, unit => unit switch
    {
        "" or "deg" => 1,
        "grad" => FullTurn / 400,
        "rad" => FullTurn / Math.Tau,
        "turn" => FullTurn,
        _ => double.NaN,
    });

    public static double Pixels(string text, double whole = double.NaN, double fontSize = double.NaN) =>
        Evaluate(text, unit => unit switch
        {
            "" or "px" => 1,
            "%" => whole / 100,
            "em" => fontSize,
            "rem" => DefaultFontSize,
            "in" => PixelsPerInch,
            "pt" => PixelsPerInch / 72,
            "pc" => PixelsPerInch / 6,
            "cm" => PixelsPerInch / 2.54,
            "mm" => PixelsPerInch / 25.4,
            "q" => PixelsPerInch / 101.6,
            _ => double.NaN,
        });

    /// <summary>CSS allows only a length or an angle of zero to go without its unit.</summary>
    public static bool LacksUnit(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number != 0;

    private static double Evaluate(string text, Func<string, double> sizeOfUnit)
    {
        if (Dimension().Match(text) is { Success: true } match)
        {
            var number = double.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
            return number * sizeOfUnit(match.Groups["unit"].Value.ToLowerInvariant());
        }

        var function = CssFunction.Parse(text);
        var values = function?.Arguments.ConvertAll(argument => Sum(argument, sizeOfUnit));
        return (function?.Name, values) switch
        {
            ("calc" or "", [var only]) => only,
            ("min", not null) => values.Aggregate(Math.Min),
            ("max", not null) => values.Aggregate(Math.Max),
            ("clamp", [var least, var wanted, var most]) => Math.Max(least, Math.Min(wanted, most)),
            _ => double.NaN,
        };
    }

    private static double Sum(string text, Func<string, double> sizeOfUnit)
    {
        var words = CssText.Words(text.Replace("*", " * ").Replace("/", " / "));
        if (words.Count % 2 == 0)
        {
            return double.NaN;
        }

        double total = 0;
        var term = Evaluate(words[0], sizeOfUnit);
        for (var i = 1; i < words.Count; i += 2)
        {
            var operand = Evaluate(words[i + 1], sizeOfUnit);
            if (words[i] is "+" or "-")
            {
                total += term;
            }

            term = words[i] switch
            {
                "+" => operand,
                "-" => -operand,
                "*" => term * operand,
                "/" => term / operand,
                _ => double.NaN,
            };
        }

        return total + term;
    }

    [GeneratedRegex(@"^(?<number>[+-]?(?>[0-9]*\.[0-9]+|[0-9]+)(?:[eE][+-]?[0-9]+)?)(?<unit>[a-zA-Z]*|%)$")]
    private static partial Regex Dimension();
}
