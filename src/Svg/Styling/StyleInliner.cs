using System.Xml.Linq;
using ImageAssets.Svg.Css;
using ImageAssets.Svg.Reporting;

namespace ImageAssets.Svg.Styling;

/// <summary>Gives each element its whole style in plain values, so that the renderer needs no rule and no variable.</summary>
internal sealed class StyleInliner
{
    // What one copied element costs, in the budget's steps.
    private const int StepsPerCopy = 500;
    private const int DeepestUse = 16;

    private readonly Dictionary<XElement, List<Declaration>> declared;
    private readonly Links links;
    private readonly XElement copies;
    private readonly bool usesScope;
    private readonly Stack<XElement> targetsUnderWay = [];

    private StyleInliner(XElement root, Dictionary<XElement, List<Declaration>> declared)
    {
        this.declared = declared;
        links = new Links(root);
        copies = new XElement(root.Name.Namespace + "defs");
        usesScope = declared.Values.Any(declarations => declarations.Exists(StyleScope.IsUsedBy));
    }

    public static void Apply(XElement root, StyleSheet sheet, WorkBudget budget)
    {
        var inliner = new StyleInliner(root, Cascade.Of(root, sheet, budget));
        inliner.Visit(root, StyleScope.Initial(budget));
        if (inliner.copies.HasElements)
        {
            root.Add(inliner.copies);
        }
    }

    private static void Write(XElement element, List<Declaration> declarations, StyleScope scope)
    {
        var kept = new List<Declaration>();
        var omissions = new Dictionary<string, Omission>();
        var lastUnset = new Dictionary<string, int>();
        foreach (var stated in declarations.Where(declaration => !declaration.IsVariable))
        {
            omissions.Remove(stated.Name);
            if (scope.Variables.Substitute(stated.Value) is not { } substituted)
            {
                // Such a declaration still wins, and leaves the property unset.
                lastUnset[stated.Name] = kept.Count;
                RemoveAttribute(element, stated.Name);
                omissions[stated.Name] = Omission.Variable(stated);
                continue;
            }

            var declaration = stated with { Value = substituted };
            if (PlainValues.Of(declaration, scope.Colours) is { } plain)
            {
                kept.AddRange(FontShorthand.Expand(declaration with { Value = plain }));
                continue;
            }

            RemoveAttribute(element, stated.IsAttribute ? stated.Name : null);
            var isColour = PlainValues.IsColourProperty(stated.Name);
            omissions[stated.Name] = isColour ? Omission.Colour(declaration) : Omission.Property(declaration);
        }

        Store(element, [.. kept.Where((declaration, index) => index >= lastUnset.GetValueOrDefault(declaration.Name))]);
        foreach (var omission in omissions.Values)
        {
            omission.NoteOn(element);
        }
    }

    // A property's name need not be a name that XML allows.
    private static void RemoveAttribute(XElement element, string? name) =>
        element.Attributes().Where(attribute => attribute.Name.ToString() == name).Remove();

    private static void Store(XElement element, List<Declaration> declarations)
    {
        var style = new ElementStyle();
        var inline = new List<string>();
        foreach (var declaration in declarations)
        {
            style.Winners[declaration.Name] = declaration;
            if (declaration.IsAttribute)
            {
                element.SetAttributeValue(declaration.Name, declaration.Value);
            }
            else if (!Transforms.IsProperty(declaration.Name))
            {
                // The weaker ones stay, for the renderer to fall back on where it cannot read the winner.
                inline.Add($"{declaration.Name}:{declaration.Value}");
            }
        }

        element.AddAnnotation(style);
        element.SetAttributeValue("style", inline.Count == 0 ? null : string.Join(';', inline));
    }

    private void Visit(XElement element, StyleScope inherited)
    {
        var scope = inherited.Enter(declared[element]);
        Write(element, declared[element], scope);
        if (usesScope && element.Name.LocalName == "use")
        {
            Instantiate(element, scope);
        }

        foreach (var child in element.Elements())
        {
            Visit(child, scope);
        }
    }

    /// <summary>What a use element shows inherits from that element, so each gets a copy with its own values.</summary>
    private void Instantiate(XElement use, StyleScope scope)
    {
        var target = links.TargetOf(use);
        if (target is null || targetsUnderWay.Contains(target) || use.AncestorsAndSelf().Contains(target))
        {
            return;
        }

        var originals = target.DescendantsAndSelf().ToList();
        scope.Budget.Spend(originals.Count);
        if (!originals.Exists(element => element.Name.LocalName == "use" || declared[element].Exists(StyleScope.IsUsedBy)))
        {
            return;
        }

        if (targetsUnderWay.Count == DeepestUse)
        {
            throw SvgRefusal.Because("its use elements are nested too deeply");
        }

        scope.Budget.Spend((StepsPerCopy * originals.Count) + originals.Attributes().Sum(each => (long)each.Value.Length));
        var copy = new XElement(target);
        foreach (var (original, twin) in originals.Zip(copy.DescendantsAndSelf()))
        {
            declared[twin] = declared[original];
            twin.SetAttributeValue("id", null);
            links.Copy(original, twin);
        }

        copies.Add(copy);
        links.Redirect(use, copy);
        targetsUnderWay.Push(target);
        Visit(copy, scope);
        targetsUnderWay.Pop();
    }
}
