using System.Text;
using ImageAssets.Protocol;
using ImageAssets.Tasks.Project;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace ImageAssets.Tasks.Items;

/// <summary>
/// What the passes of one build have seen, so that no file is checked or reported twice. Each pass adds one item with all
/// its files in one text: an item for each file would be handed to every gate, and written to every detailed log.
/// </summary>
internal sealed class SeenFiles
{
    private const string Metadata = "Files";

    private readonly IBuildEngine4? engine;
    private readonly List<Pass> passes = [];

    public SeenFiles(IBuildEngine engine, ITaskItem[] earlier)
    {
        this.engine = engine as IBuildEngine4;
        foreach (var item in earlier)
        {
            // MSBuild keeps a task's objects only where the tasks of a project run in one process.
            var kept = this.engine?.GetRegisteredTaskObject(item.ItemSpec, RegisteredTaskObjectLifetime.Build) as Pass;
            passes.Add(kept ?? new Pass(Wire.Records(item.GetMetadata(Metadata))));
        }
    }

    /// <summary>The file names of the copies, which are those of their sources too.</summary>
    public HashSet<string> NamesOfCopies() =>
        new(passes.SelectMany(pass => pass.SourceByCopy.Keys).Select(ImageNames.FileNameOf), StringComparer.OrdinalIgnoreCase);

    /// <summary>Adds what a pass has seen, and returns the item that tells the later ones.</summary>
    public ITaskItem Add(List<Asset> assets)
    {
        var records = assets.ConvertAll(RecordOf);
        var text = new StringBuilder();
        records.ForEach(record => text.AppendRecord(record));
        var item = new TaskItem(Guid.NewGuid().ToString("N"));
        item.Set(Metadata, text.ToString());

        var pass = new Pass(records);
        passes.Add(pass);
        engine?.RegisterTaskObject(item.ItemSpec, pass, RegisteredTaskObjectLifetime.Build, allowEarlyCollection: true);
        return item;
    }

    public bool Knows(string source) => Find(source) is not null;

    public bool WasChecked(string source) => Find(source) is { State: not State.Awaited };

    /// <summary>Asks the disk only about a file that a pass did not find.</summary>
    public bool IsStillMissing(string source) =>
        Find(source) is { State: State.Awaited } or { Stamp: FileStamp.Missing } && !File.Exists(source);

    public bool IsUnchanged(string source) => Find(source)?.Stamp == FileStamp.Of(source);

    /// <summary>Whether another check would tell and change nothing.</summary>
    public bool IsSettled(string source, bool canSwap)
    {
        if (Find(source) is not { } entry)
        {
            return false;
        }

        if (entry.HasLinks && !entry.Links.All(link => IsSettled(link, canSwap)))
        {
            return false;
        }

        return entry.State switch
        {
            State.Excluded => true,
            State.Awaited => false,
            State.OnlyNamed when canSwap => false,
            _ => entry.Stamp == FileStamp.Of(source),
        };
    }

    /// <summary>The file that a copy stands in for, or else the file itself.</summary>
    public string SourceOf(string path)
    {
        foreach (var pass in passes)
        {
            if (pass.SourceByCopy.TryGetValue(path, out var source))
            {
                return source;
            }
        }

        return path;
    }

    public string? CopyOf(string source) => Find(source)?.Copy;

    private static string[] RecordOf(Asset asset)
    {
        var state = StateOf(asset);
        var stamp = state is State.Checked or State.OnlyNamed ? asset.Stamp : "";
        return [asset.Path, state, stamp, asset.Copy ?? "", .. asset.Links.ConvertAll(link => link.Path)];
    }

    private static string StateOf(Asset asset)
    {
        if (asset.IsLeftToGates)
        {
            return State.Awaited;
        }

        if (!asset.IsChecked)
        {
            return State.Excluded;
        }

        return asset.IsOnlyNamed ? State.OnlyNamed : State.Checked;
    }

    // The latest pass knows best.
    private Entry? Find(string source)
    {
        for (var i = passes.Count - 1; i >= 0; i--)
        {
            if (passes[i].BySource.TryGetValue(source, out var entry))
            {
                return entry;
            }
        }

        return null;
    }

    private static class State
    {
        /// <summary>It has its verdict, for as long as its stamp holds.</summary>
        public const string Checked = "checked";

        /// <summary>It has its verdict, but no item shipped it then, so it was not repaired.</summary>
        public const string OnlyNamed = "named";
        public const string Excluded = "excluded";
        public const string Awaited = "awaited";
    }

    private sealed class Pass
    {
        public Pass(List<string[]> records)
        {
            foreach (var record in records)
            {
                var entry = new Entry(record);
                BySource[entry.Source] = entry;
                if (entry.Copy is not null)
                {
                    SourceByCopy[entry.Copy] = entry.Source;
                }
            }
        }

        public Dictionary<string, Entry> BySource { get; } = new(PathKeys.Comparer);

        public Dictionary<string, string> SourceByCopy { get; } = new(PathKeys.Comparer);
    }

    private sealed class Entry(string[] fields)
    {
        private const int FirstLink = 4;

        public string Source => fields[0];

        public string State => fields[1];

        public string Stamp => fields[2];

        public string? Copy => fields[3].Length > 0 ? fields[3] : null;

        public bool HasLinks => fields.Length > FirstLink;

        public IEnumerable<string> Links => fields.Skip(FirstLink);
    }
}
