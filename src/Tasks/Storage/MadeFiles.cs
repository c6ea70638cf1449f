using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Storage;

/// <summary>Dates the files in our folder under obj, remembers what each is, and deletes those that are left over.</summary>
internal sealed class MadeFiles(ProjectSettings project, Memory memory, FileDigests digests)
{
    public const string Copies = "mended";
    public const string Referenced = "referenced";
    public const string Staged = "staged";
    public const string Converted = "converted";
    public const string Icons = "icons";
    public const string ForCompiler = "compiler";

    private readonly HashSet<string> inUse = [];

    /// <summary>Takes in a file that is about to be used, and dates it after its source.</summary>
    /// <param name="file">The file in our folder.</param>
    /// <param name="role">One of <see cref="Role"/>.</param>
    /// <param name="source">The file that it is made from.</param>
    /// <param name="after">A further time that it must be newer than.</param>
    public void Use(string file, string role, string source, long after = 0)
    {
        var sourceTime = Math.Max(FileStamp.TimeOf(FileStamp.Of(source)), digests.ReplacedAt(source));
        var earlier = Origin.In(memory, file);
        var stamp = FileStamp.Of(file);

        // Only a copy goes where its source may have gone before.
        after = role == Role.Copy ? Math.Max(after, sourceTime) : after;
        if (stamp != earlier?.Stamp || !SignedTime.Fits(stamp, after))
        {
            var earlierTime = Math.Min(FileStamp.TimeOf(earlier?.Stamp ?? FileStamp.Missing), SignedTime.Now);
            SignedTime.Give(file, Math.Max(after, earlierTime));
            stamp = FileStamp.Of(file);
            digests.Of(file, stamp);
        }

        inUse.Add(file);
        memory.Set(Origin.Table, file, new Origin(role, source) { SourceTime = sourceTime, Stamp = stamp }.ToLine());
    }

    /// <summary>Files that earlier builds made, and that this hook has not used.</summary>
    public List<string> Unused(Func<Origin, bool> isWanted) =>
        memory.Keys(Origin.Table).FindAll(file => !inUse.Contains(file) && isWanted(Origin.In(memory, file)!));

    /// <summary>Deletes the files that are left over, and all that the memory does not know. Returns the others.</summary>
    public List<string> Sweep(Func<Origin, bool> isLeftOver)
    {
        Unused(isLeftOver).ForEach(file => memory.Set(Origin.Table, file, value: null));
        if (memory.HasChanged)
        {
            // A file system that ignores case may spell a file as it was first written.
            var kept = new HashSet<string>(memory.Keys(Origin.Table), StringComparer.OrdinalIgnoreCase);
            Array.ForEach(Directory.GetDirectories(project.Folder), folder => Sweep(folder, kept));
            memory.ForgetMissingFiles();
        }

        return memory.Keys(Origin.Table);
    }

    private static void Sweep(string folder, HashSet<string> kept)
    {
        if (File.GetAttributes(folder).HasFlag(FileAttributes.ReparsePoint))
        {
            return;
        }

        Array.ForEach(Directory.GetDirectories(folder), inner => Sweep(inner, kept));
        Array.ForEach(Array.FindAll(Directory.GetFiles(folder), file => !kept.Contains(file)), File.Delete);
        if (Directory.GetFileSystemEntries(folder).Length == 0)
        {
            Directory.Delete(folder);
        }
    }
}
