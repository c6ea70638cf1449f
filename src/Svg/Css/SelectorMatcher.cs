using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace ImageAssets.Svg.Css;

/// <summary>The elements that a selector matches, and its specificity as one number.</summary>
internal sealed record Selection(HashSet<XElement> Elements, long Specificity);

/// <summary>
/// Matches selectors (Selectors 4) against one tree. It works on sets of elements from left to right, so that no selector
/// makes it backtrack. One that it cannot read gives null.
/// </summary>
internal sealed partial class SelectorMatcher
{
    private const long TypeWeight = 1;
    private const long ClassWeight = 1L << 20;
    private const long IdWeight = 1L << 40;
    private const int MostElementsRemembered = 1_000_000;

    private readonly WorkBudget budget;
    private readonly HashSet<XElement> all;
    private readonly ILookup<string, XElement> byType;
    private readonly ILookup<string?, XElement> byId;
    private readonly ILookup<string, XElement> byClass;
    private readonly SiblingPlaces places;

    // Thousands of rules can share a part such as "g rect", so each set is worked out once. None is changed afterwards.
    private readonly Dictionary<string, Selection?> simples = [];
    private readonly Dictionary<(HashSet<XElement>, string, HashSet<XElement>), HashSet<XElement>> combined = [];
    private long remembered;

    public SelectorMatcher(XElement root, WorkBudget budget)
    {
        this.budget = budget;
        all = [.. root.DescendantsAndSelf()];
        byType = all.ToLookup(element => element.Name.LocalName);
        byId = all.ToLookup(element => element.Attribute("id")?.Value);
        byClass = all
            .SelectMany(element => CssText.Words(element.Attribute("class")?.Value ?? ""), (element, name) => (element, name))
            .ToLookup(pair => pair.name, pair => pair.element);
        places = new SiblingPlaces(root);
    }

    /// <summary>Takes one selector, and not a list.</summary>
    public Selection? Match(string selector)
    {
        budget.Spend(selector.Length);
        ForgetIfFull();
        HashSet<XElement>? found = null;
        long specificity = 0;
        var at = 0;
        while (at < selector.Length)
        {
            var combinator = Combinator().Match(selector, at);
            at += combinator.Length;
            var part = ReadCompound(selector, ref at);
            if (part is null)
            {
                return null;
            }

            found = found is null ? part.Elements : Combine(found, combinator.Value, part.Elements);
            specificity += part.Specificity;
        }

        return found is null ? null : new Selection(found, specificity);
    }

    private static string Unescaped(string name) => Escape().Replace(name, escape =>
    {
        var isCode = int.TryParse(escape.Groups["code"].Value, NumberStyles.HexNumber, provider: null, out var code);
        return isCode && System.Text.Rune.IsValid(code) ? char.ConvertFromUtf32(code) : escape.Value[1..];
    });

    private static bool HasValue(string actual, string sign, string wanted, StringComparison comparison) => sign switch
    {
        "" => true,
        "=" => actual.Equals(wanted, comparison),
        "~=" => CssText.Words(actual).Exists(word => word.Equals(wanted, comparison)),
        "|=" => $"{actual}-".StartsWith($"{wanted}-", comparison),
        _ when wanted.Length == 0 => false,
        "^=" => actual.StartsWith(wanted, comparison),
        "$=" => actual.EndsWith(wanted, comparison),
        _ => actual.Contains(wanted, comparison),
    };

    [GeneratedRegex(@"\G\s*[>+~]?\s*")]
    private static partial Regex Combinator();

    [GeneratedRegex(@"\G(?<mark>[.#]|::?|(?:[\w-]*|\*)\|)?(?<name>\*|(?:[\w\-\u0080-\uFFFF]|\\[0-9a-fA-F]{1,6} ?|\\.)+)")]
    private static partial Regex Simple();

    [GeneratedRegex(@"\\(?:(?<code>[0-9a-fA-F]{1,6}) ?|.)")]
    private static partial Regex Escape();

    [GeneratedRegex("""^(?:[\w*-]*\|)?(?<name>[\w-]+)\s*(?:(?<sign>[~|^$*]?=)\s*(?<value>".*"|'.*'|\S+)(?<i> ?i)?)?$""")]
    private static partial Regex AttributeTest();

    private void ForgetIfFull()
    {
        if (remembered > MostElementsRemembered)
        {
            simples.Clear();
            combined.Clear();
            remembered = 0;
        }
    }

    private Selection? ReadCompound(string selector, ref int at)
    {
        var whole = ReadSimple(selector, ref at);
        while (whole is not null && at < selector.Length && Combinator().Match(selector, at).Length == 0)
        {
            if (ReadSimple(selector, ref at) is not { } part)
            {
                return null;
            }

            whole = new Selection(Combine(whole.Elements, "", part.Elements), whole.Specificity + part.Specificity);
        }

        return whole;
    }

