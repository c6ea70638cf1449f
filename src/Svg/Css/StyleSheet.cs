using ImageAssets.Findings;

namespace ImageAssets.Svg.Css;

/// <summary>A run of declarations for one selector. The doubt is a condition around it that could not be answered.</summary>
internal sealed record StyleRule(string Selector, string? Layer, string? Doubt, int Line)
{
    public List<Declaration> Declarations { get; init; } = [];
}

/// <summary>The rules of all of an SVG's style elements, in order, with nesting and conditions resolved.</summary>
internal sealed class StyleSheet(Conditions conditions, WorkBudget budget)
{
    private readonly Dictionary<string, int> layers = [];

    public List<StyleRule> Rules { get; } = [];

    /// <summary>Each @import, as a declaration whose value is its address.</summary>
    public List<Declaration> Imports { get; } = [];

    /// <summary>The body of each @font-face.</summary>
    public List<string> FontFaces { get; } = [];

    /// <summary>A later layer wins, and a rule in no layer wins over all of them.</summary>
    public int RankOf(StyleRule rule) => rule.Layer is null ? int.MaxValue : layers[rule.Layer];

    public void Add(string css, string media, int line)
    {
        var text = CssText.WithoutComments(css).Replace("<!--", "").Replace("-->", "");
        if (CssText.NestsTooDeeply(text))
        {
            throw SvgRefusal.Because("its style sheet is nested too deeply");
        }

        var top = new StyleRule(Selector: "", Layer: null, Doubt: null, line);
        ReadIf(conditions.Media(media), media, text, top);
    }

    private static (string Name, string Remainder) SplitAtRule(string prelude)
    {
        var length = 1 + prelude.Skip(1).TakeWhile(CssText.IsNameCharacter).Count();
        return (prelude[..length].ToLowerInvariant(), prelude[length..].Trim());
    }

    private void ReadBlock(string text, StyleRule context)
    {
        StyleRule? open = null;
        var line = context.Line;
        var start = 0;
        while (start < text.Length)
        {
            var stop = CssText.Find(text, start, ";{");
            var hasBlock = stop < text.Length && text[stop] == '{';
            var end = hasBlock ? CssText.Find(text, stop + 1, "}") : stop;
            var head = text[start..stop];
            var headLine = line + head.AsSpan(0, head.Length - head.TrimStart().Length).Count('\n');
            if (hasBlock)
            {
                ReadRule(head.Trim(), text[(stop + 1)..end], context with { Line = line + head.AsSpan().Count('\n') });
                open = null;
            }
            else if (head.TrimStart().StartsWith('@'))
            {
                ReadStatement(head.Trim(), context with { Line = headLine });
            }
            else if (context.Selector.Length > 0 && Declaration.Parse(head, headLine) is { } declaration)
            {
                open ??= Open(context);
                open.Declarations.Add(declaration);
            }

            line += text.AsSpan(start, end - start).Count('\n');
            start = end + 1;
        }
    }

    private StyleRule Open(StyleRule context)
    {
        var rule = context with { Declarations = [] };
        Rules.Add(rule);
        return rule;
    }

    private void ReadStatement(string statement, StyleRule context)
    {
        var (name, rest) = SplitAtRule(statement);
        if (name == "@import")
        {
            var address = CssText.Words(rest).FirstOrDefault("");
            Imports.Add(new Declaration(name, CssText.Unquoted(CssFunction.Parse(address)?.Body ?? address), context.Line));
        }
        else if (name == "@layer")
        {
            CssText.Split(rest, ",").ForEach(layer => DeclareLayer(layer, context));
        }
    }

    private void ReadRule(string prelude, string body, StyleRule context)
    {
        if (!prelude.StartsWith('@'))
        {
            ReadBlock(body, context with { Selector = Nested(prelude, context.Selector) });
            return;
        }

        var (name, rest) = SplitAtRule(prelude);
        switch (name)
        {
            case "@media":
                ReadIf(conditions.Media(rest), prelude, body, context);
                break;
            case "@supports":
                ReadIf(Conditions.Supports(rest), prelude, body, context);
                break;
            case "@container" or "@scope":
                ReadIf(holds: null, prelude, body, context);
                break;
            case "@layer":
                ReadBlock(body, context with { Layer = DeclareLayer(rest, context) });
                break;
            case "@font-face":
                FontFaces.Add(body);
                break;
        }
    }

    private void ReadIf(bool? holds, string condition, string body, StyleRule context)
    {
        if (holds != false)
        {
            ReadBlock(body, holds is null ? context with { Doubt = Wording.Shortened(condition) } : context);
        }
    }

    private string DeclareLayer(string name, StyleRule context)
    {
        var path = name.Length == 0 ? $"{layers.Count}" : $"{context.Layer}.{name}";
        budget.Spend(path.Length);
        layers.TryAdd(path, layers.Count);
        return path;
    }

    private string Nested(string selectors, string parent)
    {
        if (parent.Length == 0)
        {
            return selectors;
        }

        var parts = CssText.Split(selectors, ",").Select(part => part.Contains('&') ? part : $"& {part}");
        var relative = string.Join(',', parts);
        budget.Spend((long)relative.AsSpan().Count('&') * parent.Length);
        return relative.Replace("&", $":is({parent})");
    }
}
