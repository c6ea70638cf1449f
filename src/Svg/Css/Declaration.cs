using System.Text.RegularExpressions;
using ImageAssets.Findings;

namespace ImageAssets.Svg.Css;

/// <summary>One property and its value, from a rule, a style attribute or a presentation attribute.</summary>
internal sealed partial record Declaration(string Name, string Value, int Line)
{
    public bool IsImportant { get; private init; }

    public bool IsAttribute { get; init; }

    public bool IsVariable => Name.StartsWith("--", StringComparison.Ordinal);

    /// <summary>Null unless the text is a name, a colon and a value.</summary>
    public static Declaration? Parse(string text, int line)
    {
        var colon = text.IndexOf(':');
        var name = text[..Math.Max(0, colon)].Trim();
        if (name.Length == 0 || !name.All(CssText.IsNameCharacter))
        {
            return null;
        }

        var value = Important().Replace(text[(colon + 1)..], "");
        var isImportant = value.Length < text.Length - colon - 1;
        var declaration = new Declaration(name, value.Trim(), line) { IsImportant = isImportant };
        return declaration.IsVariable ? declaration : declaration with { Name = name.ToLowerInvariant() };
    }

    public static IEnumerable<Declaration> ParseList(string text, int line) =>
        CssText.Split(CssText.WithoutComments(text), ";").Select(part => Parse(part, line)).OfType<Declaration>();

    public bool Mentions(string text) => Value.Contains(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>As a message quotes it.</summary>
    public override string ToString() => Wording.Shortened($"{Name}: {Value}").ReplaceLineEndings(" ");

    [GeneratedRegex(@"!\s*important\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Important();
}
