using ImageAssets.Colour;

namespace ImageAssets.Svg.Css;

/// <summary>color-mix() of two colours (CSS Color 5, section 2).</summary>
internal static class ColourMix
{
    private const double HalfTurn = Quantity.FullTurn / 2;

    public static CssColour? Read(List<string> arguments, ColourReader reader)
    {
        if (arguments.Count == 2)
        {
            arguments.Insert(0, "in oklab");
        }

        if (arguments.Count != 3 || CssText.Words(arguments[0]) is not ["in", var model, .. var hueMethod])
        {
            return null;
        }

        var (first, firstShare) = ReadPart(arguments[1], reader);
        var (second, secondShare) = ReadPart(arguments[2], reader);
        firstShare ??= 1 - (secondShare ?? 0.5);
        secondShare ??= 1 - firstShare;
        var total = firstShare.Value + secondShare.Value;
        if (first is null || second is null || ColourModel.Named(model) is null || !(total > 0))
        {
            return null;
        }

        var mixed = Mix(first, second, secondShare.Value / total, model, hueMethod.FirstOrDefault("shorter"));
        return mixed with { Alpha = mixed.Alpha * Math.Min(1, total) };
    }

    private static (CssColour? Colour, double? Share) ReadPart(string text, ColourReader reader) => CssText.Words(text) switch
    {
        [var colour] => (reader.Read(colour), null),
        [var share, var colour] when Quantity.Number(share) >= 0 => (reader.Read(colour), Quantity.Number(share)),
        [var colour, var share] => (reader.Read(colour), Quantity.Number(share)),
        _ => (null, null),
    };

    private static CssColour Mix(CssColour first, CssColour second, double progress, string model, string hueMethod)
    {
        var from = first.In(model);
        var to = second.In(model);

        // All but the hue is weighted by alpha.
        var alpha = first.Alpha + ((second.Alpha - first.Alpha) * progress);
        var weight = alpha == 0 ? progress : second.Alpha * progress / alpha;
        var values = from + ((to - from) * weight);
        if (ColourModel.Named(model)!.HueIndex is not { } index)
        {
            return new CssColour(model, values, alpha);
        }

        var start = HueOf(HasHue(first, model) ? from : to, index);
        var end = HueOf(HasHue(second, model) ? to : from, index);
        var hue = start + (Arc(end - start, hueMethod) * progress);
        return new CssColour(model, index == 0 ? values with { X = hue } : values with { Z = hue }, alpha);
    }

    private static bool HasHue(CssColour colour, string model) => colour.Model == model || !HueWheel.IsGrey(colour.Rgb);

    private static double HueOf(Triple values, int index) => HueWheel.Wrapped(index == 0 ? values.X : values.Z);

    private static double Arc(double difference, string method) => (method, difference) switch
    {
        ("shorter", > HalfTurn) or ("longer", > 0 and < HalfTurn) or ("decreasing", > 0) => difference - Quantity.FullTurn,
        ("shorter", < -HalfTurn) or ("longer", <= 0 and > -HalfTurn) or ("increasing", < 0) => difference + Quantity.FullTurn,
        _ => difference,
    };
}
