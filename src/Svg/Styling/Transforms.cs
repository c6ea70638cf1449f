using System.Drawing;
using System.Numerics;
using System.Xml.Linq;
using ImageAssets.Svg.Css;
using ImageAssets.Svg.Reporting;
using ImageAssets.Values;

namespace ImageAssets.Svg.Styling;

/// <summary>Turns the transforms of CSS, with their origin and box, into transform attributes.</summary>
internal static class Transforms
{
    // From the outermost to the innermost.
    private static readonly string[] Properties = ["translate", "rotate", "scale", "transform"];

    public static bool IsProperty(string name) => Properties.Contains(name);

    public static void Apply(XElement root, List<DrawnElement> drawn, SizeF viewport)
    {
        var measured = new List<DrawnElement>();
        foreach (var element in drawn.Where(element => StyledTransforms(element).Any()))
        {
            if (element.Parent is null)
            {
                NoteUnlessIdentity(element);
            }
            else if (element.Own("transform-box") is "fill-box" or "content-box" or "stroke-box" or "border-box")
            {
                measured.Add(element);
            }
            else
            {
                Write(element, new RectangleF(PointF.Empty, ViewportOf(element, viewport)));
            }
        }

        // A group's box depends on the transforms inside it, so the innermost go first.
        var pending = measured.Select(element => element.Element).ToHashSet();
        var levels = measured.GroupBy(element => element.Element.Ancestors().Count(pending.Contains));
        foreach (var level in levels.OrderByDescending(level => level.Key))
        {
            foreach (var (element, box) in BoundingBoxes.Of([.. level], root))
            {
                Write(element, box);
            }
        }
    }

    private static IEnumerable<Declaration> StyledTransforms(DrawnElement element) => Properties
        .Select(property => ElementStyle.Find(element.Element, property))
        .OfType<Declaration>()
        .Where(declaration => !declaration.IsAttribute);

    // The root is transformed as a box on a page, which an icon does not have.
    private static void NoteUnlessIdentity(DrawnElement root)
    {
        var reader = new TransformReader(new RectangleF(0, 0, 1, 1), root.FontSize);
        foreach (var declaration in StyledTransforms(root).Where(each => reader.Read(each.Name, each.Value)?.IsIdentity != true))
        {
            Omission.Transform(declaration).NoteOn(root.Element);
        }
    }

    private static SizeF ViewportOf(DrawnElement element, SizeF outermost)
    {
        var viewports = new Stack<XElement>();
        for (var parent = element.Parent; parent is not null; parent = parent.Parent)
        {
            if (parent.Name is "svg" or "symbol")
            {
                viewports.Push(parent.Element);
            }
        }

        return viewports.Aggregate(outermost, SizeInside);
    }

    private static SizeF SizeInside(SizeF outer, XElement viewport)
    {
        if (TypedText.Words(viewport.Attribute("viewBox")?.Value ?? "") is [_, _, var width, var height])
        {
            return new SizeF(Length(width, outer.Width), Length(height, outer.Height));
        }

        return new SizeF(
            Length(viewport.Attribute("width")?.Value, outer.Width),
            Length(viewport.Attribute("height")?.Value, outer.Height));

        static float Length(string? text, float whole) =>
            text is null || CssText.NestsTooDeeply(text) ? whole : (float)Quantity.Pixels(text, whole, Quantity.DefaultFontSize);
    }

    private static void Write(DrawnElement drawn, RectangleF box)
    {
        var element = drawn.Element;
        var attribute = drawn.Name switch
        {
            "linearGradient" or "radialGradient" => "gradientTransform",
            "pattern" => "patternTransform",
            _ => "transform",
        };
        var reader = new TransformReader(box, drawn.FontSize);
        var own = element.Attribute(attribute)?.Value;
        var steps = new List<string>();
        foreach (var declaration in StyledTransforms(drawn))
        {
            if (reader.Read(declaration.Name, declaration.Value) is not { } matrix)
            {
                Omission.Transform(declaration).NoteOn(element);
                continue;
            }

            steps.Add(AsText(matrix));
            own = declaration.Name == "transform" ? null : own;
        }

        var origin = TakeOrigin(element, reader);
        var there = AsText(Matrix3x2.CreateTranslation(origin));
        var back = AsText(Matrix3x2.CreateTranslation(-origin));
        element.SetAttributeValue(attribute, $"{there} {string.Join(' ', steps)} {own} {back}");
    }

    /// <summary>The origin goes into the attribute, so the renderer must not apply it again.</summary>
    private static Vector2 TakeOrigin(XElement element, TransformReader reader)
    {
        var stated = ElementStyle.Find(element, "transform-origin");
        var origin = reader.Origin(stated is null or { Value: "initial" or "unset" } ? "0 0" : stated.Value);
        if (origin is null && stated is not null)
        {
            Omission.Transform(stated).NoteOn(element);
        }

        ElementStyle.Move(element, "transform-origin", destination: null);
        return origin ?? Vector2.Zero;
    }

    private static string AsText(Matrix3x2 matrix)
    {
        double[] numbers = [matrix.M11, matrix.M12, matrix.M21, matrix.M22, matrix.M31, matrix.M32];
        return $"matrix({string.Join(' ', numbers.Select(CssText.Number))})";
    }
}
