using System.IO.Hashing;

namespace ImageAssets.Svg.Drawing;

/// <summary>What an SVG shows that the renderer fits to whole pixels, and so loses at a small size.</summary>
internal sealed class FineDetail
{
    public bool HasThinEffects { get; set; }

    public bool HasText { get; set; }

    public bool HasSmoothBitmaps { get; set; }

    /// <summary>The keys of the bitmaps whose pixels are to stay square.</summary>
    public HashSet<string> PixelatedBitmaps { get; } = [];

    public bool HasBitmaps => HasSmoothBitmaps || PixelatedBitmaps.Count > 0;

    public static string KeyOf(ReadOnlySpan<byte> bitmap) => Convert.ToHexString(XxHash128.Hash(bitmap));

    public void Add(FineDetail other)
    {
        HasThinEffects |= other.HasThinEffects;
        HasText |= other.HasText;
        HasSmoothBitmaps |= other.HasSmoothBitmaps;
        PixelatedBitmaps.UnionWith(other.PixelatedBitmaps);
    }
}
