namespace ImageAssets.Formats.Jpeg;

/// <summary>A picture as its quantized DCT coefficients, which is all that its pixels depend on.</summary>
/// <param name="Width">In pixels.</param>
/// <param name="Height">In pixels.</param>
/// <param name="Planes">One for each component, in the frame's order. There are at most four.</param>
internal sealed record JpegCoefficients(int Width, int Height, JpegPlane[] Planes)
{
    /// <summary>Whether they are stored in progressive scans.</summary>
    public bool IsProgressive { get; init; }
}

/// <summary>The blocks of one component, without those that only complete an MCU (clause A.2.4).</summary>
/// <param name="Id">The component's identifier, from which decoders may guess the colour space.</param>
/// <param name="Horizontal">H: the horizontal sampling factor.</param>
/// <param name="Vertical">V: the vertical sampling factor.</param>
/// <param name="Columns">The blocks in a row.</param>
/// <param name="Rows">The rows of blocks.</param>
/// <param name="Quantization">The elements of its table, in zigzag order.</param>
internal sealed record JpegPlane(int Id, int Horizontal, int Vertical, int Columns, int Rows, ushort[] Quantization)
{
    private const int BlockSize = JpegBand.CoefficientsInBlock;

    private readonly short[] coefficients = new short[Columns * Rows * BlockSize];

    /// <summary>A block's coefficients, in zigzag order.</summary>
    public Span<short> Block(int column, int row) => coefficients.AsSpan(((row * Columns) + column) * BlockSize, BlockSize);

    public bool HasSameBlocks(JpegPlane other) =>
        coefficients.AsSpan().SequenceEqual(other.coefficients) && Quantization.AsSpan().SequenceEqual(other.Quantization);
}
