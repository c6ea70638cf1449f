using System.Text;

namespace ImageAssets.Protocol;

/// <summary>The exclusions that the build and the command share. It looks at a folder once, and on one thread.</summary>
internal sealed class IgnoreFiles
{
    public const string FileName = ".imageassetsignore";

    private const char Undecodable = '\uFFFD';
    private static readonly Folder WithoutRules = new(IsExcluded: false, []);
    private static readonly Folder Excluded = new(IsExcluded: true, []);

    private readonly Dictionary<string, Folder> folders = new(StringComparer.Ordinal);
    private readonly List<string> found = [];

    /// <summary>The ignore files that have been read.</summary>
    public IReadOnlyCollection<string> Found => found;

    /// <summary>Whether a file is excluded. It need not exist.</summary>
    /// <exception cref="IOException">An ignore file cannot be read. The message names it, and says what to do.</exception>
    public bool Excludes(string fullPath) => Look(Path.GetDirectoryName(fullPath)).Excludes(fullPath, isFolder: false);

    /// <summary>Whether a folder is excluded, with all that is in it.</summary>
    /// <exception cref="IOException">An ignore file cannot be read. The message names it, and says what to do.</exception>
    public bool ExcludesFolder(string fullPath) => Look(fullPath).IsExcluded;

    /// <summary>A submodule counts as part of the repository around it, whose users cannot add a file to it.</summary>
    public static bool IsRepositoryRoot(string folder)
    {
        var git = Path.Combine(folder, ".git");
        if (!File.Exists(git))
        {
            return Directory.Exists(git);
        }

        try
        {
            var pointer = File.ReadAllText(git).Replace('\\', '/');
            var module = pointer.LastIndexOf("/modules/", StringComparison.Ordinal);
            return module <= pointer.LastIndexOf("/worktrees/", StringComparison.Ordinal);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    /// <exception cref="IOException">The message names the file, and says what to do.</exception>
    public static string ReadText(string file)
    {
        try
        {
            using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var reader = new StreamReader(stream, Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
            return reader.ReadToEnd();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            const string cure = "Check its permissions, and that no other program holds it.";
            throw new IOException($"'{file}' cannot be read. {cure} The system said: {e.Message}", e);
        }
    }

    private static List<IgnoreRule> ReadRules(string file, string folder)
    {
        var rules = new List<IgnoreRule>();
        var lines = ReadText(file).Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        for (var i = 0; i < lines.Length; i++)
        {
            // A comment may be in any code page, but a pattern that is misread would exclude nothing, and never say so.
            var rule = IgnoreRule.Parse(lines[i], folder);
            if (lines[i].Contains('\0') || (rule is not null && lines[i].Contains(Undecodable)))
            {
                throw new IOException($"Line {i + 1} of '{file}' is not UTF-8 text. Save the file as UTF-8.");
            }

            if (rule is not null)
            {
                rules.Add(rule);
            }
        }

        return rules;
    }

    private Folder Look(string? path)
    {
        if (path is not { Length: > 0 })
        {
            return WithoutRules;
        }

        if (!folders.TryGetValue(path, out var folder))
        {
            folder = Read(path);
            folders[path] = folder;
        }

        return folder;
    }

    private Folder Read(string path)
    {
        // Where no rule holds above a folder, the disk need not be asked whether a repository starts at it.
        var above = Path.GetDirectoryName(path) ?? "";
        var hasNoneAbove = folders.TryGetValue(above, out var known) && ReferenceEquals(known, WithoutRules);
        var parent = hasNoneAbove || IsRepositoryRoot(path) ? WithoutRules : Look(above);
        if (parent.Excludes(path, isFolder: true))
        {
            return Excluded;
        }

        var file = Path.Combine(path, FileName);
        if (!File.Exists(file))
        {
            return parent;
        }

        var own = ReadRules(file, path);
        found.Add(file);
        return new Folder(IsExcluded: false, [.. parent.Rules, .. own]);
    }

    /// <summary>The rules that hold in a folder, outermost first. As in Git, the last one that matches decides.</summary>
    private sealed record Folder(bool IsExcluded, IgnoreRule[] Rules)
    {
        public bool Excludes(string path, bool isFolder)
        {
            for (var i = Rules.Length - 1; i >= 0; i--)
            {
                if (Rules[i].Matches(path, isFolder))
                {
                    return !Rules[i].IsNegated;
                }
            }

            return IsExcluded;
        }
    }
}
