using System.Text.RegularExpressions;
using System.Xml.Linq;
using ImageAssets.Svg.Css;
using ImageAssets.Svg.Styling;

namespace ImageAssets.Svg.Reporting;

/// <summary>Knows the elements and properties that change a picture, and that the renderer leaves out.</summary>
internal static partial class UndrawnParts
{
    private static readonly HashSet<string> FilterPrimitives =
    [
        "feBlend", "feColorMatrix", "feComponentTransfer", "feComposite", "feConvolveMatrix", "feDiffuseLighting",
        "feDisplacementMap", "feDropShadow", "feFlood", "feGaussianBlur", "feImage", "feMerge", "feMorphology", "feOffset",
        "feSpecularLighting", "feTile", "feTurbulence",
    ];

    private static readonly HashSet<string> FilterFunctions =
    [
        "url", "blur", "brightness", "contrast", "drop-shadow", "grayscale", "hue-rotate", "invert", "opacity",
        "saturate", "sepia",
    ];

    private static readonly HashSet<string> BlendModes =
    [
        "multiply", "screen", "overlay", "darken", "lighten", "color-dodge", "color-burn", "hard-light", "soft-light",
        "difference", "exclusion", "hue", "saturation", "color", "luminosity",
    ];

    private static readonly HashSet<string> ValuesWithNoEffect =
    [
        "", "none", "normal", "initial", "inherit", "unset", "revert", "auto", "transparent", "0", "0px", "0 0", "passthrough",
    ];

    /// <summary>The element's own notes come first.</summary>
    public static IEnumerable<Omission> Of(DrawnElement drawn)
    {
        // A hidden group can have visible children.
        if (!drawn.IsVisible && drawn.Name is not ("svg" or "g"))
        {
            return [];
        }

        var declarations = ElementStyle.AllOf(drawn.Element).Where(declaration => !HasNoEffect(declaration));
        var found = declarations.Select(declaration => OfProperty(declaration, drawn)).Append(OfElement(drawn));
        return drawn.Element.Annotations<Omission>().Concat(found.OfType<Omission>());
    }

    /// <summary>To be called before the content is removed.</summary>
    public static void NoteForeignObject(XElement element)
    {
        var hasContent = element.HasElements || !string.IsNullOrWhiteSpace(element.Value);
        if (hasContent && element.Name.LocalName == "foreignObject")
        {
            Omission.Element(element, "which holds HTML such as a conic gradient or a background blur").NoteOn(element);
        }
    }

    private static bool HasNoEffect(Declaration declaration) =>
        ValuesWithNoEffect.Contains(declaration.Value.ToLowerInvariant()) || ClearColour().IsMatch(declaration.Value);

    private static Omission? OfElement(DrawnElement drawn) => drawn.Name switch
    {
        "flowRoot" when !string.IsNullOrWhiteSpace(drawn.Element.Value) => Omission.Element(drawn.Element, "a flowed text"),
        "meshgradient" or "meshGradient" or "mesh" or "hatch" or "solidcolor" or "solidColor" =>
            Omission.Element(drawn.Element, "a paint that browsers lack too"),
        "video" or "iframe" or "canvas" => Omission.Element(drawn.Element, "which holds other media"),
        "animate" or "animateTransform" or "animateMotion" or "animateColor" or "set" =>
            Omission.Animation(drawn.Name, Omission.LineOf(drawn.Element)),
        ['f', 'e', ..] when drawn.Parent?.Name == "filter" && !FilterPrimitives.Contains(drawn.Name) =>
            Omission.Element(drawn.Element, "an unknown filter effect"),
        _ => null,
    };

    private static Omission? OfProperty(Declaration declaration, DrawnElement drawn) => declaration.Name switch
    {
        "fill" or "stroke" or "filter" or "mask" or "clip-path" or "marker" or "marker-start" or "marker-mid" or "marker-end"
            when OutsideStyles.RefersOutside(declaration.Value) => Omission.OutsideReference($"{declaration}", declaration.Line),
        "transform" or "gradientTransform" or "patternTransform"
            when declaration.IsAttribute && !TransformList().IsMatch(declaration.Value) => Omission.Transform(declaration),
        "animation" or "animation-name" => Omission.Animation($"{declaration}", declaration.Line),
        "background" or "background-color" or "background-image" when drawn.Parent is null => Omission.Background(declaration),
        _ => IsLeftOut(declaration, drawn) ? Omission.Property(declaration) : null,
    };

    private static bool IsLeftOut(Declaration declaration, DrawnElement drawn) => declaration.Name switch
    {
        "filter" => !CallsOnly(declaration, FilterFunctions.Contains),
        "clip-path" when declaration.IsAttribute && DrawnShape().IsMatch(declaration.Value) => false,
        "mask" or "clip-path" => CssFunction.Parse(declaration.Value)?.Name != "url",
        "mix-blend-mode" => !BlendModes.Contains(declaration.Value.ToLowerInvariant()),
        "mask-image" or "-webkit-mask" or "-webkit-mask-image" or "-webkit-transform" when ShadowsStandard(declaration, drawn) =>
            false,
        "mask-image" or "-webkit-mask" or "-webkit-mask-image" or "-webkit-transform" or "offset-path" or "outline" => true,
        "text-shadow" or "font-variation-settings" => drawn.Element.DescendantsAndSelf().Any(IsText),
        "border" or "border-radius" or "box-shadow" => drawn.Parent is null,
        _ => false,
    };

    private static bool IsText(XElement element) => element.Name.LocalName is "text" or "tspan";

    // A prefixed property beside the standard one says the same.
    private static bool ShadowsStandard(Declaration declaration, DrawnElement drawn) =>
        declaration.Name.StartsWith('-') && drawn.Own(declaration.Name["-webkit-".Length..]) is not null;

    private static bool CallsOnly(Declaration declaration, Predicate<string> isKnown) =>
        CssFunction.ParseList(declaration.Value).TrueForAll(call => call is not null && isKnown(call.Name));

    // The renderer draws only the simplest shapes, and only from an attribute.
    [GeneratedRegex(@"^(?:circle|inset)\((?:[0-9.]+px)?\)$")]
    private static partial Regex DrawnShape();

    [GeneratedRegex(@"^rgba\([^)]*,\s*0\s*\)$")]
    private static partial Regex ClearColour();

    [GeneratedRegex(@"^(?>[\s,]*(?:matrix|translate|scale|rotate|skewX|skewY)\s*\([-+0-9.eE,\s]+\))+[\s,]*$")]
    private static partial Regex TransformList();
}
