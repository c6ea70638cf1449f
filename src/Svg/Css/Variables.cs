namespace ImageAssets.Svg.Css;

/// <summary>The custom properties of one element, with those that it inherits (CSS Variables 1).</summary>
internal sealed class Variables(Variables? parent, Dictionary<string, string> declared, WorkBudget budget)
{
    private const int LongestChain = 64;
    private const int LongestValue = 1 << 16;

    private readonly Dictionary<string, string?> computed = [];
    private readonly List<string> underWay = [];
    private readonly HashSet<string> inCycle = [];

    /// <summary>Null if a variable has neither a value nor a fallback, or the result is too large.</summary>
    public string? Substitute(string value) => Substitute(value, depth: 0);

    private string? Substitute(string value, int depth)
    {
        if (!value.Contains("var(", StringComparison.OrdinalIgnoreCase))
        {
            return value;
        }

        if (depth > LongestChain)
        {
            return null;
        }

        budget.Spend(value.Length);
        var result = CssFunction.Replace(value, name => name == "var", call => Expand(call.Body, depth + 1));
        return result?.Length <= LongestValue ? result : null;
    }

    private string? Expand(string reference, int depth)
    {
        var comma = CssText.Find(reference, 0, ",");
        var value = Find(reference[..comma].Trim(), depth);
        if (value is null && comma < reference.Length)
        {
            value = Substitute(reference[(comma + 1)..].Trim(), depth);
        }

        budget.Spend(value?.Length ?? 0);
        return value;
    }

    private string? Find(string name, int depth)
    {
        budget.Spend(1);
        if (!declared.TryGetValue(name, out var text) || text is "inherit" or "unset")
        {
            return parent?.Find(name, depth);
        }

        if (computed.TryGetValue(name, out var known))
        {
            return known;
        }

        if (underWay.Contains(name))
        {
            // Every variable of a cycle is invalid, even one that has a fallback.
            inCycle.UnionWith(underWay.SkipWhile(other => other != name));
            return null;
        }

        underWay.Add(name);
        var value = text == "initial" ? null : Substitute(text, depth);
        underWay.Remove(name);
        computed[name] = inCycle.Contains(name) ? null : value;
        return computed[name];
    }
}
