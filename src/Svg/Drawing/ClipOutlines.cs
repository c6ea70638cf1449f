using ShimSkiaSharp;
using Svg.Skia;
using Outline = SkiaSharp.SKPath;
using SKPathOp = SkiaSharp.SKPathOp;

namespace ImageAssets.Svg.Drawing;

/// <summary>
/// Works out the outline of a clip path. Svg.Skia 5.2.3 does that again for each element that it clips, and adds each shape
/// to the union of all before it. Here equal shapes are one object, so that no step is taken twice.
/// </summary>
internal sealed class ClipOutlines(SkiaModel skia) : IDisposable
{
    // The order of unions can move an edge by a rounding error, so a clip of this many shapes keeps the renderer's order.
    private const int MostShapesInARow = 64;

    private readonly Dictionary<object, Outline> known = [];

    /// <summary>Null where the renderer must decide: the clip has no shape, or Skia cannot combine its shapes.</summary>
    public Outline? Of(ClipPath clip)
    {
        try
        {
            return OutlineOf(clip);
        }
        catch (ArithmeticException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        foreach (var outline in known.Values)
        {
            outline.Dispose();
        }
    }

    private Outline? OutlineOf(ClipPath? clip)
    {
        if (clip?.Clips is not { } shapes || shapes.Any(shape => shape.Path is null))
        {
            return null;
        }

        var outer = OutlineOf(clip.Clip);
        var outline = shapes.Count == 0 ? outer : Within(Union([.. shapes.Select(OutlineOf)]), outer);
        return outline is null ? null : Moved(outline, clip.Transform);
    }

    private Outline OutlineOf(PathClip shape)
    {
        var own = Once(new PathKey(shape.Path!), () => skia.ToSKPath(shape.Path!));
        return Moved(Within(own, OutlineOf(shape.Clip)), shape.Transform);
    }

    private Outline Union(Outline[] shapes)
    {
        if (shapes.Length <= MostShapesInARow)
        {
            return shapes.Aggregate((all, next) => Combined(all, next, SKPathOp.Union));
        }

        var half = shapes.Length / 2;
        return Combined(Union(shapes[..half]), Union(shapes[half..]), SKPathOp.Union);
    }

    private Outline Within(Outline outline, Outline? clip) =>
        clip is null ? outline : Combined(outline, clip, SKPathOp.Intersect);

    private Outline Combined(Outline first, Outline second, SKPathOp operation) =>
        Once((first, second, operation), () => first.Op(second, operation) ?? throw new ArithmeticException());

    private Outline Moved(Outline outline, SKMatrix? transform)
    {
        if (transform is null)
        {
            return outline;
        }

        var matrix = skia.ToSKMatrix(transform.Value);
        return Once((outline, matrix), () =>
        {
            var moved = new Outline(outline);
            moved.Transform(matrix);
            return moved;
        });
    }

    private Outline Once(object step, Func<Outline> take)
    {
        if (!known.TryGetValue(step, out var outline))
        {
            outline = take();
            known[step] = outline;
        }

        return outline;
    }
}
