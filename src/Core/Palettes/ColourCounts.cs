using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ImageAssets.Palettes;

/// <summary>A colour of a picture.</summary>
/// <param name="Colour">Its value.</param>
/// <param name="Point">Its place among the others.</param>
/// <param name="Pixels">How many pixels have it.</param>
/// <param name="Weight">How much it matters that a palette comes close to it.</param>
internal readonly record struct CountedColour(Rgba Colour, Vector128<int> Point, int Pixels, int Weight);

/// <summary>The colours of a picture, and which of them each pixel has.</summary>
internal sealed record ColourCounts(CountedColour[] Colours, int[] OfPixel)
{
    // An error shows most as a band in a smooth area, so a pixel there counts for many on an edge.
    private const int SmoothContrast = 4;
    private const int WeightIfSmooth = 64;

    /// <summary>Null if the picture has more colours than the most.</summary>
    public static ColourCounts? Of(RgbaImage image, byte[] contrasts, int most, CancellationToken cancellation)
    {
        var indexes = new Dictionary<uint, int>();
        var tallies = new List<(Rgba Colour, int Pixels, long Weight)>();
        var ofPixel = new int[contrasts.Length];
        var words = MemoryMarshal.Cast<Rgba, uint>(image.Colours);
        for (var y = 0; y < image.Height && tallies.Count <= most; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var at = y * image.Width; at < (y + 1) * image.Width; at++)
            {
                if (!indexes.TryGetValue(words[at], out ofPixel[at]))
                {
                    ofPixel[at] = tallies.Count;
                    indexes[words[at]] = tallies.Count;
                    tallies.Add((image.Colours[at], 0, 0));
                }

                ref var tally = ref CollectionsMarshal.AsSpan(tallies)[ofPixel[at]];
                tally.Pixels++;
                tally.Weight += contrasts[at] <= SmoothContrast ? WeightIfSmooth : 1;
            }
        }

        return tallies.Count > most ? null : new ColourCounts([.. tallies.Select(Counted)], ofPixel);
    }

    // The root keeps a background from outweighing every small feature.
    private static CountedColour Counted((Rgba Colour, int Pixels, long Weight) tally) =>
        new(tally.Colour, ColourPoint.Of(tally.Colour), tally.Pixels, (int)Math.Sqrt(tally.Weight));
}
