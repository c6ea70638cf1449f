using System.Runtime.CompilerServices;
using ImageAssets.Pixels;

namespace ImageAssets.Formats.Jpeg;

/// <summary>
/// Applies an EXIF orientation to coefficients. Mirroring a block negates its odd frequencies in that direction,
/// and transposing it transposes its coefficients, so nothing is rounded.
/// </summary>
internal sealed class JpegCoefficientTurn
{
    private const int Side = JpegFrame.BlockSide;

    private readonly bool mirrorsX;
    private readonly bool mirrorsY;
    private readonly bool swapsSides;

    // For each coefficient in zigzag order, where it goes and what it is multiplied by.
    private readonly int[] targets = new int[JpegBand.CoefficientsInBlock];
    private readonly int[] signs = new int[JpegBand.CoefficientsInBlock];

    public JpegCoefficientTurn(int orientation)
    {
        mirrorsX = Orientation.MirrorsX(orientation);
        mirrorsY = Orientation.MirrorsY(orientation);
        swapsSides = Orientation.SwapsSides(orientation);

        var zigzag = JpegZigzag.Frequencies();
        for (var k = 0; k < zigzag.Count; k++)
        {
            var frequency = zigzag[k];
            var isNegatedByX = mirrorsX && int.IsOddInteger(frequency.U);
            var isNegatedByY = mirrorsY && int.IsOddInteger(frequency.V);
            signs[k] = isNegatedByX == isNegatedByY ? 1 : -1;
            targets[k] = swapsSides ? zigzag.IndexOf(new JpegFrequency(frequency.V, frequency.U)) : k;
        }
    }

    /// <summary>Why this frame cannot be turned, or null. Only its right and bottom edges may cut through an MCU.</summary>
    public string? FindObstacle(JpegFrame frame)
    {
        var isGrey = frame.Components.Length == JpegColourModel.Grey;
        var mcuWidth = isGrey ? Side : Side * frame.MaxHorizontal;
        var mcuHeight = isGrey ? Side : Side * frame.MaxVertical;
        if (mirrorsX && frame.Width % mcuWidth != 0)
        {
            return $"its stored width, {frame.Width}, is no multiple of its {mcuWidth}-pixel blocks";
        }

        if (mirrorsY && frame.Height % mcuHeight != 0)
        {
            return $"its stored height, {frame.Height}, is no multiple of its {mcuHeight}-pixel blocks";
        }

        return null;
    }

    public JpegCoefficients Apply(JpegCoefficients picture, CancellationToken cancellation)
    {
        var planes = Array.ConvertAll(picture.Planes, plane => Turn(plane, cancellation));
        var turned = picture with { Planes = planes };
        return swapsSides ? turned with { Width = picture.Height, Height = picture.Width } : turned;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private JpegPlane Turn(JpegPlane plane, CancellationToken cancellation)
    {
        var turned = CreateTurned(plane);
        for (var row = 0; row < plane.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var y = mirrorsY ? plane.Rows - 1 - row : row;
            for (var column = 0; column < plane.Columns; column++)
            {
                var x = mirrorsX ? plane.Columns - 1 - column : column;
                var source = plane.Block(column, row);
                var target = swapsSides ? turned.Block(y, x) : turned.Block(x, y);
                for (var k = 0; k < source.Length; k++)
                {
                    target[targets[k]] = (short)(source[k] * signs[k]);
                }
            }
        }

        return turned;
    }

    private JpegPlane CreateTurned(JpegPlane plane)
    {
        var quantization = new ushort[JpegBand.CoefficientsInBlock];
        for (var k = 0; k < quantization.Length; k++)
        {
            quantization[targets[k]] = plane.Quantization[k];
        }

        return swapsSides
            ? new JpegPlane(plane.Id, plane.Vertical, plane.Horizontal, plane.Rows, plane.Columns, quantization)
            : new JpegPlane(plane.Id, plane.Horizontal, plane.Vertical, plane.Columns, plane.Rows, quantization);
    }
}
