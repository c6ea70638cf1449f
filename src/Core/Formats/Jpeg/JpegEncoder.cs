using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Encodes pixels as a JFIF file. It works in whole numbers, so the bytes are the same on every processor.</summary>
internal static class JpegEncoder
{
    private const int Side = JpegFrame.BlockSide;
    private const int UsualDpi = 96;

    // The components' identifiers in JFIF.
    private const int Y = 1;
    private const int Cb = 2;
    private const int Cr = 3;

    /// <summary>Transparency is flattened onto white. Only an RGB profile is kept.</summary>
    public static byte[] Encode(RgbaImage image, JpegStyle style, byte[]? profile, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Max(image.Width, image.Height), ushort.MaxValue, nameof(image));
        var planes = Transform(image, style, cancellation);
        var picture = new JpegCoefficients(image.Width, image.Height, planes) { IsProgressive = style.IsProgressive };
        var header = JpegSegment.Create(JpegMarker.App0, JfifHeader.Create(UsualDpi));
        var jpeg = JpegCoefficientWriter.Write(picture, [header], cancellation)
            ?? throw new UnreachableException("The coefficients of 8-bit samples are in range.");
        return JpegMetadataEdits.WithProfile(jpeg, profile);
    }

    private static JpegPlane[] Transform(RgbaImage image, JpegStyle style, CancellationToken cancellation)
    {
        var sampling = style.IsGrey ? JpegSampling.Full : style.Sampling;
        var planes = CreatePlanes(image, style, sampling);
        var quantizers = Array.ConvertAll(planes, plane => new JpegQuantizer(plane.Quantization));
        var strip = new JpegStrip(image, sampling);
        for (var mcuRow = 0; mcuRow * strip.Height < image.Height; mcuRow++)
        {
            strip.Read(mcuRow * strip.Height, cancellation);
            for (var component = 0; component < planes.Length; component++)
            {
                cancellation.ThrowIfCancellationRequested();
                TransformStrip(strip.Components[component], quantizers[component], planes[component], mcuRow);
            }
        }

        return planes;
    }

    private static JpegPlane[] CreatePlanes(RgbaImage image, JpegStyle style, JpegSampling sampling)
    {
        var columns = Bytes.CeilingDivide(image.Width, Side);
        var rows = Bytes.CeilingDivide(image.Height, Side);
        var luma = new JpegPlane(Y, sampling.Horizontal, sampling.Vertical, columns, rows, [.. style.LumaTable]);
        return style.IsGrey ? [luma] : [luma, Chroma(Cb), Chroma(Cr)];

        JpegPlane Chroma(int id)
        {
            var mcuColumns = Bytes.CeilingDivide(columns, sampling.Horizontal);
            var mcuRows = Bytes.CeilingDivide(rows, sampling.Vertical);
            return new JpegPlane(id, Horizontal: 1, Vertical: 1, mcuColumns, mcuRows, [.. style.ChromaTable]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TransformStrip(int[] samples, JpegQuantizer quantizer, JpegPlane plane, int mcuRow)
    {
        Span<Vector256<int>> coefficients = stackalloc Vector256<int>[Side];
        var stride = samples.Length / (plane.Vertical * Side);
        var firstRow = mcuRow * plane.Vertical;
        var rows = Math.Min(plane.Vertical, plane.Rows - firstRow);
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < plane.Columns; column++)
            {
                var corner = ((row * stride) + column) * Side;
                JpegForwardDct.Transform(samples.AsSpan(corner), stride, coefficients);
                quantizer.Quantize(coefficients, plane.Block(column, firstRow + row));
            }
        }
    }
}
