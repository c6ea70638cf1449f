using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ImageAssets.Pixels;

/// <summary>
/// Resizes with premultiplied alpha, holding a few rows at a time. It is ours because ImageSharp fuses its
/// multiplications and additions only where the processor can, so its bytes differ between machines.
/// </summary>
/// <remarks>
/// Each source row is added, with its weight, to the sum of every target row that it is part of. A sum that has all its rows
/// is resampled across into the canvas. The order of the floating-point operations decides the bytes.
/// </remarks>
internal static class Resampler
{
    private const int Channels = RgbaImage.Channels;
    private const int AlphaChannel = RgbaImage.AlphaChannel;

    // Anything less rounds to an alpha of 0, and the canvas starts transparent.
    private const float LeastVisibleAlpha = 0.5f;

    // The indices 0, 4, 8 and 12, which pick the low byte from each of four 32-bit lanes.
    private const int LowByteIndices = 0x0C080400;

    public static RgbaImage Draw(RgbaImage source, Placement place, ResizeFilter filter, CancellationToken cancellation = default)
    {
        var canvas = new RgbaImage(place.X.Canvas, place.Y.Canvas);
        var across = Kernel.For(place.X, source.Width, filter);
        var down = Kernel.For(place.Y, source.Height, filter);

        // Rows are padded to whole vectors, so that one loop covers them.
        var vectorsInLine = source.Width * Channels / Vector<float>.Count + 1;
        var line = new float[vectorsInLine * Vector<float>.Count];
        var sums = new float[down.Length][];
        var spareSums = new Stack<float[]>();
        var finishedRows = 0;
        for (var sourceY = down[0].First; finishedRows < down.Length; sourceY++)
        {
            cancellation.ThrowIfCancellationRequested();
            Premultiply(source.Row(sourceY), line);
            for (var targetY = finishedRows; targetY < down.Length && down[targetY].First <= sourceY; targetY++)
            {
                var kernel = down[targetY];
                var weight = kernel.Weights[sourceY - kernel.First];
                sums[targetY] ??= EmptySum(spareSums, line.Length);
                Accumulate(line, weight, sums[targetY]);
            }

            while (finishedRows < down.Length && down[finishedRows].Last == sourceY)
            {
                var sum = sums[finishedRows];
                var canvasRow = canvas.Row(place.Y.Start + finishedRows);
                ResampleAcross(sum, across, canvasRow[(place.X.Start * Channels)..]);
                Array.Clear(sum);
                spareSums.Push(sum);
                finishedRows++;
            }
        }

        return canvas;
    }

    private static float[] EmptySum(Stack<float[]> spareSums, int length) =>
        spareSums.Count > 0 ? spareSums.Pop() : new float[length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Premultiply(ReadOnlySpan<byte> row, float[] line)
    {
        var pixels = MemoryMarshal.Cast<byte, uint>(row);
        var target = MemoryMarshal.Cast<float, Vector128<float>>(line.AsSpan())[..pixels.Length];
        for (var x = 0; x < pixels.Length; x++)
        {
            var channels = Unpack(pixels[x]);
            var colour = channels.WithElement(AlphaChannel, 1f);
            var alphaInEveryLane = Vector128.Shuffle(channels, Vector128.Create(AlphaChannel));
            target[x] = colour * alphaInEveryLane;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate(float[] line, float weight, float[] sum)
    {
        var from = MemoryMarshal.Cast<float, Vector<float>>(line.AsSpan());
        var to = MemoryMarshal.Cast<float, Vector<float>>(sum.AsSpan())[..from.Length];
        var factor = new Vector<float>(weight);
        for (var i = 0; i < from.Length; i++)
        {
            to[i] += from[i] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ResampleAcross(float[] sum, Kernel[] across, Span<byte> row)
    {
        var columns = MemoryMarshal.Cast<float, Vector128<float>>(sum.AsSpan());
        var pixels = MemoryMarshal.Cast<byte, uint>(row);
        for (var x = 0; x < across.Length; x++)
        {
            var first = across[x].First;
            var weights = across[x].Weights;
            var total = Vector128<float>.Zero;
            for (var k = 0; k < weights.Length; k++)
            {
                total += columns[first + k] * Vector128.Create(weights[k]);
            }

            var alpha = total.GetElement(AlphaChannel);
            if (alpha >= LeastVisibleAlpha)
            {
                var colour = total / Vector128.Create(alpha);
                var straight = colour.WithElement(AlphaChannel, alpha);
                pixels[x] = RoundAndPack(straight);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Unpack(uint pixel)
    {
        var bytes = Vector128.CreateScalar(pixel).AsByte();
        var shorts = Vector128.WidenLower(bytes);
        var integers = Vector128.WidenLower(shorts).AsInt32();
        return Vector128.ConvertToSingle(integers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint RoundAndPack(Vector128<float> channels)
    {
        var rounded = Vector128.ConvertToInt32(channels + Vector128.Create(0.5f));
        var notNegative = Vector128.Max(rounded, Vector128<int>.Zero);
        var clamped = Vector128.Min(notNegative, Vector128.Create((int)byte.MaxValue));
        var lowBytes = Vector128.Shuffle(clamped.AsByte(), Vector128.Create(LowByteIndices).AsByte());
        return lowBytes.AsUInt32().ToScalar();
    }
}
