using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace ImageAssets.Svg.Css;

/// <summary>Where each element stands among its siblings, for :nth-child() and its kin.</summary>
internal sealed partial class SiblingPlaces
{
    private readonly Dictionary<XElement, Place> amongAll = [];
    private readonly Dictionary<XElement, Place> amongType = [];

    public SiblingPlaces(XElement root)
    {
        foreach (var family in root.DescendantsAndSelf().GroupBy(element => element.Parent))
        {
            Count([.. family], amongAll);
            foreach (var type in family.GroupBy(element => element.Name))
            {
                Count([.. type], amongType);
            }
        }
    }

    /// <summary>The earlier siblings, nearest first.</summary>
    public IEnumerable<XElement> Before(XElement element)
    {
        var place = amongAll[element];
        for (var i = place.Index - 1; i >= 0; i--)
        {
            yield return place.Siblings[i];
        }
    }

    /// <summary>Null for any other pseudo-class.</summary>
    public Func<XElement, bool>? TestFor(string pseudoClass, string argument)
    {
        var places = pseudoClass.EndsWith("-of-type", StringComparison.Ordinal) ? amongType : amongAll;
        var isNth = Progression(argument);
        return pseudoClass.Replace("-of-type", "-child") switch
        {
            "first-child" => element => places[element].FromStart == 1,
            "last-child" => element => places[element].FromEnd == 1,
            "only-child" => element => places[element].Siblings.Count == 1,
            "nth-child" when isNth is not null => element => isNth(places[element].FromStart),
            "nth-last-child" when isNth is not null => element => isNth(places[element].FromEnd),
            _ => null,
        };
    }

    private static void Count(List<XElement> siblings, Dictionary<XElement, Place> places)
    {
        for (var i = 0; i < siblings.Count; i++)
        {
            places[siblings[i]] = new Place(siblings, i);
        }
    }

    private static Predicate<int>? Progression(string argument)
    {
        var text = argument.ToLowerInvariant().Replace(" ", "").Replace("odd", "2n+1").Replace("even", "2n");
        var match = StepAndOffset().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var step = match.Groups["step"] switch
        {
            { Success: false } => 0,
            { Value: "" or "+" } => 1,
            { Value: "-" } => -1,
            var digits => int.Parse(digits.Value, CultureInfo.InvariantCulture),
        };
        var offset = match.Groups["offset"].Success ? int.Parse(match.Groups["offset"].Value, CultureInfo.InvariantCulture) : 0;
        return place => step == 0 ? place == offset : (place - offset) % step == 0 && (place - offset) / step >= 0;
    }

    [GeneratedRegex("^(?:(?<step>[+-]?[0-9]{0,8})n)?(?<offset>[+-]?[0-9]{1,8})?$")]
    private static partial Regex StepAndOffset();

    private sealed record Place(List<XElement> Siblings, int Index)
    {
        public int FromStart => Index + 1;

        public int FromEnd => Siblings.Count - Index;
    }
}
