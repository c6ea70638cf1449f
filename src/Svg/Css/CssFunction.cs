using System.Text;

namespace ImageAssets.Svg.Css;

/// <summary>A call such as <c>rotate(45deg)</c>. Its name is in lower case, and is empty for plain brackets.</summary>
internal sealed record CssFunction(string Name, string Body)
{
    public List<string> Arguments => CssText.Split(Body, ",");

    /// <summary>Null unless the whole text is one call.</summary>
    public static CssFunction? Parse(string text)
    {
        var open = text.IndexOf('(');
        if (open < 0 || !text[..open].All(CssText.IsNameCharacter) || CssText.Find(text, open + 1, ")") != text.Length - 1)
        {
            return null;
        }

        return new CssFunction(text[..open].ToLowerInvariant(), text[(open + 1)..^1].Trim());
    }

    /// <summary>The calls that make up a value. One that is not a call is null.</summary>
    public static List<CssFunction?> ParseList(string text) =>
        CssText.Words(text.Replace(")", ") ", StringComparison.Ordinal)).ConvertAll(Parse);

    /// <summary>Replaces the outermost calls that have a wanted name. Null if one of them has no replacement.</summary>
    public static string? Replace(string text, Predicate<string> isWanted, Func<CssFunction, string?> replace)
    {
        var result = new StringBuilder();
        var copied = 0;
        var nameStart = 0;
        var at = 0;
        while (at < text.Length)
        {
            var next = CssText.EndOfAtom(text, at);
            var name = text[at] == '(' ? text[nameStart..at].ToLowerInvariant() : "";
            if (name.Length > 0 && isWanted(name))
            {
                var close = CssText.Find(text, next, ")");
                var replacement = replace(new CssFunction(name, text[next..close].Trim()));
                if (replacement is null)
                {
                    return null;
                }

                result.Append(text, copied, nameStart - copied).Append(replacement);
                next = Math.Min(text.Length, close + 1);
                copied = next;
            }

            if (!CssText.IsNameCharacter(text[at]))
            {
                nameStart = next;
            }

            at = next;
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }

    public override string ToString() => $"{Name}({Body})";
}
