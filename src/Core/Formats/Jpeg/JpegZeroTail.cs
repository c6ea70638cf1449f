namespace ImageAssets.Formats.Jpeg;

/// <summary>The zeros that end a file which was allocated in full, and then written only in part.</summary>
internal static class JpegZeroTail
{
    // Data that is merely cut, or has no end marker, often ends in fewer.
    private const int LeastZeros = 4;

    /// <summary>Where the zeros start, or the data's length if it does not end in them.</summary>
    public static int Start(ReadOnlySpan<byte> data)
    {
        var start = data.ZerosAt();
        return data.Length - start >= LeastZeros ? start : data.Length;
    }
}
