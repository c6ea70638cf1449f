using System.Runtime.CompilerServices;

namespace ImageAssets.Formats.Jpeg;

/// <summary>The samples of one row of MCUs, as Y, Cb and Cr (ITU-T T.871, clause 7), centred on zero (clause A.3.1).</summary>
internal sealed class JpegStrip
{
    /// <summary>A sample is in sixteenths, so that only quantization rounds it.</summary>
    public const int FractionBits = 4;

    private const int Side = JpegFrame.BlockSide;

    // The weights of each component add up to 1 or 0 exactly, so that grey has no chroma.
    private const int WeightBits = 16;
    private const int RedInY = 19_595;
    private const int GreenInY = 38_470;
    private const int BlueInY = 7_471;
    private const int RedInCb = -11_058;
    private const int GreenInCb = -21_710;
    private const int BlueInCb = 32_768;
    private const int RedInCr = 32_768;
    private const int GreenInCr = -27_439;
    private const int BlueInCr = -5_329;
    private const int LevelShift = 128 << WeightBits;

    private readonly RgbaImage image;
    private readonly JpegSampling sampling;
    private readonly int width;
    private readonly int[] luma;
    private readonly int[] blue;
    private readonly int[] red;

    public JpegStrip(RgbaImage image, JpegSampling sampling)
    {
        this.image = image;
        this.sampling = sampling;
        var chromaWidth = Bytes.CeilingDivide(image.Width, Side * sampling.Horizontal) * Side;
        width = chromaWidth * sampling.Horizontal;
        luma = new int[width * Height];
        blue = new int[chromaWidth * Side];
        red = new int[chromaWidth * Side];
        Components = [luma, blue, red];
    }

    /// <summary>In pixels.</summary>
    public int Height => Side * sampling.Vertical;

    /// <summary>The rows of each component, in whole blocks.</summary>
    public int[][] Components { get; }

    /// <summary>Takes the pixels from this row on. The last column and row fill the MCUs (clause A.2.4).</summary>
    public void Read(int top, CancellationToken cancellation)
    {
        Array.Clear(blue);
        Array.Clear(red);
        for (var y = 0; y < Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            AddRow(image.ColourRow(Math.Min(top + y, image.Height - 1)), y);
        }

        var pixelsInSample = sampling.Horizontal * sampling.Vertical;
        Descale(luma, pixels: 1);
        Descale(blue, pixelsInSample);
        Descale(red, pixelsInSample);
    }

    /// <summary>From weighted sums over some pixels to their means.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Descale(int[] sums, int pixels)
    {
        var shift = WeightBits - FractionBits + int.Log2(pixels);
        var half = 1 << (shift - 1);
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] = (sums[i] + half) >> shift;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(ReadOnlySpan<Rgba> pixels, int y)
    {
        var chromaWidth = width / sampling.Horizontal;
        var chromaShift = int.Log2(sampling.Horizontal);
        var lumaRow = luma.AsSpan(y * width, width);
        var blueRow = blue.AsSpan(y / sampling.Vertical * chromaWidth, chromaWidth);
        var redRow = red.AsSpan(y / sampling.Vertical * chromaWidth, chromaWidth);
        for (var x = 0; x < lumaRow.Length; x++)
        {
            var pixel = pixels[Math.Min(x, pixels.Length - 1)];
            var (r, g, b, _) = pixel.A == byte.MaxValue ? pixel : OverWhite(pixel);
            lumaRow[x] = (RedInY * r) + (GreenInY * g) + (BlueInY * b) - LevelShift;
            blueRow[x >> chromaShift] += (RedInCb * r) + (GreenInCb * g) + (BlueInCb * b);
            redRow[x >> chromaShift] += (RedInCr * r) + (GreenInCr * g) + (BlueInCr * b);
        }
    }

    // A call of its own, or the loop would keep every pixel in memory for the sake of this one.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rgba OverWhite(Rgba pixel) => pixel.Over(Rgba.White);
}
