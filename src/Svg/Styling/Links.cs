using System.Xml.Linq;

namespace ImageAssets.Svg.Styling;

/// <summary>Finds the elements that an SVG's own elements refer to.</summary>
internal sealed class Links
{
    private readonly Dictionary<string, XElement> byId = [];
    private readonly Dictionary<XElement, XElement?> firstTargets = [];

    public Links(XElement root)
    {
        foreach (var id in root.DescendantsAndSelf().Attributes("id"))
        {
            byId.TryAdd(id.Value, id.Parent!);
        }
    }

    /// <summary>The plain href wins over XLink's.</summary>
    public static XAttribute? HrefOf(XElement element) =>
        element.Attribute("href") ?? element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "href");

    public XElement? Find(string? address) => address?.Trim() is ['#', .. var id]
        ? byId.GetValueOrDefault(id) ?? byId.GetValueOrDefault(Uri.UnescapeDataString(id))
        : null;

    /// <summary>What the element linked before it was redirected.</summary>
    public XElement? TargetOf(XElement element) =>
        firstTargets.TryGetValue(element, out var target) ? target : Find(HrefOf(element)?.Value);

    public void Copy(XElement original, XElement twin) => firstTargets[twin] = TargetOf(original);

    public void Redirect(XElement element, XElement target)
    {
        firstTargets[element] = TargetOf(element);
        HrefOf(element)!.Value = $"#{IdOf(target)}";
    }

    /// <summary>An id that finds this element. One that lacks such an id is given it.</summary>
    public string IdOf(XElement element)
    {
        var id = element.Attribute("id")?.Value;
        if (id is not null && byId.GetValueOrDefault(id) == element)
        {
            return id;
        }

        id = $"imageassets-{byId.Count}";
        while (!byId.TryAdd(id, element))
        {
            id += "-";
        }

        element.SetAttributeValue("id", id);
        return id;
    }
}
