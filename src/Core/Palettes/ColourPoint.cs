using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ImageAssets.Palettes;

/// <summary>
/// A colour as four whole numbers, so that the distance between two says how they differ on black and on white. Three are
/// the sum of a channel's values on those backgrounds, less 255. The fourth is the alpha, doubled.
/// </summary>
internal static class ColourPoint
{
    public const int Axes = RgbaImage.Channels;

    private const int Opaque = byte.MaxValue;

    public static Vector128<int> Of(Rgba colour)
    {
        return Vector128.Create(Axis(colour.R), Axis(colour.G), Axis(colour.B), 2 * colour.A);

        int Axis(int channel) => (((2 * channel * colour.A) + (Opaque / 2)) / Opaque) - colour.A;
    }

    /// <summary>The colour at the mean of some points.</summary>
    public static Rgba ColourOfMean(ReadOnlySpan<long> sums, long weight)
    {
        var alphaSum = sums[RgbaImage.AlphaChannel] / 2;
        if (alphaSum == 0)
        {
            return default;
        }

        return new Rgba(Channel(sums[0]), Channel(sums[1]), Channel(sums[2]), Rounded(alphaSum, weight));

        byte Channel(long sum) => Rounded((sum + alphaSum) * Opaque, 2 * alphaSum);
    }

    /// <summary>The most that a channel of two colours differs by, on black or on white.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Difference(Rgba first, Rgba second)
    {
        var alpha = (first.A - second.A) * Opaque;
        var most = Math.Max(Of(first.R, second.R), Math.Max(Of(first.G, second.G), Of(first.B, second.B)));
        return (most + (Opaque / 2)) / Opaque;

        int Of(int ofFirst, int ofSecond)
        {
            var onBlack = (ofFirst * first.A) - (ofSecond * second.A);
            return Math.Max(Math.Abs(onBlack), Math.Abs(onBlack - alpha));
        }
    }

    private static byte Rounded(long value, long divisor) => (byte)Math.Clamp((value + (divisor / 2)) / divisor, 0, Opaque);
}
