using System.Runtime.CompilerServices;
using static ImageAssets.Formats.WebP.Vp8TokenTree;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>Quantizes a block. Each level is the nearest or the next towards zero, whichever way scores best in all.</summary>
internal static class Trellis
{
    /// <summary>
    /// Fills the levels, in zigzag order, and leaves in the block what a decoder makes of them. Returns their cost.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Quantize(ref Block block, Steps steps, int context, Costs costs, Span<short> levels)
    {
        var values = Block.Values(ref block);
        var first = FirstCoefficient(steps.Plane);
        var last = Coefficients - 1;
        while (last >= first && 2 * Math.Abs(values[ZigZag[last]]) <= StepOf(steps, last))
        {
            last--;
        }

        var start = ProbabilitiesAt(steps.Plane, first, context);
        var best = default(Way).Plus(costs.OfEnding(start), steps);
        var end = first;

        // The best ways here whose latest level is the nearest, and the one below it.
        var near = new Way(Score: 0, Cost: 0, start, Lowered: 0).Plus(costs.OfGoingOn(start), steps);
        var low = near;
        for (var i = first; i <= last; i++)
        {
            var magnitude = Math.Abs(values[ZigZag[i]]);
            var step = StepOf(steps, i);
            var nearest = (magnitude + step / 2) / step;
            levels[i] = (short)nearest;
            var nextNear = Extend(near, low, nearest, magnitude, i, steps, costs);
            low = nearest == 0 ? nextNear : Extend(near, low, nearest - 1, magnitude, i, steps, costs).Lower(i);
            near = nextNear;
            if (nearest == 0)
            {
                continue;
            }

            // A block can end only after a level that is not zero.
            near = EndOrGoOn(near, i, steps, costs, ref best, ref end);
            low = nearest == 1 ? low : EndOrGoOn(low, i, steps, costs, ref best, ref end);
        }

        Block restored = default;
        var restoredValues = Block.Values(ref restored);
        levels[..first].Clear();
        levels[end..].Clear();
        for (var i = first; i < end; i++)
        {
            var level = levels[i] - ((best.Lowered >> i) & 1);
            levels[i] = (short)(values[ZigZag[i]] < 0 ? -level : level);
            restoredValues[ZigZag[i]] = levels[i] * StepOf(steps, i);
        }

        block = restored;
        return best.Cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StepOf(Steps steps, int coefficient) => coefficient == 0 ? steps.Dc : steps.Ac;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Way Extend(Way near, Way low, int level, int magnitude, int i, Steps steps, Costs costs)
    {
        var fromNear = near.Plus(costs.OfLevel(level, near.At), steps);
        var fromLow = low.Plus(costs.OfLevel(level, low.At), steps);
        var way = fromLow.Score < fromNear.Score ? fromLow : fromNear;

        // The error is counted against that of a zero, so that ways of different lengths compare.
        long restored = level * StepOf(steps, i);
        var errorChange = restored * (restored - 2 * magnitude);
        var at = ProbabilitiesAt(steps.Plane, Math.Min(i + 1, Coefficients - 1), ContextAfter(level));
        return new Way(way.Score + errorChange * steps.ErrorWeight, way.Cost, at, way.Lowered);
    }

    /// <summary>Notes the way if it is the best to end with, and returns it as it goes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Way EndOrGoOn(Way way, int i, Steps steps, Costs costs, ref Way best, ref int end)
    {
        var ended = way.Plus(i + 1 < Coefficients ? costs.OfEnding(way.At) : 0, steps);
        if (ended.Score < best.Score)
        {
            best = ended;
            end = i + 1;
        }

        return way.Plus(costs.OfGoingOn(way.At), steps);
    }

    /// <summary>Levels so far. It has the next token's probabilities, and a bit for each level below the nearest.</summary>
    private readonly record struct Way(long Score, int Cost, int At, int Lowered)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Way Plus(int cost, Steps steps) => new(Score + cost * steps.CostWeight, Cost + cost, At, Lowered);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Way Lower(int coefficient) => new(Score, Cost, At, Lowered | (1 << coefficient));
    }
}
