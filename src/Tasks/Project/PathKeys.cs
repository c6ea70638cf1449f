using System.Globalization;

namespace ImageAssets.Tasks.Project;

/// <summary>How paths are compared and abbreviated.</summary>
internal static class PathKeys
{
    private const ulong OffsetBasis = 0xCBF29CE484222325;
    private const ulong Prime = 0x100000001B3;

    private static readonly bool IgnoresCase = Path.DirectorySeparatorChar == '\\';

    public static StringComparer Comparer => IgnoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    public static bool IsUnder(string path, string folder) => path.Length > folder.Length
        && path.StartsWith(folder, IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal)
        && (path[folder.Length] == Path.DirectorySeparatorChar || path[folder.Length - 1] == Path.DirectorySeparatorChar);

    /// <summary>The path from a folder with forward slashes, or null for a file outside it.</summary>
    public static string? Below(string folder, string path)
    {
        if (!IsUnder(path, folder))
        {
            return null;
        }

        var start = path[folder.Length] == Path.DirectorySeparatorChar ? folder.Length + 1 : folder.Length;
        return path.Substring(start).Replace('\\', '/');
    }

    /// <summary>FNV-1a, which unlike GetHashCode is the same in every process.</summary>
    public static string Hash(string text)
    {
        var hash = OffsetBasis;
        foreach (var letter in text)
        {
            hash = unchecked((hash ^ letter) * Prime);
        }

        return Abbreviated(hash);
    }

    public static string Hash(byte[] data)
    {
        var hash = OffsetBasis;
        foreach (var value in data)
        {
            hash = unchecked((hash ^ value) * Prime);
        }

        return Abbreviated(hash);
    }

    private static string Abbreviated(ulong hash) => (hash >> 16).ToString("x12", CultureInfo.InvariantCulture);
}
