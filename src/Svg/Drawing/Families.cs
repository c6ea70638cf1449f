using System.Xml.Linq;

namespace ImageAssets.Svg.Drawing;

/// <summary>
/// For each mask and pattern, Svg.Skia 5.2.3 numbers all the children of all its ancestors. This keeps those families small,
/// by putting their members in groups that draw nothing of their own.
/// </summary>
internal static class Families
{
    private const int LargestFamily = 64;

    public static bool IsPlainParent(XElement element) => element.Name.LocalName is "svg" or "g" or "defs";

    public static void Divide(XElement root)
    {
        var counted = root.Descendants().Where(element => element.Name.LocalName is "mask" or "pattern");
        foreach (var parent in counted.Ancestors().Distinct().Where(CanBeDivided).ToList())
        {
            var group = parent.Name.Namespace + "g";
            var members = parent.Elements().ToList();
            if (members.Count <= LargestFamily)
            {
                continue;
            }

            parent.RemoveNodes();
            while (members.Count > LargestFamily)
            {
                members = [.. members.Chunk(LargestFamily).Select(family => new XElement(group, family))];
            }

            parent.Add(members);
        }
    }

    private static bool CanBeDivided(XElement parent) => IsPlainParent(parent) && !parent.Elements().Any(NeedsItsParent);

    // An animation changes its parent, and "inherit" can take a value that a group between would not hand on.
    private static bool NeedsItsParent(XElement child) =>
        child.Name.LocalName is "set" or "animate" or "animateColor" or "animateMotion" or "animateTransform"
        || child.Attributes().Any(attribute => attribute.Value.Contains("inherit", StringComparison.OrdinalIgnoreCase));
}
