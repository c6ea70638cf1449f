using System.Xml.Linq;
using ImageAssets.Svg.Css;
using ImageAssets.Svg.Reporting;

namespace ImageAssets.Svg.Styling;

/// <summary>Finds the declarations of each element, from the weakest to the strongest (CSS Cascade 5).</summary>
internal static class Cascade
{
    private static readonly HashSet<string> TextAttributes = ["style", "id", "class", "href", "name", "title", "alt", "unicode"];

    public static Dictionary<XElement, List<Declaration>> Of(XElement root, StyleSheet sheet, WorkBudget budget)
    {
        var matched = Match(root, sheet, budget).ToLookup(match => match.Element);
        var result = new Dictionary<XElement, List<Declaration>>();
        foreach (var element in root.DescendantsAndSelf())
        {
            var rules = matched[element];
            var normal = rules.OrderBy(match => sheet.RankOf(match.Rule)).ThenBy(match => match.Specificity);
            var important = rules.OrderByDescending(match => sheet.RankOf(match.Rule)).ThenBy(match => match.Specificity);
            var inline = Inline(element);
            result[element] =
            [
                .. element.Attributes().Where(NeedsReading).Select(AsDeclaration),
                .. normal.SelectMany(match => match.Rule.Declarations).Concat(inline).Where(each => !each.IsImportant),
                .. important.SelectMany(match => match.Rule.Declarations).Concat(inline).Where(each => each.IsImportant),
            ];
        }

        return result;
    }

    private static List<Declaration> Inline(XElement element) =>
        element.Attribute("style") is { } style ? [.. Declaration.ParseList(style.Value, Omission.LineOf(style))] : [];

    // The renderer reads the other attributes as they are.
    private static bool NeedsReading(XAttribute attribute)
    {
        var name = attribute.Name.LocalName;
        var isText = TextAttributes.Contains(name) || name.Split('-')[0] is "data" or "aria";
        if (isText || attribute.IsNamespaceDeclaration || attribute.Name.Namespace != XNamespace.None)
        {
            return false;
        }

        return PlainValues.IsColourProperty(name) || attribute.Value.Contains('(');
    }

    public static Declaration AsDeclaration(XAttribute attribute) =>
        new(attribute.Name.LocalName, attribute.Value.Trim(), Omission.LineOf(attribute)) { IsAttribute = true };

    private static IEnumerable<Matched> Match(XElement root, StyleSheet sheet, WorkBudget budget)
    {
        var matcher = new Lazy<SelectorMatcher>(() => new SelectorMatcher(root, budget));
        foreach (var rule in sheet.Rules)
        {
            var size = rule.Declarations.Sum(declaration => (long)declaration.Name.Length + declaration.Value.Length);
            foreach (var selector in CssText.Split(rule.Selector, ","))
            {
                var selection = matcher.Value.Match(selector);
                if (selection is null)
                {
                    NoteUnread(selector, rule, root, matcher.Value);
                    continue;
                }

                budget.Spend(size * selection.Elements.Count);
                foreach (var element in selection.Elements)
                {
                    if (rule.Doubt is null)
                    {
                        yield return new Matched(element, rule, selection.Specificity);
                    }
                    else
                    {
                        Omission.Rule(rule.Doubt, rule.Line).NoteOn(element);
                    }
                }
            }
        }
    }

    // Where what comes before its pseudo-classes matches nothing, the rule is unused and nothing is lost.
    private static void NoteUnread(string selector, StyleRule rule, XElement root, SelectorMatcher matcher)
    {
        var start = selector[..CssText.Find(selector, 0, ":")].Trim();
        if (matcher.Match(start) is not { Elements.Count: 0 })
        {
            Omission.Rule(selector, rule.Line).NoteOn(root);
        }
    }

    private sealed record Matched(XElement Element, StyleRule Rule, long Specificity);
}
