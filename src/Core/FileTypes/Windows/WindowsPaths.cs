namespace ImageAssets.FileTypes.Windows;

/// <summary>Where Windows looks for the file that a <c>DefaultIcon</c> names.</summary>
internal sealed class WindowsPaths(Func<string, string?> variable)
{
    private readonly string windowsFolder = variable("SystemRoot") ?? @"C:\Windows";

    /// <summary>
    /// Since Windows 10 1903, a system DLL's icons are in a file of the same form in <c>SystemResources</c>, beside its folder.
    /// </summary>
    public static string? ResourceFileOf(string path)
    {
        var folder = Path.GetDirectoryName(path);
        string?[] parents = [Path.GetDirectoryName(folder), folder];
        var name = $"{Path.GetFileName(path)}.mun";
        var candidates = parents.OfType<string>().Select(parent => Path.Combine(parent, "SystemResources", name));
        return candidates.FirstOrDefault(File.Exists);
    }

    /// <summary>Null if there is no such file. The current folder is not searched, since it is not the shell's.</summary>
    public string? Find(string file)
    {
        if (Path.IsPathRooted(file))
        {
            return File.Exists(file) ? file : null;
        }

        var pathFolders = (variable("PATH") ?? "").Split(';').Select(folder => folder.Trim('"')).Where(Path.IsPathRooted);
        string[] folders = [Path.Combine(windowsFolder, "System32"), windowsFolder, .. pathFolders];
        return folders.Select(folder => Path.Combine(folder, file)).FirstOrDefault(File.Exists);
    }
}
