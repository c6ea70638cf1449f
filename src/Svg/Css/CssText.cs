using System.Globalization;
using System.Text;

namespace ImageAssets.Svg.Css;

/// <summary>Takes CSS apart at its top level: outside strings, escapes and brackets (CSS Syntax 3).</summary>
internal static class CssText
{
    // The readers recurse into brackets, so they are given nothing deeper.
    private const int DeepestNesting = 32;

    public static bool NestsTooDeeply(string text)
    {
        var depth = 0;
        for (var at = 0; at < text.Length && depth <= DeepestNesting; at = EndOfAtom(text, at))
        {
            depth = Math.Max(0, depth + DepthChange(text[at]));
        }

        return depth > DeepestNesting;
    }

    /// <summary>A comment's line breaks stay, so that lines can still be counted.</summary>
    public static string WithoutComments(string text)
    {
        var result = new StringBuilder(text.Length);
        var at = 0;
        while (at < text.Length)
        {
            var end = EndOfAtom(text, at);
            if (text.AsSpan(at).StartsWith("/*"))
            {
                var close = text.IndexOf("*/", at + "/*".Length, StringComparison.Ordinal);
                end = close < 0 ? text.Length : close + "*/".Length;
                result.Append('\n', text.AsSpan(at, end - at).Count('\n'));
            }
            else
            {
                result.Append(text, at, end - at);
            }

            at = end;
        }

        return result.ToString();
    }

    /// <summary>The first of these characters at the top level, or else the text's length.</summary>
    public static int Find(string text, int start, string characters)
    {
        var depth = 0;
        for (var at = start; at < text.Length; at = EndOfAtom(text, at))
        {
            if (depth == 0 && characters.Contains(text[at]))
            {
                return at;
            }

            depth = Math.Max(0, depth + DepthChange(text[at]));
        }

        return text.Length;
    }

    public static List<string> Split(string text, string separators)
    {
        var parts = new List<string>();
        var start = 0;
        while (start <= text.Length)
        {
            var end = Find(text, start, separators);
            parts.Add(text[start..end].Trim());
            start = end + 1;
        }

        return parts;
    }

    public static List<string> Words(string text) => Split(text, " \t\r\n\f").FindAll(word => word.Length > 0);

    public static string Unquoted(string text) => text.Trim().Trim('"', '\'');

    /// <summary>A number with no exponent, which every part of the renderer reads.</summary>
    public static string Number(double value) => value.ToString("0.#########", CultureInfo.InvariantCulture);

    public static bool IsNameCharacter(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or > '\x7F';

    /// <summary>The index after a string, an escape or one character.</summary>
    public static int EndOfAtom(string text, int start)
    {
        var first = text[start];
        if (first is not ('"' or '\''))
        {
            return Math.Min(text.Length, start + LengthOf(first));
        }

        var at = start + 1;
        while (at < text.Length && text[at] != first && text[at] != '\n')
        {
            at += LengthOf(text[at]);
        }

        return Math.Min(text.Length, at + 1);
    }

    private static int LengthOf(char letter) => letter == '\\' ? 2 : 1;

    private static int DepthChange(char letter) => letter switch
    {
        '(' or '[' or '{' => 1,
        ')' or ']' or '}' => -1,
        _ => 0,
    };
}
