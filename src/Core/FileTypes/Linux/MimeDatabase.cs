namespace ImageAssets.FileTypes.Linux;

/// <summary>The files that update-mime-database writes, as the Shared MIME-info Database specification describes them.</summary>
/// <param name="dataFolders">The XDG data folders, the most important first.</param>
internal sealed class MimeDatabase(List<string> dataFolders)
{
    private List<MimeGlob> Globs => field ??= ReadGlobs();

    private Dictionary<string, string> TypesByAlias => field ??= ReadPairs("aliases", ' ');

    public bool IsEmpty => Globs.Count == 0;

    /// <summary>The type that a file has by its name alone. Null if no pattern matches.</summary>
    public string? TypeOf(string fileName) => Globs
        .Where(glob => glob.Matches(fileName))
        .OrderByDescending(glob => glob.IsLiteral)
        .ThenByDescending(glob => glob.Weight)
        .ThenByDescending(glob => glob.Pattern.Length)
        .ThenByDescending(glob => glob.MatchesInCase(fileName))
        .FirstOrDefault()?.Type;

    /// <summary>The names that a theme may have a type's icon under, the most specific first.</summary>
    public List<string> IconNames(string type)
    {
        // A theme may still use what the type was called before.
        var aliases = TypesByAlias.Where(pair => pair.Value == type).Select(pair => pair.Key);
        string[] typeNames = [type, .. aliases];
        var ownIcons = ReadPairs("icons", ':');
        var genericIcons = ReadPairs("generic-icons", ':');
        var mediaType = type.Split('/')[0];
        string?[] names =
        [
            .. typeNames.Select(name => ownIcons.GetValueOrDefault(name)),
            .. typeNames.Select(name => name.Replace('/', '-')),
            .. typeNames.Select(name => genericIcons.GetValueOrDefault(name)),
            $"{mediaType}-x-generic",
        ];
        return [.. names.OfType<string>().Distinct()];
    }

    private static IEnumerable<string> Lines(string dataFolder, string name)
    {
        var text = DesktopFile.Text(Path.Combine(dataFolder, "mime", name));
        return text.Split('\n', StringSplitOptions.TrimEntries).Where(line => !line.StartsWith('#'));
    }

    private List<MimeGlob> ReadGlobs()
    {
        var globs = new List<MimeGlob>();
        var droppedTypes = new HashSet<string>();
        foreach (var folder in dataFolders)
        {
            var lines = Lines(folder, "globs2").Select(MimeGlob.Parse).OfType<MimeGlob>().Select(WithoutAlias).ToList();

            // For old readers, a case-sensitive pattern is written a second time without its flag.
            var patterns = lines.OrderByDescending(glob => glob.IsCaseSensitive).DistinctBy(glob => (glob.Type, glob.Pattern));
            globs.AddRange(patterns.Where(glob => !glob.DropsOthers && !droppedTypes.Contains(glob.Type)));
            droppedTypes.UnionWith(lines.Where(glob => glob.DropsOthers).Select(glob => glob.Type));
        }

        return globs;
    }

    private MimeGlob WithoutAlias(MimeGlob glob) =>
        TypesByAlias.TryGetValue(glob.Type, out var type) ? glob with { Type = type } : glob;

    private Dictionary<string, string> ReadPairs(string name, char separator)
    {
        var pairs = new Dictionary<string, string>();
        foreach (var line in dataFolders.SelectMany(folder => Lines(folder, name)))
        {
            if (line.Split(separator, 2) is [var key, var value])
            {
                pairs.TryAdd(key, value);
            }
        }

        return pairs;
    }
}
