using ImageAssets.Formats;

namespace ImageAssets.Checking.Encoding;

/// <summary>The file that pixels are to become.</summary>
/// <param name="Format">Its format.</param>
/// <param name="Quality">What the user has asked for. With none, the file follows its source.</param>
/// <param name="MostBytes">What it should not exceed, as far as that can be had with no visible loss.</param>
/// <param name="KeepsColourType">Whether a PNG must gain no palette, and keep its alpha channel.</param>
internal sealed record EncodingGoal(
    FormatHandler Format, int? Quality, long MostBytes = long.MaxValue, bool KeepsColourType = false)
{
    /// <summary>Whether the file will have exactly the pixels that it is given.</summary>
    public bool IsLossless(VerifiedImage source) => Format.Format switch
    {
        ImageFormat.Png => true,
        ImageFormat.WebP => Quality is null && !source.Format.IsLossy(source.Data),
        _ => false,
    };

    /// <summary>All that the file depends on, for its key in the cache.</summary>
    public override string ToString() => FormattableString.Invariant($"{Format.Id} {Quality} {MostBytes} {KeepsColourType}");
}
