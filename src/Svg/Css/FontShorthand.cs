namespace ImageAssets.Svg.Css;

/// <summary>Spells out the font property, so that its family and size take part in the cascade.</summary>
internal static class FontShorthand
{
    /// <summary>Any other declaration, and a font with no size and family, is given back as it is.</summary>
    public static IEnumerable<Declaration> Expand(Declaration declaration)
    {
        if (declaration.Name != "font" || declaration.IsAttribute)
        {
            return [declaration];
        }

        var words = CssText.Words(declaration.Value.Replace("/", " / "));
        var sizeAt = words.FindIndex(IsSize);
        var familyAt = sizeAt + (words.ElementAtOrDefault(sizeAt + 1) == "/" ? 3 : 1);
        if (sizeAt < 0 || familyAt >= words.Count)
        {
            return [declaration];
        }

        var before = words[..sizeAt];
        return
        [
            Part("font-style", before.Find(word => word is "italic" or "oblique")),
            Part("font-variant", before.Find(word => word is "small-caps")),
            Part("font-weight", before.Find(word => word is "bold" or "bolder" or "lighter" || Quantity.LacksUnit(word))),
            Part("font-stretch", before.Find(word => word.Contains("condensed") || word.Contains("expanded"))),
            Part("font-size", words[sizeAt]),
            Part("font-family", string.Join(' ', words[familyAt..])),
        ];

        Declaration Part(string name, string? value) => declaration with { Name = name, Value = value ?? "normal" };
    }

    private static bool IsSize(string word) =>
        word.Split('-')[^1] is "small" or "smaller" or "medium" or "large" or "larger"
        || (!Quantity.LacksUnit(word) && Quantity.Pixels(word, whole: 1, fontSize: 1) >= 0);
}
