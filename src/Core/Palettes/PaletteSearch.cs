using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ImageAssets.Palettes;

/// <summary>
/// Finds a palette with alpha: it splits the widest cluster of colours until there are enough, and then improves them by
/// k-means. It is ours because ImageSharp's quantizers keep only a few bits of alpha, and shift flat colours.
/// </summary>
internal sealed class PaletteSearch(CountedColour[] colours, CancellationToken cancellation)
{
    private const int Rounds = 4;
    private const int ColoursBetweenLooks = 4096;

    // A distance and its entry's index share one number, so that one minimum finds both.
    private const int IndexBits = 8;

    /// <summary>The entries, and for each colour the index of its entry.</summary>
    public (Rgba[] Entries, byte[] OfColour) Run(int mostEntries)
    {
        var clusters = Split(mostEntries);
        var ofColour = new byte[colours.Length];
        for (var round = 0; round < Rounds; round++)
        {
            clusters.RemoveAll(cluster => cluster.IsEmpty);
            clusters = Regroup(clusters.ConvertAll(cluster => ColourPoint.Of(cluster.Entry)), ofColour);
        }

        return ([.. clusters.Select(cluster => cluster.Entry)], ofColour);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Nearest(Vector128<int> point, int[][] axes, int[] indexes)
    {
        var least = new Vector<int>(int.MaxValue);
        for (var first = 0; first < indexes.Length; first += Vector<int>.Count)
        {
            var distance = Vector<int>.Zero;
            for (var axis = 0; axis < ColourPoint.Axes; axis++)
            {
                var difference = new Vector<int>(axes[axis], first) - new Vector<int>(point.GetElement(axis));
                distance += difference * difference;
            }

            least = Vector.Min(least, (distance << IndexBits) | new Vector<int>(indexes, first));
        }

        var nearest = int.MaxValue;
        for (var lane = 0; lane < Vector<int>.Count; lane++)
        {
            nearest = Math.Min(nearest, least[lane]);
        }

        return (byte)nearest;
    }

    private List<ColourCluster> Split(int mostEntries)
    {
        List<Box> boxes = [new Box(colours)];
        while (boxes.Count < mostEntries && boxes.MaxBy(box => box.Spread) is { Spread: > 0 } widest)
        {
            cancellation.ThrowIfCancellationRequested();
            var axis = Enumerable.Range(0, ColourPoint.Axes).MaxBy(widest.Cluster.Spread);
            boxes.Remove(widest);
            boxes.Add(new Box(Array.FindAll(widest.Colours, colour => widest.Cluster.IsBelowMean(colour, axis))));
            boxes.Add(new Box(Array.FindAll(widest.Colours, colour => !widest.Cluster.IsBelowMean(colour, axis))));
        }

        return boxes.ConvertAll(box => box.Cluster);
    }

    private List<ColourCluster> Regroup(List<Vector128<int>> centres, byte[] ofColour)
    {
        // The last centre is repeated to fill the last vector.
        var padded = Enumerable.Range(0, (centres.Count + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count);
        int[] indexes = [.. padded.Select(index => Math.Min(index, centres.Count - 1))];
        int[][] axes = [.. Enumerable.Range(0, ColourPoint.Axes).Select(Along)];
        var clusters = centres.ConvertAll(_ => new ColourCluster());
        for (var i = 0; i < colours.Length; i++)
        {
            if (i % ColoursBetweenLooks == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            ofColour[i] = (byte)Nearest(colours[i].Point, axes, indexes);
            clusters[ofColour[i]].Add(colours[i]);
        }

        return clusters;

        int[] Along(int axis) => Array.ConvertAll(indexes, index => centres[index].GetElement(axis));
    }

    private sealed class Box
    {
        public Box(CountedColour[] colours)
        {
            Colours = colours;
            Array.ForEach(colours, colour => Cluster.Add(colour));
            Spread = Enumerable.Range(0, ColourPoint.Axes).Sum(Cluster.Spread);
        }

        public CountedColour[] Colours { get; }

        public ColourCluster Cluster { get; } = new();

        public long Spread { get; }
    }
}
