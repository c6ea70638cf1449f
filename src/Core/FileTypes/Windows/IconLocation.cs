using System.Globalization;
using System.Text;

namespace ImageAssets.FileTypes.Windows;

/// <summary>A <c>DefaultIcon</c> value, such as <c>"%SystemRoot%\System32\imageres.dll",-102</c>.</summary>
/// <param name="File">A path, or a name for the system to search for.</param>
/// <param name="Index">The icon's place in the file, counted from 0; or if negative, its resource's number.</param>
internal sealed record IconLocation(string File, int Index)
{
    /// <summary>Whether each file of the type shows its own icon, as a program does.</summary>
    public bool IsTheFileItself => File is "%1" or "%L" or "%l";

    /// <summary>Null for <c>@{package?resource}</c>, which only Windows can resolve, from a packaged app's index.</summary>
    public static IconLocation? Parse(string value, Func<string, string?> variable)
    {
        // No path holds a quote, and installers put them around the path or around the whole value.
        var text = value.Replace("\"", "", StringComparison.Ordinal).Trim();
        if (text.StartsWith("@{", StringComparison.Ordinal))
        {
            return null;
        }

        var file = text.TrimStart('@');
        var index = 0;
        var comma = file.LastIndexOf(',');
        if (comma >= 0 && ParseIndex(file[(comma + 1)..]) is { } stated)
        {
            index = stated;
            file = file[..comma].TrimEnd();
        }

        return new IconLocation(Expand(file, variable), index);
    }

    /// <summary>Null if the text is no index, so that the comma before it belongs to the path.</summary>
    private static int? ParseIndex(string text)
    {
        if (text.Length == 0)
        {
            return 0;
        }

        return int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var index) ? index : null;
    }

    /// <summary>Replaces each <c>%NAME%</c>. As in Windows, one that is not set stays as it is.</summary>
    private static string Expand(string text, Func<string, string?> variable)
    {
        var parts = text.Split('%');
        var expanded = new StringBuilder(parts[0]);
        for (var i = 1; i < parts.Length; i++)
        {
            var isEnclosed = i + 1 < parts.Length && parts[i].Length > 0;
            if (isEnclosed && variable(parts[i]) is { } value)
            {
                // The next part follows the closing sign, so it is no name.
                i++;
                expanded.Append(value).Append(parts[i]);
            }
            else
            {
                expanded.Append('%').Append(parts[i]);
            }
        }

        return expanded.ToString();
    }
}
