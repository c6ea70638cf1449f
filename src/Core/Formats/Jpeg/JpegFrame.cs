namespace ImageAssets.Formats.Jpeg;

/// <summary>The frame header (clause B.2.2).</summary>
internal sealed class JpegFrame
{
    public const int LargestCommonSide = 65_500;
    public const int UsualPrecision = 8;
    public const int BlockSide = 8;

    // A DHP segment has the same fields.
    public const int HeightOffset = 1;
    public const int WidthOffset = 3;

    private const int PrecisionOffset = 0;
    private const int ComponentCountOffset = 5;
    private const int ComponentsOffset = 6;

    // The n of the marker SOFn is made of these (table B.1).
    private const int Baseline = 0;
    private const int ModeMask = 0b0011;
    private const int ProgressiveMode = 0b0010;
    private const int LosslessMode = 0b0011;
    private const int DifferentialFlag = 0b0100;
    private const int ArithmeticFlag = 0b1000;

    private const int ExtendedPrecision = 12;
    private const int LeastLosslessPrecision = 2;
    private const int MostLosslessPrecision = 16;

    private readonly int process;
    private readonly int precision;

    private JpegFrame(int marker, ReadOnlySpan<byte> data, JpegComponent[] components)
    {
        process = marker - JpegMarker.Sof0;
        precision = data[PrecisionOffset];
        Height = data.U16Be(HeightOffset);
        Width = data.U16Be(WidthOffset);
        Components = components;
        foreach (var component in components)
        {
            MaxHorizontal = Math.Max(MaxHorizontal, component.Horizontal);
            MaxVertical = Math.Max(MaxVertical, component.Vertical);
        }
    }

    public int Width { get; }

    /// <summary>0 until a DNL segment gives it, in the rare file that defers it.</summary>
    public int Height { get; set; }

    public JpegComponent[] Components { get; }

    public int MaxHorizontal { get; }

    public int MaxVertical { get; }

    public bool IsProgressive => (process & ModeMask) == ProgressiveMode;

    public bool IsLossless => (process & ModeMask) == LosslessMode;

    public bool IsSequential => !IsProgressive && !IsLossless;

    public bool IsDifferential => (process & DifferentialFlag) != 0;

    public bool IsArithmetic => (process & ArithmeticFlag) != 0;

    public bool HasUsualPrecision => precision == UsualPrecision;

    /// <summary>The side of a data unit: a block of 8x8, or one sample in the lossless process.</summary>
    public int UnitSize => IsLossless ? 1 : BlockSide;

    /// <summary>Null if the fields are not ones that JPEG allows.</summary>
    public static JpegFrame? Parse(int marker, ReadOnlySpan<byte> data)
    {
        if (data.Length < ComponentsOffset + JpegComponent.Size)
        {
            return null;
        }

        var components = new JpegComponent[data[ComponentCountOffset]];
        if (data.Length != ComponentsOffset + (components.Length * JpegComponent.Size))
        {
            return null;
        }

        for (var i = 0; i < components.Length; i++)
        {
            var fields = data.Slice(ComponentsOffset + (i * JpegComponent.Size), JpegComponent.Size);
            if (JpegComponent.Parse(fields) is not { } component)
            {
                return null;
            }

            components[i] = component;
        }

        var frame = new JpegFrame(marker, data, components);
        return frame.Width > 0 && frame.PrecisionFits() ? frame : null;
    }

    /// <summary>What makes common decoders refuse this frame, or null.</summary>
    public string? FindRareEncoding()
    {
        if (IsArithmetic)
        {
            return "arithmetic coding";
        }

        if (IsLossless)
        {
            return "the lossless process";
        }

        if (!HasUsualPrecision)
        {
            return "12-bit samples";
        }

        if (Height == 0)
        {
            return "a DNL segment for its height";
        }

        if (Components.Length is not (JpegColourModel.Grey or JpegColourModel.Colour or JpegColourModel.Cmyk))
        {
            return $"{Components.Length} colour components";
        }

        if (Width > LargestCommonSide || Height > LargestCommonSide)
        {
            return "a side of more than 65,500 pixels";
        }

        return HasFractionalSampling() ? "fractional chroma sampling" : null;
    }

    private bool PrecisionFits()
    {
        if (IsLossless)
        {
            return precision is >= LeastLosslessPrecision and <= MostLosslessPrecision;
        }

        if (process == Baseline)
        {
            return precision == UsualPrecision;
        }

        return precision is UsualPrecision or ExtendedPrecision;
    }

    private bool HasFractionalSampling()
    {
        foreach (var component in Components)
        {
            if (MaxHorizontal % component.Horizontal != 0 || MaxVertical % component.Vertical != 0)
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>The numbers of components that common decoders know.</summary>
internal static class JpegColourModel
{
    public const int Grey = 1;
    public const int Colour = 3;
    public const int Cmyk = 4;
}
