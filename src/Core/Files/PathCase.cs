namespace ImageAssets.Files;

/// <summary>Finds paths that work only where file names ignore letter case.</summary>
internal static class PathCase
{
    private const string Cure = "Spell the path as the file is named.";

    private static FolderListings? listingsOfThisRun;

    /// <summary>Only for a process that ends with its run. In any other, each call reads the disk afresh.</summary>
    public static void ListEachFolderOnce() => listingsOfThisRun = new FolderListings();

    /// <summary>The finding for a path whose part below <paramref name="root"/> is spelled otherwise on disk.</summary>
    public static Finding? Check(string path, string? root) => Check(path, root, File.Exists(path), Listings());

    /// <summary>The same, for a path that the file system does or does not find as it is spelled.</summary>
    public static Finding? Check(string path, string? root, bool isFound, FolderListings listings)
    {
        if (isFound && root is null)
        {
            return null;
        }

        // Whether case is ignored can differ from folder to folder, so only the listings can tell.
        var actual = Spellings(path, root, listings).FirstOrDefault();
        if (actual is null || actual == path)
        {
            return null;
        }

        var shown = root is null ? actual : Path.GetRelativePath(root, actual);
        var naming = $"The file is named '{shown}'.";
        if (isFound)
        {
            return Finding.Warning(Codes.PathCase, $"{naming} This spelling works here, but not on Linux. {Cure}");
        }

        return Finding.Error(Codes.PathCase, $"{naming} This spelling works only on Windows and macOS. {Cure}");
    }

    /// <summary>The path as the disk spells its part below <paramref name="root"/>, or null if nothing is there.</summary>
    public static string? AsOnDisk(string path, string? root) => Spellings(path, root, Listings()).FirstOrDefault();

    private static FolderListings Listings() => listingsOfThisRun ?? new FolderListings();

    // Where case matters, a folder may exist in two spellings, and only one of them may hold the file.
    private static IEnumerable<string> Spellings(string path, string? root, FolderListings listings)
    {
        var folder = Path.GetDirectoryName(path);
        if (string.IsNullOrEmpty(folder) || LeadsTo(root, path))
        {
            yield return path;
            yield break;
        }

        var name = Path.GetFileName(path);
        foreach (var parent in Spellings(folder, root, listings))
        {
            foreach (var spelling in listings.Spellings(parent, name))
            {
                // A path that is spelled right keeps its own separators, so that it compares equal.
                var isSpelledRight = parent == folder && spelling == name;
                yield return isSpelledRight ? path : Path.Combine(parent, spelling);
            }
        }
    }

    // The folders that lead to the project are the user's own business.
    private static bool LeadsTo(string? root, string path)
    {
        var rootFolder = root + Path.DirectorySeparatorChar;
        return rootFolder.StartsWith(path + Path.DirectorySeparatorChar, StringComparison.OrdinalIgnoreCase);
    }
}
