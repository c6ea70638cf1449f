using System.Text;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Storage;

namespace ImageAssets.Tasks.Steps;

/// <summary>What a design-time build must know, and only a real build can find out. It is a note in the memory.</summary>
internal sealed class IdeRecord(ProjectSettings project)
{
    /// <summary>A further file that the build read.</summary>
    public const string Input = "input";

    /// <summary>The target path of a file that it added to the output folder.</summary>
    public const string Copy = "copy";

    /// <summary>A source that ShipSource has kept out of the output folder.</summary>
    public const string Unshipped = "unshipped";

    /// <summary>A file that it gave to Android's SDK, and that file's link.</summary>
    public const string Android = "android";

    private const string Name = "ide";

    private readonly List<string[]> records = Wire.Records(new Memory(project.Folder).Get(MemoryFile.Notes, Name) ?? "");

    public List<string[]> this[string kind] => records.FindAll(record => record[0] == kind);

    public static void Write(Inventory inventory, List<string> iconInputs, ItemChanges changes)
    {
        var text = new StringBuilder();
        var linked = inventory.Assets.FindAll(asset => asset.IsChecked && asset.LinkedFrom is not null);
        List<string> inputs = [.. iconInputs, .. inventory.Exclusions.IgnoreFiles, .. linked.ConvertAll(asset => asset.Path)];
        if (File.Exists(inventory.Log.Acceptance.Baseline.Path))
        {
            inputs.Add(inventory.Log.Acceptance.Baseline.Path);
        }

        inputs.ForEach(path => text.AppendRecord(Input, path));
        changes.NewCopies.ForEach(targetPath => text.AppendRecord(Copy, targetPath));
        var unshipped = inventory.Assets.FindAll(asset => asset.Verdict == Verdict.Unshipped);
        unshipped.ForEach(asset => text.AppendRecord(Unshipped, asset.Path));
        var mipmaps = changes.Joining(ItemType.AndroidResource);
        mipmaps.ForEach(item => text.AppendRecord(Android, item.ItemSpec, item.GetMetadata("Link")));

        // Visual Studio builds for as long as an input is newer than the memory.
        var memory = inventory.Workspace.Memory;
        inputs.ForEach(path => inventory.Workspace.Digests.Of(path));
        memory.HasChanged |= inventory.Project.IsInVisualStudio;

        // It repeats its design-time build when this file changes. The memory itself changes too often for that.
        var signal = Path.Combine(inventory.Project.Folder, Name);
        var record = text.ToString();
        var isNews = record != memory.Get(MemoryFile.Notes, Name) || !File.Exists(signal);
        memory.Set(MemoryFile.Notes, Name, record);
        if (record.Length == 0)
        {
            File.Delete(signal);
        }
        else if (isNews)
        {
            memory.Save();
            WholeFile.Write(signal, Encoding.UTF8.GetBytes(Digest.Of(record)));
        }
    }
}
