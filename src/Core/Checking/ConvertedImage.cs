using ImageAssets.Caching;
using static System.Text.Encoding;

namespace ImageAssets.Checking;

/// <summary>A file that was encoded again.</summary>
/// <param name="Data">The file.</param>
/// <param name="ColourObstacle">What its source had that could be neither kept nor converted, such as "HDR colours".</param>
internal sealed record ConvertedImage(byte[] Data, string? ColourObstacle = null)
{
    /// <summary>Takes the file from the cache, where it follows its obstacle and a zero, or else makes it.</summary>
    public static ConvertedImage Recall(
        ResultCache cache, VerifiedImage source, FormattableString work, Func<ConvertedImage> make)
    {
        var kept = cache.Recall(source.Data.Span, work, () => make().ToBytes()).Span;
        var end = kept.IndexOf((byte)0);
        return new ConvertedImage(kept[(end + 1)..].ToArray(), end == 0 ? null : UTF8.GetString(kept[..end]));
    }

    /// <summary>The warning that its colours differ from its source's, or nothing.</summary>
    public IEnumerable<Finding> Warnings()
    {
        if (ColourObstacle is not null)
        {
            var message = $"The image has {ColourObstacle}. That cannot be converted to sRGB here, "
                + "so the colours of its copy will shift. Convert the image to sRGB.";
            yield return Finding.Warning(Codes.NotSrgb, message);
        }
    }

    private byte[] ToBytes() => [.. UTF8.GetBytes(ColourObstacle ?? ""), 0, .. Data];
}
