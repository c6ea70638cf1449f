using System.Runtime.CompilerServices;

namespace ImageAssets.Palettes;

/// <summary>How near pixels must stay to a picture's, in levels of 255, for the eye to take them as the same.</summary>
/// <param name="InSmoothAreas">What a pixel may be off by where its neighbours are like it. Contrast hides more.</param>
/// <param name="OnAverage">The most for the root of the mean squared error, over the pixels that show.</param>
/// <param name="ContrastForOneLevel">The contrast that hides one more level.</param>
internal sealed record Likeness(int InSmoothAreas, double OnAverage, int ContrastForOneLevel = 6)
{
    private const int StrayOneIn = 500;
    private const int MostLevelsForStray = 24;

    /// <summary>For a file that is smaller than its source in any case.</summary>
    public static Likeness Strict { get; } = new(InSmoothAreas: 1, OnAverage: 1.5);

    /// <summary>For one that would grow.</summary>
    public static Likeness Close { get; } = new(InSmoothAreas: 2, OnAverage: 3);

    /// <summary>For one that would grow, and whose source has its edges in the steps of a palette too.</summary>
    public static Likeness Stepped { get; } = new(InSmoothAreas: 2, OnAverage: 6, ContrastForOneLevel: 3);

    /// <summary>For each pixel, the most that it differs from one beside, above or below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Contrasts(RgbaImage image, CancellationToken cancellation)
    {
        var contrasts = new byte[image.Colours.Length];
        for (var y = 0; y < image.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var x = 0; x < image.Width; x++)
            {
                var at = (y * image.Width) + x;
                Compare(image.Colours, at, x > 0 ? at - 1 : at, contrasts);
                Compare(image.Colours, at, y > 0 ? at - image.Width : at, contrasts);
            }
        }

        return contrasts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Holds(RgbaImage picture, byte[] contrasts, IndexedImage other)
    {
        var colours = picture.Colours;
        long squares = 0;
        var shown = 0;
        var strays = 0;
        for (var at = 0; at < colours.Length; at++)
        {
            var error = ColourPoint.Difference(colours[at], other.Palette[other.Indexes[at]]);
            var excess = error - InSmoothAreas - (contrasts[at] / ContrastForOneLevel);
            if (excess > MostLevelsForStray)
            {
                return false;
            }

            strays += excess > 0 ? 1 : 0;
            shown += colours[at].A > 0 ? 1 : 0;
            squares += error * error;
        }

        return strays <= shown / StrayOneIn && squares <= shown * OnAverage * OnAverage;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Compare(Span<Rgba> colours, int first, int second, byte[] contrasts)
    {
        var difference = (byte)ColourPoint.Difference(colours[first], colours[second]);
        contrasts[first] = Math.Max(contrasts[first], difference);
        contrasts[second] = Math.Max(contrasts[second], difference);
    }
}
