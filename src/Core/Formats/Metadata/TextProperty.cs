using System.Text;
using System.Text.RegularExpressions;

namespace ImageAssets.Formats.Metadata;

/// <summary>
/// An XML element or attribute, or a JSON member. It is read from its name outwards, since the text around it is often padded,
/// cut or malformed. <paramref name="Removable"/> is what can go without harm to that text.
/// </summary>
internal sealed partial record TextProperty(string Name, Range Value, Range Removable, bool IsJson)
{
    /// <summary>The most bytes that are read for one property.</summary>
    public const int Reach = 1024;

    private const int LongestName = 128;

    /// <summary>The property whose name has a letter at this offset; null if that is no property's name.</summary>
    public static TextProperty? Around(ReadOnlySpan<byte> text, int offset)
    {
        var nameStart = offset;
        while (nameStart > 0 && offset - nameStart < LongestName && IsNameLetter(text[nameStart - 1]))
        {
            nameStart--;
        }

        // The letter before a name tells what kind of property it is.
        var start = Math.Max(0, nameStart - 1);
        var window = Encoding.Latin1.GetString(text.Slice(start, Math.Min(Reach, text.Length - start)));
        var match = Forms().Match(window);
        if (!match.Success)
        {
            return null;
        }

        var value = match.Groups["value"];
        var whole = match.Groups["whole"];
        var removable = whole.Success ? whole : value;
        return new TextProperty(match.Groups["name"].Value, RangeOf(value), RangeOf(removable), match.Groups["json"].Success);

        Range RangeOf(Group group) => new(start + group.Index, start + group.Index + group.Length);
    }

    private static bool IsNameLetter(byte letter) =>
        char.IsAsciiLetterOrDigit((char)letter) || !Ascii.IsValid(letter) || (char)letter is ':' or '-' or '_' or '.';

    // An element, one whose end is out of reach, an attribute, and a member.
    [GeneratedRegex("""
        \A(?:
            (?<whole> < (?<name>(?>[^\s<>/="']+)) (?>[^<>]*) (?<!/)> (?<value>.*?) </\k<name>\s*> )
          | < (?<name>(?>[^\s<>/="']+)) (?>[^<>]*) (?<!/)> (?<value>(?>[^<&\x80-\xFF]*))
          | [ \t\r\n] (?<whole> (?<name>(?>[^\s<>/="']+)) \s*=\s* (?<value>"[^"<]*"|'[^'<]*') )
          | (?<json>") (?<name>(?>[^\s<>/="']+)) "\s*:\s* (?<value>"[^"<\\]*"|-?[0-9][-+0-9.eE]*)
        )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline | RegexOptions.CultureInvariant)]
    private static partial Regex Forms();
}
