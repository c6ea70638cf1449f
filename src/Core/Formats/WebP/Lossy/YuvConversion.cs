using System.Runtime.CompilerServices;
using static ImageAssets.Formats.WebP.Vp8ModeTrees;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>From RGB to the limited range of BT.601. A pixel that nobody can see takes the colour of those near it.</summary>
internal static class YuvConversion
{
    private const int FractionBits = 16;
    private const int Rounding = 1 << (FractionBits - 1);
    private const int Black = 16;
    private const int NoHue = 128;

    // A decoder smooths chroma and filters edges, so a macroblock shows a little beyond its own pixels.
    private const int Reach = 2;

    /// <summary>Also says of each macroblock whether any of it can be seen.</summary>
    public static (YuvImage Yuv, bool[] IsSeen) Convert(RgbaImage image, CancellationToken cancellation)
    {
        var yuv = new YuvImage(
            Bytes.CeilingDivide(image.Width, MacroblockSide), Bytes.CeilingDivide(image.Height, MacroblockSide));
        var isSeen = new bool[yuv.Columns * yuv.Rows];
        for (var i = 0; i < isSeen.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var left = i % yuv.Columns * MacroblockSide;
            var top = i / yuv.Columns * MacroblockSide;
            if (Mean(image, left - Reach, top - Reach, MacroblockSide + 2 * Reach) is { } mean)
            {
                isSeen[i] = true;
                ConvertSquare(image, yuv, left, top, MacroblockSide, mean);
            }
        }

        return (yuv, isSeen);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ConvertSquare(RgbaImage image, YuvImage yuv, int left, int top, int side, Rgba around)
    {
        var mean = Mean(image, left, top, side) ?? around;
        var half = side / 2;
        for (var y = top; y < top + side; y += half)
        {
            for (var x = left; x < left + side; x += half)
            {
                if (half > 1)
                {
                    ConvertSquare(image, yuv, x, y, half, mean);
                    continue;
                }

                var pixel = image[Math.Min(x, image.Width - 1), Math.Min(y, image.Height - 1)];
                yuv.Y[x, y] = Luma(pixel.A == 0 ? mean : pixel);
            }
        }

        if (half == 1)
        {
            yuv.U[left / 2, top / 2] = BlueDifference(mean);
            yuv.V[left / 2, top / 2] = RedDifference(mean);
        }
    }

    private static byte Luma(Rgba colour) => Mix(colour, red: 16829, green: 33039, blue: 6416, Black);

    private static byte BlueDifference(Rgba colour) => Mix(colour, red: -9714, green: -19070, blue: 28784, NoHue);

    private static byte RedDifference(Rgba colour) => Mix(colour, red: 28784, green: -24103, blue: -4681, NoHue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte Mix(Rgba colour, int red, int green, int blue, int offset) =>
        (byte)(offset + ((colour.R * red + colour.G * green + colour.B * blue + Rounding) >> FractionBits));

    /// <summary>Weighted by alpha, and null if nothing is visible. Beyond the picture, its edge repeats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Rgba? Mean(RgbaImage image, int left, int top, int side)
    {
        var red = 0;
        var green = 0;
        var blue = 0;
        var weight = 0;
        for (var y = top; y < top + side; y++)
        {
            var row = image.ColourRow(Math.Clamp(y, 0, image.Height - 1));
            for (var x = left; x < left + side; x++)
            {
                var pixel = row[Math.Min(Math.Max(x, 0), row.Length - 1)];
                red += pixel.R * pixel.A;
                green += pixel.G * pixel.A;
                blue += pixel.B * pixel.A;
                weight += pixel.A;
            }
        }

        return weight == 0 ? null : new Rgba(Divide(red, weight), Divide(green, weight), Divide(blue, weight));
    }

    private static byte Divide(int sum, int weight) => (byte)((sum + weight / 2) / weight);
}
