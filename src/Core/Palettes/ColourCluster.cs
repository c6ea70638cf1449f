using System.Runtime.Intrinsics;

namespace ImageAssets.Palettes;

/// <summary>The colours that one entry of a palette is to stand for, as sums.</summary>
internal sealed class ColourCluster
{
    // A colour with this share of a cluster's pixels is a flat area, which must go on matching what is beside the image.
    private const int FlatOneIn = 3;

    private readonly long[] sums = new long[ColourPoint.Axes];
    private readonly long[] sumsOfSquares = new long[ColourPoint.Axes];
    private CountedColour commonest;
    private long weight;
    private long pixels;
    private bool hasOpaque;
    private bool hasTransparent;

    public bool IsEmpty => pixels == 0;

    /// <summary>What is wholly transparent or opaque stays so.</summary>
    public Rgba Entry
    {
        get
        {
            if (hasTransparent)
            {
                return default;
            }

            var entry = (long)commonest.Pixels * FlatOneIn > pixels ? commonest.Colour : ColourPoint.ColourOfMean(sums, weight);
            return hasOpaque ? entry with { A = byte.MaxValue } : entry;
        }
    }

    public void Add(in CountedColour colour)
    {
        for (var axis = 0; axis < ColourPoint.Axes; axis++)
        {
            long value = colour.Point.GetElement(axis);
            sums[axis] += value * colour.Weight;
            sumsOfSquares[axis] += value * value * colour.Weight;
        }

        weight += colour.Weight;
        pixels += colour.Pixels;
        hasOpaque |= colour.Colour.A == byte.MaxValue;
        hasTransparent |= colour.Colour.A == 0;
        commonest = colour.Pixels > commonest.Pixels ? colour : commonest;
    }

    /// <summary>The weighted sum of the squared distances from the mean, along an axis.</summary>
    public long Spread(int axis) => sumsOfSquares[axis] - (long)((Int128)sums[axis] * sums[axis] / weight);

    public bool IsBelowMean(in CountedColour colour, int axis) => colour.Point.GetElement(axis) * weight < sums[axis];
}
