using static ImageAssets.Findings.Wording;

namespace ImageAssets.Formats.WebP;

/// <summary>What is wrong with lossy, lossless or alpha data.</summary>
/// <param name="Problem">What is wrong, as a clause.</param>
/// <param name="MayBeZeroFill">Whether zeros in place of the data's end would explain it.</param>
internal sealed record StreamFault(string Problem, bool MayBeZeroFill = false)
{
    // An encoder ends by writing out what its coder holds, which a decoder need not read.
    private const int MostFlushedBytes = 8;

    // The last values of a sound picture may be coded as zeros.
    private const int MostZerosBeforePadding = 3;

    /// <summary>Judges what follows the last byte that the picture needs. Null if an encoder may have left it.</summary>
    public static StreamFault? OfLeftover(ReadOnlySpan<byte> data, int bytesRead, string name)
    {
        var leftover = data.Length - bytesRead;
        if (leftover <= MostFlushedBytes)
        {
            return null;
        }

        // Zeros that the picture did not reach into are padding.
        var zerosAt = data.ZerosAt();
        if (zerosAt <= bytesRead + MostFlushedBytes && bytesRead <= zerosAt + MostZerosBeforePadding)
        {
            return null;
        }

        return new StreamFault($"the {name} data has {Count(leftover, "byte")} left over", MayBeZeroFill: zerosAt < bytesRead);
    }
}