    private Selection? ReadSimple(string selector, ref int at)
    {
        var start = at;
        if (at < selector.Length && selector[at] == '[')
        {
            var test = ReadBrackets(selector, ref at, "]");
            return Once(simples, selector[start..at], () => ByAttribute(test));
        }

        var simple = Simple().Match(selector, at);
        if (!simple.Success)
        {
            return null;
        }

        at += simple.Length;
        var name = Unescaped(simple.Groups["name"].Value);
        var argument = at < selector.Length && selector[at] == '(' ? ReadBrackets(selector, ref at, ")") : "";
        return Once(simples, selector[start..at], () => ByName(simple.Groups["mark"].Value, name, argument));
    }

    private Selection? ByName(string mark, string name, string argument) => mark switch
    {
        "#" => Select(byId[name], IdWeight),
        "." => Select(byClass[name], ClassWeight),
        "::" => Select([], TypeWeight),
        ":" => ByPseudoClass(name.ToLowerInvariant(), argument),
        _ when name == "*" => new Selection(all, Specificity: 0),
        _ => Select(byType[name], TypeWeight),
    };

    private static TValue Once<TKey, TValue>(Dictionary<TKey, TValue> known, TKey key, Func<TValue> workOut)
        where TKey : notnull
    {
        if (!known.TryGetValue(key, out var value))
        {
            value = workOut();
            known[key] = value;
        }

        return value;
    }

    private static string ReadBrackets(string selector, ref int at, string closer)
    {
        var close = CssText.Find(selector, at + 1, closer);
        var inside = selector[(at + 1)..close].Trim();
        at = Math.Min(selector.Length, close + 1);
        return inside;
    }

    private Selection? ByAttribute(string text)
    {
        var test = AttributeTest().Match(text);
        var name = test.Groups["name"].Value;
        var sign = test.Groups["sign"].Value;
        var wanted = Unescaped(CssText.Unquoted(test.Groups["value"].Value));
        var comparison = test.Groups["i"].Success ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return test.Success ? Where(element => element.Attributes().Any(Passes)) : null;

        bool Passes(XAttribute attribute) =>
            attribute.Name.LocalName == name && HasValue(attribute.Value, sign, wanted, comparison);
    }

    private Selection? ByPseudoClass(string name, string argument) => name switch
    {
        "root" or "scope" => Where(element => element.Parent is null),
        "empty" => Where(element => !element.HasElements && element.Value.Length == 0),
        "link" or "any-link" => Select(byType["a"].Where(link => link.Attributes().Any(IsLink)), ClassWeight),
        "lang" => Where(element => HasValue(LanguageOf(element), "|=", argument, StringComparison.OrdinalIgnoreCase)),
        "is" => AnyOf(argument),
        "where" => AnyOf(argument) is { } any ? any with { Specificity = 0 } : null,
        "not" => AnyOf(argument) is { } any ? Select(Where(e => !any.Elements.Contains(e)).Elements, any.Specificity) : null,

        // Nobody points at an icon, and it has no generated content.
        "hover" or "active" or "focus" or "focus-visible" or "focus-within" or "visited" or "target" or "checked"
            or "disabled" or "host" or "before" or "after" => Select([], ClassWeight),
        _ => places.TestFor(name, argument) is { } test ? Where(test) : null,
    };

    private static bool IsLink(XAttribute attribute) => attribute.Name.LocalName == "href";

    private static string LanguageOf(XElement element) =>
        element.AncestorsAndSelf().Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "lang")?.Value ?? "";

    private Selection? AnyOf(string selectors)
    {
        var parts = CssText.Split(selectors, ",").ConvertAll(Match);
        if (parts.Contains(null))
        {
            return null;
        }

        return Select(parts.SelectMany(part => part!.Elements), parts.Max(part => part!.Specificity));
    }

    private Selection Where(Func<XElement, bool> test)
    {
        budget.Spend(all.Count);
        return Select(all.Where(test), ClassWeight);
    }

    private Selection Select(IEnumerable<XElement> elements, long specificity)
    {
        HashSet<XElement> set = [.. elements];
        budget.Spend(set.Count);
        remembered += set.Count;
        return new Selection(set, specificity);
    }

    private HashSet<XElement> Combine(HashSet<XElement> left, string combinator, HashSet<XElement> right)
    {
        // With no combinator the order does not matter, so the smaller set is the one that is searched.
        var swaps = combinator.Length == 0 && left.Count < right.Count;
        var step = (left, combinator, right);
        return Once(combined, step, () => swaps ? Related(right, "", left) : Related(left, combinator, right));
    }

    private HashSet<XElement> Related(HashSet<XElement> left, string combinator, HashSet<XElement> right)
    {
        Func<XElement, IEnumerable<XElement>> relatives = combinator.Trim() switch
        {
            ">" => element => element.Ancestors().Take(1),
            "+" => element => places.Before(element).Take(1),
            "~" => places.Before,
            _ when combinator.Length > 0 => element => element.Ancestors(),
            _ => element => [element],
        };
        HashSet<XElement> related = [.. right.Where(element => relatives(element).Any(IsLeft))];
        remembered += related.Count;
        return related;

        bool IsLeft(XElement relative)
        {
            budget.Spend(1);
            return left.Contains(relative);
        }
    }
}
