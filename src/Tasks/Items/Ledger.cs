using System.Globalization;
using System.Text;
using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Items;

/// <summary>
/// What the hooks of one build have judged and logged, so that nothing is done or said twice. MSBuild keeps this object only
/// where the tasks share a process. So each hook also hands on its news as the text of one item.
/// </summary>
internal sealed class Ledger
{
    private const string News = "News";
    private const string AssetRecord = "asset";
    private const string LinkRecord = "link";
    private const string WeightRecord = "weight";
    private const string IconRecord = "icon";

    private readonly Dictionary<string, Asset> assets = new(PathKeys.Comparer);
    private readonly Dictionary<string, string> sourcesOfCopies = new(PathKeys.Comparer);
    private readonly HashSet<Asset> changed = [];
    private readonly Dictionary<string, (string Name, long Bytes)> weights = new(PathKeys.Comparer);

    // Visual Studio writes a link in any letter case.
    private readonly Dictionary<string, string> icons = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, HashSet<string>> clearPlaces = [];
    private StringBuilder news = new();

    public HashSet<Diagnostic> Logged { get; } = [];

    /// <summary>The files that count towards the total budget, where there is one.</summary>
    public List<(string Name, long Bytes)> Weights => [.. weights.Values];

    public static Ledger From(ITaskItem[] items, IBuildEngine4? engine)
    {
        var key = items.LastOrDefault()?.ItemSpec ?? "";
        if (engine?.GetRegisteredTaskObject(key, RegisteredTaskObjectLifetime.Build) is Ledger kept)
        {
            return kept;
        }

        var ledger = new Ledger();
        Array.ForEach(items, item => Wire.Records(item.GetMetadata(News)).ForEach(ledger.Read));
        return ledger;
    }

    public Asset? Find(string source) => assets.TryGetValue(source, out var asset) ? asset : null;

    /// <summary>The file that a copy is made from, or else the file itself.</summary>
    public string SourceOf(string file) => sourcesOfCopies.TryGetValue(file, out var source) ? source : file;

    /// <summary>The places in a folder at which a hook has found no file of ours. It only spares a second look.</summary>
    public HashSet<string> ClearPlacesIn(string folder)
    {
        if (!clearPlaces.TryGetValue(folder, out var places))
        {
            places = [];
            clearPlaces[folder] = places;
        }

        return places;
    }

    public void Add(Asset asset)
    {
        assets[asset.Path] = asset;
        changed.Add(asset);
    }

    public void SetCopy(Asset asset, string copy)
    {
        asset.Copy = copy;
        sourcesOfCopies[copy] = asset.Path;
        changed.Add(asset);
    }

    /// <summary>The generated file whose target path, taken from the project's folder, is this place.</summary>
    public string? IconAt(string place) => icons.TryGetValue(place, out var file) ? file : null;

    public void AddIcon(string place, string file)
    {
        icons[place] = file;
        news.AppendRecord(IconRecord, place, file);
    }

    public void SetWeight(string file, string name, long bytes)
    {
        weights[file] = (name, bytes);
        news.AppendRecord(WeightRecord, file, name, bytes.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>Returns the item that tells the later hooks what this one has done, if it has done anything.</summary>
    public ITaskItem[] HandOn(List<Diagnostic> logged, IBuildEngine4? engine)
    {
        logged.ForEach(diagnostic => diagnostic.AppendTo(news));
        foreach (var asset in changed)
        {
            var uses = Text((int)asset.Uses);
            var verdict = Text((int)asset.Verdict);
            news.AppendRecord(AssetRecord, asset.Path, uses, verdict, asset.Stamp, asset.Content, asset.Copy ?? "");
            asset.Links.ForEach(link => news.AppendRecord(LinkRecord, asset.Path, link));
        }

        if (news.Length == 0)
        {
            return [];
        }

        var item = TaskItems.For(Guid.NewGuid().ToString("N"));
        item.Set(News, news.ToString());

        // Clear would take a new buffer of the same size.
        news = new StringBuilder();
        changed.Clear();
        engine?.RegisterTaskObject(item.ItemSpec, this, RegisteredTaskObjectLifetime.Build, allowEarlyCollection: true);
        return [item];
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private void Read(string[] record)
    {
        if (record is [AssetRecord, var path, var uses, var verdict, var stamp, var content, var copy])
        {
            assets[path] = new Asset(path)
            {
                Uses = (Uses)Number(uses),
                Verdict = (Verdict)Number(verdict),
                Stamp = stamp,
                Content = content,
                Copy = copy.Length > 0 ? copy : null,
            };
            sourcesOfCopies[copy] = path;
        }
        else if (record is [LinkRecord, var resx, var link])
        {
            assets[resx].Links.Add(link);
        }
        else if (record is [IconRecord, var place, var icon])
        {
            icons[place] = icon;
        }
        else if (record is [WeightRecord, var file, var name, var bytes])
        {
            weights[file] = (name, long.Parse(bytes, CultureInfo.InvariantCulture));
        }
        else if (Diagnostic.From(record) is { } diagnostic)
        {
            Logged.Add(diagnostic);
        }
    }
}
