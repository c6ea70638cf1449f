using ImageAssets.Values;

namespace ImageAssets.FileTypes.Linux;

/// <summary>A line of <c>globs2</c>: <c>weight:type:pattern</c>, and perhaps <c>:flags</c>.</summary>
internal sealed record MimeGlob(int Weight, string Type, string Pattern, bool IsCaseSensitive)
{
    private const int HighestWeight = 100;

    /// <summary>Whether the line drops the patterns that less important folders have for its type.</summary>
    public bool DropsOthers => Pattern == "__NOGLOBS__";

    public bool IsLiteral => !Wildcards.AreIn(Pattern);

    /// <summary>Null for a line of another form.</summary>
    public static MimeGlob? Parse(string line)
    {
        if (line.Split(':') is not [var weightText, var type, var pattern, .. var rest])
        {
            return null;
        }

        if (TypedText.Whole(weightText, 0, HighestWeight) is not { } weight)
        {
            return null;
        }

        var isCaseSensitive = rest is [var flags, ..] && flags.Split(',').Contains("cs");
        return new MimeGlob((int)weight, type, pattern, isCaseSensitive);
    }

    public bool Matches(string fileName) =>
        IsCaseSensitive ? MatchesInCase(fileName) : Wildcards.Match(Pattern.ToLowerInvariant(), fileName.ToLowerInvariant());

    public bool MatchesInCase(string fileName) => Wildcards.Match(Pattern, fileName);
}
