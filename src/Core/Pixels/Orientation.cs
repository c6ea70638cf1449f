using System.Runtime.CompilerServices;

namespace ImageAssets.Pixels;

/// <summary>The eight EXIF orientations.</summary>
internal static class Orientation
{
    // Each name says on which sides the stored image's first row and first column belong.
    public const int TopLeft = 1;
    private const int TopRight = 2;
    private const int BottomRight = 3;
    private const int BottomLeft = 4;
    private const int LeftTop = 5;
    private const int RightTop = 6;
    private const int RightBottom = 7;
    private const int LeftBottom = 8;

    public static bool SwapsSides(int orientation) => orientation >= LeftTop;

    /// <summary>Whether the stored columns are reversed, before any swap of the sides.</summary>
    public static bool MirrorsX(int orientation) => orientation is TopRight or BottomRight or RightBottom or LeftBottom;

    /// <summary>Whether the stored rows are reversed, before any swap of the sides.</summary>
    public static bool MirrorsY(int orientation) => orientation is BottomRight or BottomLeft or RightTop or RightBottom;

    public static RgbaImage Apply(RgbaImage image, int orientation) => orientation == TopLeft ? image : Turn(image, orientation);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RgbaImage Turn(RgbaImage image, int orientation)
    {
        var swapsSides = SwapsSides(orientation);
        var mirrorsX = MirrorsX(orientation);
        var mirrorsY = MirrorsY(orientation);
        var result = swapsSides ? new RgbaImage(image.Height, image.Width) : new RgbaImage(image.Width, image.Height);
        var target = result.Colours;
        for (var y = 0; y < image.Height; y++)
        {
            var sourceY = mirrorsY ? image.Height - 1 - y : y;
            var row = image.ColourRow(sourceY);
            for (var x = 0; x < row.Length; x++)
            {
                var sourceX = mirrorsX ? row.Length - 1 - x : x;
                var targetIndex = swapsSides ? x * result.Width + y : y * result.Width + x;
                target[targetIndex] = row[sourceX];
            }
        }

        return result;
    }
}
