namespace ImageAssets.Formats.Jpeg;

/// <summary>The end of a scan header: which coefficients the scan sends, and which of their bits (clause B.2.3).</summary>
internal readonly struct JpegBand(int start, int end, int high, int low)
{
    /// <summary>Its bytes in the header.</summary>
    public const int Size = 3;

    public const int CoefficientsInBlock = 64;
    public const int LastCoefficient = CoefficientsInBlock - 1;

    private const int StartOffset = 0;
    private const int EndOffset = 1;
    private const int ApproximationOffset = 2;
    private const int LargestLow = 13;

    /// <summary>Every bit of every coefficient, which is what a sequential scan sends.</summary>
    public static JpegBand Whole => new(0, LastCoefficient, 0, 0);

    /// <summary>Ss: the first coefficient of the band.</summary>
    public int Start => start;

    /// <summary>Se: the last coefficient of the band.</summary>
    public int End => end;

    /// <summary>Ah: the lowest bit sent by the scan before; 0 in a band's first scan.</summary>
    public int High => high;

    /// <summary>Al: the lowest bit that this scan sends.</summary>
    public int Low => low;

    public bool IsAc => start > 0;

    public bool HasAc => end > 0;

    public bool IsRefinement => high > 0;

    public bool IsWhole => start == 0 && end == LastCoefficient && high == 0 && low == 0;

    public static JpegBand Parse(ReadOnlySpan<byte> data)
    {
        var approximation = data[ApproximationOffset];
        return new JpegBand(data[StartOffset], data[EndOffset], JpegNibbles.High(approximation), JpegNibbles.Low(approximation));
    }

    public byte[] ToBytes() => [(byte)start, (byte)end, JpegNibbles.Join(high, low)];

    /// <summary>Whether a progressive scan may send this band (clause G.1.1.1).</summary>
    public bool IsAllowed(bool isInterleaved)
    {
        if (end > LastCoefficient || start > end || low > LargestLow)
        {
            return false;
        }

        // A refinement adds exactly one bit.
        if (IsRefinement && low != high - 1)
        {
            return false;
        }

        // An AC band is of one component, and the DC coefficient is a band by itself.
        return IsAc ? !isInterleaved : end == 0;
    }
}
