using System.Globalization;
using ImageAssets.Findings;
using ImageAssets.Generation;
using ImageAssets.Values;

namespace ImageAssets.Settings;

/// <summary>A choice for all sizes, and the sizes that have another.</summary>
internal sealed class PerSize<T>
    where T : struct
{
    public T? Usual { get; set; }

    public Dictionary<int, T> BySize { get; } = [];
}

/// <summary>The further ways to read a <see cref="SettingValue"/> that icons need.</summary>
internal static class IconValues
{
    public const string ColourChoice = "a colour such as #1E90FF, #1E90FF80 or white";

    private const int LargestSide = 4096;

    public static string PlatformNames => Wording.List(IconPlatforms.All.Select(platform => platform.Name));

    public static IconFormats Platforms(this SettingValue value)
    {
        var platforms = Array.ConvertAll(value.Words, IconPlatforms.Named);
        if (platforms.Length == 0 || platforms.Contains(null))
        {
            value.Refuse($"any of {PlatformNames}");
            return IconFormats.Ico;
        }

        return IconPlatforms.FormatsOf(platforms!);
    }

    public static IconSizes Sizes(this SettingValue value)
    {
        const string Choice = "sizes from 1 to 256, which is the most that ICO allows, "
            + "or windows, classic, source, halves, pow2-nearest, pow2-larger or pow2-smaller";
        return value.Require(ParseSizes(value.Words), Choice) ?? IconSizes.Windows;
    }

    public static ImageFit Fit(this SettingValue value) => value.OneOf("contain", "cover", "stretch") switch
    {
        "cover" => ImageFit.Cover,
        "stretch" => ImageFit.Stretch,
        _ => ImageFit.Contain,
    };

    public static IconOptions WithFilters(this IconOptions options, SettingValue value)
    {
        const string Choice = "lanczos, bicubic, box or nearest; for one size, as in lanczos;16=nearest";
        var filters = value.Require(ParsePerSize(value.Text, FilterNamed), Choice);
        return options with { Filter = filters?.Usual ?? ResizeFilter.Lanczos, FilterBySize = filters?.BySize };
    }

    public static IconOptions WithEncodings(this IconOptions options, SettingValue value)
    {
        const string Choice = "auto, png or bmp; for one size, as in auto;48=png";
        var encodings = value.Require(ParsePerSize(value.Text, EncodingNamed), Choice);
        return options with { Encoding = encodings?.Usual ?? IconEncoding.Auto, EncodingBySize = encodings?.BySize };
    }

    public static int[] BitDepths(this SettingValue value)
    {
        var depths = Array.ConvertAll(value.Words, word => (int)(TypedText.Whole(word, 1, int.MaxValue) ?? 0));
        if (depths.Length == 0 || !Array.TrueForAll(depths, depth => Allowed.IsBitDepth(depth)))
        {
            value.Refuse("any of 1, 4, 8, 24 and 32");
        }

        return depths;
    }

    public static Hotspot? Hotspot(this SettingValue value)
    {
        var numbers = Array.ConvertAll(value.Words, word => TypedText.Whole(word, 0, int.MaxValue));
        if (numbers is [{ } x, { } y])
        {
            return new Hotspot((int)x, (int)y);
        }

        value.Refuse("x,y in the source's pixels");
        return null;
    }

    /// <summary>Null for <c>none</c>.</summary>
    public static Rgba? Colour(this SettingValue value)
    {
        if (!TryColour(value.Text, out var colour))
        {
            value.Refuse(ColourChoice);
        }

        return colour;
    }

    public static bool TryColour(string text, out Rgba? colour)
    {
        colour = HexColour(text) ?? NamedColour(text);
        return colour is not null || text.Equals("none", StringComparison.OrdinalIgnoreCase);
    }

    private static IconSizes? ParseSizes(string[] words)
    {
        IconSizes? all = null;
        foreach (var word in words)
        {
            var sizes = IconSizes.Named(word.ToLowerInvariant());
            if (sizes is null && TypedText.Side(word, Allowed.LargestIconSide) is { } side)
            {
                sizes = IconSizes.Of(side);
            }

            if (sizes is null)
            {
                return null;
            }

            all = all is null ? sizes : all.And(sizes);
        }

        return all;
    }

    private static ResizeFilter? FilterNamed(string name) => name switch
    {
        "lanczos" => ResizeFilter.Lanczos,
        "bicubic" => ResizeFilter.Bicubic,
        "box" => ResizeFilter.Box,
        "nearest" => ResizeFilter.Nearest,
        _ => null,
    };

    private static IconEncoding? EncodingNamed(string name) => name switch
    {
        "auto" => IconEncoding.Auto,
        "png" => IconEncoding.Png,
        "bmp" => IconEncoding.Bmp,
        _ => null,
    };

    /// <summary>Reads a list such as <c>lanczos;16=nearest</c>. Null if a word is wrong, or contradicts another.</summary>
    private static PerSize<T>? ParsePerSize<T>(string text, Func<string, T?> named)
        where T : struct
    {
        var chosen = new PerSize<T>();
        var withoutSpacesAtEquals = string.Join('=', text.Split('=', StringSplitOptions.TrimEntries));
        foreach (var word in TypedText.Words(withoutSpacesAtEquals))
        {
            var parts = word.Split('=');
            if (parts.Length > 2 || named(parts[^1].ToLowerInvariant()) is not { } choice)
            {
                return null;
            }

            var isAccepted = parts.Length == 1 ? ChooseUsual(chosen, choice) : ChooseForSize(chosen, parts[0], choice);
            if (!isAccepted)
            {
                return null;
            }
        }

        return chosen;
    }

    private static bool ChooseUsual<T>(PerSize<T> chosen, T choice)
        where T : struct
    {
        chosen.Usual ??= choice;
        return chosen.Usual.Value.Equals(choice);
    }

    private static bool ChooseForSize<T>(PerSize<T> chosen, string size, T choice)
        where T : struct
    {
        if (TypedText.Side(size, LargestSide) is not { } side)
        {
            return false;
        }

        chosen.BySize.TryAdd(side, choice);
        return chosen.BySize[side].Equals(choice);
    }

    // As in CSS, alpha comes last, and a short form doubles each digit.
    private static Rgba? HexColour(string text)
    {
        var digits = text.TrimStart('#');
        if (digits.Length is 3 or 4)
        {
            digits = string.Concat(digits.Select(digit => $"{digit}{digit}"));
        }

        var withAlpha = digits.Length == 6 ? digits + "FF" : digits;
        var isHex = uint.TryParse(withAlpha, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value);
        if (!isHex || withAlpha.Length != 8)
        {
            return null;
        }

        return new Rgba(R: (byte)(value >> 24), G: (byte)(value >> 16), B: (byte)(value >> 8), A: (byte)value);
    }

    private static Rgba? NamedColour(string text)
    {
        var named = System.Drawing.Color.FromName(text.ToLowerInvariant().Replace("grey", "gray", StringComparison.Ordinal));
        return named is { IsKnownColor: true, IsSystemColor: false } ? new Rgba(named.R, named.G, named.B, named.A) : null;
    }
}
