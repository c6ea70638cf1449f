using ImageAssets.Svg.Css;

namespace ImageAssets.Svg.Styling;

/// <summary>Writes today's colours and calculations in the older syntax that the renderer reads.</summary>
internal static class PlainValues
{
    public static bool IsColourProperty(string name) =>
        name is "fill" or "stroke" or "color" or "stop-color" or "flood-color" or "lighting-color";

    /// <summary>Null if the value is not understood.</summary>
    public static string? Of(Declaration declaration, ColourReader colours)
    {
        if (CssText.NestsTooDeeply(declaration.Value))
        {
            return null;
        }

        if (IsColourProperty(declaration.Name) && declaration.Value == "initial")
        {
            return InitialColour(declaration.Name);
        }

        if (IsColourProperty(declaration.Name))
        {
            var words = CssText.Words(declaration.Value).ConvertAll(word => PaintWord(word, colours));
            return words.Contains(null) ? null : string.Join(' ', words);
        }

        if (declaration.Name == "filter")
        {
            return CssFunction.Replace(declaration.Value, ColourReader.IsColourFunction, call => colours.Plain($"{call}"));
        }

        return HoldsLengths(declaration.Name)
            ? CssFunction.Replace(declaration.Value, Quantity.IsCalculation, call => Calculate(call, declaration.Name))
            : declaration.Value;
    }

    private static string InitialColour(string property) => property switch
    {
        "stroke" => "none",
        "lighting-color" => "white",
        _ => "black",
    };

    private static bool HoldsLengths(string name) =>
        name is "x" or "y" or "width" or "height" or "cx" or "cy" or "r" or "rx" or "ry" or "font-size" or "letter-spacing"
        || name.StartsWith("stroke-", StringComparison.Ordinal)
        || IsOpacity(name);

    private static bool IsOpacity(string name) => name.EndsWith("opacity", StringComparison.Ordinal);

    private static string? Calculate(CssFunction call, string property)
    {
        var value = IsOpacity(property) ? Quantity.Number($"{call}") : Quantity.Pixels($"{call}");
        return double.IsFinite(value) ? CssText.Number(value) : null;
    }

    private static string? PaintWord(string word, ColourReader colours)
    {
        // Some editors write null or undefined for a paint that is not set.
        var isKeyword = word.ToLowerInvariant() is "none" or "inherit" or "unset" or "revert"
            or "context-fill" or "context-stroke" or "null" or "undefined";
        var isKept = isKeyword || ColourReader.IsName(word) || CssFunction.Parse(word)?.Name is "url" or "icc-color";
        return isKept ? word : colours.Plain(word);
    }
}
