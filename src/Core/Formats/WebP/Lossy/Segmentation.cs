using System.Runtime.CompilerServices;
using static ImageAssets.Formats.WebP.Vp8HeaderFields;
using static ImageAssets.Formats.WebP.Vp8ModeTrees;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>Sorts macroblocks by how well their detail hides errors, and quantizes the busy ones more coarsely.</summary>
/// <param name="Quantizers">One for each segment, or just one. Over all macroblocks, their mean index is the quality's.</param>
/// <param name="SegmentOf">For each macroblock.</param>
internal sealed record Segmentation(Quantizer[] Quantizers, byte[] SegmentOf)
{
    private const int Window = MacroblockSide / 2;
    private const int Rounds = 6;

    // With more, their segments would crowd the modes out of the first partition.
    private const int MostMacroblocks = 400_000;

    // Errors show in a flat area as if it had this variance. It is half of SSIM's second constant.
    private const int LeastVariance = 29;

    // Beyond this, detail is taken for an edge, which hides nothing more.
    private const int MostVariance = 1000;

    public bool IsEnabled => Quantizers.Length > 1;

    public static Segmentation Of(YuvImage source, int index, CancellationToken cancellation)
    {
        var segmentOf = new byte[source.Columns * source.Rows];
        if (segmentOf.Length > MostMacroblocks)
        {
            return new Segmentation([new Quantizer(index)], segmentOf);
        }

        var tolerances = new int[segmentOf.Length];
        for (var i = 0; i < tolerances.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            tolerances[i] = Tolerance(source.Y, i % source.Columns * MacroblockSide, i / source.Columns * MacroblockSide);
        }

        var centres = Cluster(tolerances, segmentOf);
        var total = segmentOf.Sum(segment => (long)centres[segment]);
        var indices = Array.ConvertAll(centres, centre => ((long)index * centre * segmentOf.Length + total / 2) / total);
        if (Array.TrueForAll(indices, each => each == index))
        {
            return new Segmentation([new Quantizer(index)], new byte[segmentOf.Length]);
        }

        var quantizers = Array.ConvertAll(indices, each => new Quantizer((int)Math.Min(each, Quantizer.LargestIndex)));
        return new Segmentation(quantizers, segmentOf);
    }

    /// <summary>Lloyd's method. Fills in the segments, and returns the mean tolerance of each.</summary>
    private static int[] Cluster(int[] tolerances, byte[] segmentOf)
    {
        var least = tolerances.Min();
        var spread = tolerances.Max() - least;
        int[] centres = [.. Enumerable.Range(0, Segments).Select(segment => least + spread * (2 * segment + 1) / (2 * Segments))];
        for (var round = 0; round < Rounds; round++)
        {
            var sums = new long[Segments];
            var counts = new int[Segments];
            for (var i = 0; i < tolerances.Length; i++)
            {
                byte segment = 0;
                while (segment + 1 < Segments && 2 * tolerances[i] > centres[segment] + centres[segment + 1])
                {
                    segment++;
                }

                segmentOf[i] = segment;
                sums[segment] += tolerances[i];
                counts[segment]++;
            }

            for (var segment = 0; segment < Segments; segment++)
            {
                centres[segment] = counts[segment] == 0 ? centres[segment] : (int)(sums[segment] / counts[segment]);
            }
        }

        return centres;
    }

    /// <summary>The fourth root of the harmonic mean of the quarters' variances, in which a flat quarter counts most.</summary>
    private static int Tolerance(Plane luma, int left, int top)
    {
        const long One = 1 << 24;
        const int Quarters = 4;
        long reciprocals = 0;
        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            var variance = Variance(luma, left + quarter % 2 * Window, top + quarter / 2 * Window);
            reciprocals += One / (LeastVariance + Math.Min(variance, MostVariance));
        }

        // Unlike other powers, a square root is the same on every system.
        return (int)Math.Sqrt(Math.Sqrt(One * One * Quarters / reciprocals));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Variance(Plane luma, int left, int top)
    {
        const int Count = Window * Window;
        var sum = 0;
        var squares = 0;
        for (var y = top; y < top + Window; y++)
        {
            for (var x = left; x < left + Window; x++)
            {
                sum += luma[x, y];
                squares += luma[x, y] * luma[x, y];
            }
        }

        return (squares - sum * sum / Count) / Count;
    }
}
