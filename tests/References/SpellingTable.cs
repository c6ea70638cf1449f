using System.Text.RegularExpressions;

namespace ImageAssets.Tests.References;

/// <summary>Ways to write some names, one to a line of markup, to hold our answers against a real loader's.</summary>
internal sealed class SpellingTable
{
    /// <summary>The file's first line opens its root.</summary>
    private const int FirstLine = 2;

    public SpellingTable(string[] prefixes, string[] names) =>
        Rows = [.. prefixes.SelectMany(prefix => names.SelectMany(Variants).Select(name => prefix + name)).Distinct()];

    public string[] Rows { get; }

    public string Markup(string open, Func<int, string, string> row, string close) =>
        string.Join('\n', [open, .. Rows.Select((spelling, index) => row(index, spelling)), close]);

    /// <summary>We warn of just the rows that the loader fails, apart from those that cannot be proved.</summary>
    public void AssertAgrees(Ran build, string file, IEnumerable<bool> loads, Func<string, bool> isUnprovable = null)
    {
        var warnings = Regex.Matches(build.Output, Regex.Escape(file) + @"\((\d+),\d+\): warning IMG600\d");
        var warned = warnings.Select(warning => int.Parse(warning.Groups[1].Value, provider: null) - FirstLine).ToHashSet();
        Assert.True(warned.Count > 0, build.Output);
        var answers = loads.ToArray();
        var wrong = new List<string>();
        foreach (var (index, row) in Rows.Index())
        {
            if (answers[index] == warned.Contains(index) && (answers[index] || isUnprovable?.Invoke(row) != true))
            {
                wrong.Add($"{row} {(answers[index] ? "loads, and we warn" : "fails, and we are silent")}");
            }
        }

        var counts = $"{Rows.Length} rows, {answers.Count(loaded => loaded)} load, {warned.Count} warned";
        TestContext.Current.SendDiagnosticMessage($"{file}: {counts}");
        Assert.True(wrong.Count == 0, $"In {file}:\n{string.Join('\n', wrong)}");
        Assert.Contains(true, answers);
    }

    private static string[] Variants(string name) =>
    [
        name,
        name.ToUpperInvariant(),
        name.Replace('/', '\\'),
        string.Join('/', name.Split('/').Select(Uri.EscapeDataString)).Replace("%3F", "?"),
        "./" + name,
        "other/../" + name,
    ];
}
