namespace ImageAssets.Values;

/// <summary>The ranges of options, for callers of the library. Settings that are typed are held to the same ones.</summary>
internal static class Allowed
{
    /// <summary>An ICO's directory has one byte for a side, in which 0 means 256.</summary>
    public const int LargestIconSide = 256;
    public const double LargestPadding = 49;
    public const int HighestQuality = 100;

    public static bool IsBitDepth(long depth) => depth is 1 or 4 or 8 or 24 or 32;

    public static int BitDepth(int depth)
    {
        if (!IsBitDepth(depth))
        {
            throw Refusal($"A bit depth cannot be {depth}. Use 1, 4, 8, 24 or 32.");
        }

        return depth;
    }

    public static int IconSide(int side)
    {
        if (side is < 1 or > LargestIconSide)
        {
            throw Refusal($"An icon's entry cannot be {side} pixels wide or high. ICO allows 1 to {LargestIconSide}.");
        }

        return side;
    }

    public static Hotspot? Hotspot(Hotspot? hotspot, int width, int height)
    {
        if (hotspot is var (x, y) && (x < 0 || y < 0 || x >= width || y >= height))
        {
            throw Refusal($"The hotspot cannot be {x},{y}. Use a pixel of the {width}x{height} image, counted from 0.");
        }

        return hotspot;
    }

    public static void Padding(double percent)
    {
        if (percent is not (>= 0 and <= LargestPadding))
        {
            throw Refusal($"The padding cannot be {percent}. Use a percentage from 0 to {LargestPadding}.");
        }
    }

    public static void Sizes(PixelSize? bounds, IReadOnlyCollection<int> widths)
    {
        if (bounds is { Width: < 1 } or { Height: < 1 } || (widths.Count > 0 && widths.Min() < 1))
        {
            throw Refusal($"A size to scale to cannot be below 1 pixel.");
        }
    }

    public static void Quality(int? quality)
    {
        if (quality is < 1 or > HighestQuality)
        {
            throw Refusal($"The quality cannot be {quality}. Use 1 to {HighestQuality}.");
        }
    }

    public static InvalidImageInputException Refusal(FormattableString message) =>
        new(Codes.BadSetting, FormattableString.Invariant(message));
}
