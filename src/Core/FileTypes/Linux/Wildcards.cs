namespace ImageAssets.FileTypes.Linux;

/// <summary>The patterns of fnmatch: <c>*</c>, <c>?</c>, <c>[a-z]</c> and <c>[!a-z]</c>. Letter case matters.</summary>
internal static class Wildcards
{
    public static bool AreIn(string pattern) => pattern.AsSpan().ContainsAny('*', '?', '[');

    public static bool Match(string pattern, string name)
    {
        var inPattern = 0;
        var inName = 0;

        // After a mismatch, the last star takes one more letter. No earlier star need be tried again.
        var afterStar = -1;
        var starEnd = 0;
        while (inName < name.Length)
        {
            var rest = pattern.AsSpan(inPattern);
            if (rest.StartsWith("*"))
            {
                inPattern++;
                afterStar = inPattern;
                starEnd = inName;
            }
            else if (MatchLetter(rest, name[inName]) is { } length)
            {
                inPattern += length;
                inName++;
            }
            else if (afterStar >= 0)
            {
                starEnd++;
                inName = starEnd;
                inPattern = afterStar;
            }
            else
            {
                return false;
            }
        }

        return !pattern.AsSpan(inPattern).ContainsAnyExcept('*');
    }

    /// <summary>How much of the pattern's start stands for the letter. Null if it does not match.</summary>
    private static int? MatchLetter(ReadOnlySpan<char> pattern, char letter)
    {
        if (pattern.IsEmpty)
        {
            return null;
        }

        var setEnd = pattern[0] == '[' ? pattern.IndexOf(']') : -1;
        if (setEnd > 1)
        {
            return IsInSet(pattern[1..setEnd], letter) ? setEnd + 1 : null;
        }

        return pattern[0] == '?' || pattern[0] == letter ? 1 : null;
    }

    private static bool IsInSet(ReadOnlySpan<char> set, char letter)
    {
        var isNegated = set[0] is '!' or '^';
        var rest = isNegated ? set[1..] : set;
        while (!rest.IsEmpty)
        {
            var member = rest is [_, '-', _, ..] ? rest[.."a-z".Length] : rest[..1];
            if (letter >= member[0] && letter <= member[^1])
            {
                return !isNegated;
            }

            rest = rest[member.Length..];
        }

        return isNegated;
    }
}
