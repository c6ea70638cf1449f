using ImageAssets.Generation;
using ImageAssets.Values;

namespace ImageAssets.Settings;

/// <summary>Reads the settings that can have another value for one format, as in <c>0;ios=8</c>, and an icon's layers.</summary>
internal static class LookValues
{
    public const string LayerNames = "background, monochrome, dark or tinted";

    private delegate bool Parser<T>(string text, out T value);

    public static IconOptions WithPaddings(this IconOptions options, SettingValue value)
    {
        const string Choice = "a percentage from 0 to 49; for one format, as in 0;ios=8";
        var (usual, byFormat) = ReadPerFormat<double>(value, TryPadding, Choice);
        return options with { Padding = usual, PaddingByFormat = byFormat };
    }

    public static IconOptions WithBackgrounds(this IconOptions options, SettingValue value)
    {
        const string Choice = $"{IconValues.ColourChoice}; for one format, as in none;ios=white";
        var (usual, byFormat) = ReadPerFormat<Rgba?>(value, IconValues.TryColour, Choice);
        return options with { Background = usual, BackgroundByFormat = byFormat };
    }

    public static IconOptions WithShapes(this IconOptions options, SettingValue value)
    {
        const string Choice = "none, macos or circle; for one format, as in icns=macos";
        var (usual, byFormat) = ReadPerFormat<IconShape>(value, TryName, Choice);
        return options with { Shape = usual, ShapeByFormat = byFormat };
    }

    /// <summary>Null if the name is none of <see cref="LayerNames"/>.</summary>
    public static IconLayer? LayerNamed(string name) => TryName(name.Trim(), out IconLayer layer) ? layer : null;

    private static bool TryPadding(string text, out double percent)
    {
        var number = TypedText.Fraction(text.TrimEnd('%'));
        percent = number ?? 0;
        return number <= Allowed.LargestPadding;
    }

    // Enum.TryParse also takes numbers and lists.
    private static bool TryName<T>(string text, out T value)
        where T : struct, Enum => Enum.TryParse(text, ignoreCase: true, out value) && text.All(char.IsAsciiLetter);

    private static (T? Usual, Dictionary<IconFormats, T> ByFormat) ReadPerFormat<T>(
        SettingValue value, Parser<T> parse, string allowed)
    {
        // No format stands for all of them.
        const IconFormats Every = 0;
        var chosen = new Dictionary<IconFormats, T>();
        var tight = string.Join('=', value.Text.Replace(" %", "%").Split('=', StringSplitOptions.TrimEntries));
        foreach (var word in TypedText.Words(tight))
        {
            var parts = word.Split('=');
            var format = parts.Length == 1 ? Every : IconPlatforms.Named(parts[0])?.Format;
            var isRead = parse(parts[^1], out var choice) && parts.Length <= 2;
            if (!isRead || format is null || !Equals(chosen.GetValueOrDefault(format.Value, choice), choice))
            {
                value.Refuse(allowed);
                break;
            }

            chosen[format.Value] = choice;
        }

        chosen.Remove(Every, out var usual);
        return (usual, chosen);
    }
}
