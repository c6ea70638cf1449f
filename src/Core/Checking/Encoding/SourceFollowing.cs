using ImageAssets.Formats.Jpeg;
using ImageAssets.Formats.WebP;

namespace ImageAssets.Checking.Encoding;

/// <summary>
/// Encodes at the quality that is asked for, or else at the source's own. A finer one would spend bytes on the source's faults.
/// </summary>
internal sealed class SourceFollowing(RgbaImage pixels, EncodingGoal goal, VerifiedImage source, byte[]? profile)
{
    private const int MostTries = 4;
    private const int SmallestStep = 3;
    private const int LowestQuality = 5;

    // How far the quality may fall to meet the goal. WebP's scale is the gentler, most of all at its low end.
    private const int MostDropForJpeg = 20;
    private const int MostDropForWebP = 40;

    // Above this, a WebP gains bytes and nothing that shows.
    private const int HighestWebPQuality = 90;

    // A WebP is made to save bytes, also once its JPEG has been optimised.
    private const double ShareOfJpeg = 0.85;

    private CancellationToken Cancellation => source.Found.Cancellation;

    public byte[] Encode() => (goal.Quality, source.Format.Format, goal.Format.Format) switch
    {
        (null, ImageFormat.Jpeg, ImageFormat.Jpeg) => AsJpeg(JpegStyle.Of(source.Data, source.Found)),
        (null, ImageFormat.Jpeg, ImageFormat.WebP) => AsWebP(JpegStyle.Of(source.Data, source.Found).Quality, ShareOfJpeg),
        (null, ImageFormat.WebP, ImageFormat.WebP) when WebPQuality.Of(source.Data) is { } quality => AsWebP(quality, share: 1),
        _ => At(goal.Quality),
    };

    /// <summary>The file at the first quality if that fits, or if no lower one does either.</summary>
    private static byte[] Descend(int first, int mostDrop, double mostBytes, Func<int, byte[]> encode)
    {
        var lowest = Math.Max(first - mostDrop, LowestQuality);
        var finest = encode(first);
        var file = finest;
        var quality = first;
        for (var tries = 1; file.Length > mostBytes && quality > lowest && tries < MostTries; tries++)
        {
            // A point of quality is about one per cent of the bytes, and more towards the top.
            var excessPercent = (int)(100 * (file.Length - mostBytes) / file.Length);
            var step = tries == MostTries - 1 ? mostDrop : SmallestStep + (excessPercent * tries / 2);
            quality = Math.Max(quality - step, lowest);
            file = encode(quality);
        }

        return file.Length <= mostBytes ? file : finest;
    }

    private byte[] AsJpeg(JpegStyle style)
    {
        return Descend(style.Quality, MostDropForJpeg, goal.MostBytes, Encode);

        byte[] Encode(int quality) =>
            JpegEncoder.Encode(pixels, quality == style.Quality ? style : style.Coarser(quality), profile, Cancellation);
    }

    private byte[] AsWebP(int quality, double share) =>
        Descend(Math.Min(quality, HighestWebPQuality), MostDropForWebP, goal.MostBytes * share, lower => At(lower));

    private byte[] At(int? quality) => goal.Format.Encode(pixels, quality, profile, Cancellation);
}
