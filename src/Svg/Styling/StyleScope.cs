using ImageAssets.Svg.Css;

namespace ImageAssets.Svg.Styling;

/// <summary>What an element's values can depend on: variables, the colour scheme and the current colour.</summary>
internal sealed record StyleScope(Variables Variables, ColourReader Colours, WorkBudget Budget)
{
    public static StyleScope Initial(WorkBudget budget) =>
        new(new Variables(parent: null, [], budget), new ColourReader(CssColour.Black, IsDark: false), budget);

    public static bool IsUsedBy(Declaration declaration) =>
        declaration.Mentions("var(") || declaration.Mentions("light-dark(") || declaration.Mentions("color-mix(");

    /// <summary>The scope of a child that has these declarations.</summary>
    public StyleScope Enter(List<Declaration> declarations)
    {
        var declared = new Dictionary<string, string>();
        foreach (var variable in declarations.Where(declaration => declaration.IsVariable))
        {
            declared[variable.Name] = variable.Value;
        }

        var variables = declared.Count == 0 ? Variables : new Variables(Variables, declared, Budget);
        var colours = Colours;
        if (Last("color-scheme") is { } scheme and not ("inherit" or "unset"))
        {
            // In light mode, only an element that does not offer light is dark.
            var offered = CssText.Words(scheme.ToLowerInvariant());
            colours = colours with { IsDark = offered.Contains("dark") && !offered.Contains("light") };
        }

        if (Last("color") is { } text && !CssText.NestsTooDeeply(text) && colours.Read(text) is { } current)
        {
            colours = colours with { Current = current };
        }

        return new StyleScope(variables, colours, Budget);

        string? Last(string name) =>
            declarations.FindLast(declaration => declaration.Name == name) is { } last ? variables.Substitute(last.Value) : null;
    }
}
