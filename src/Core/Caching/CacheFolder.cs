using System.Collections.Concurrent;
using System.Security.Cryptography;
using ImageAssets.Files;

namespace ImageAssets.Caching;

/// <summary>Our folder inside the one that the user names. It holds its size down, and deletes nothing but entries.</summary>
internal sealed class CacheFolder(string path, long mostBytes = CacheFolder.MostBytes)
{
    /// <summary>The targets clean the one under obj by this name.</summary>
    public const string Name = "imageassets-results";

    public const long MostBytes = 512 << 20;
    public const long MostBytesInEntry = MostBytes / SharesOfSize;

    // A trim frees one share, and the next is due when that has been written.
    private const int SharesOfSize = 8;
    private const int LeastBytesOnDisk = 4096;
    private const int NameLength = 2 * SHA256.HashSizeInBytes;

    private static readonly ConcurrentDictionary<string, CacheFolder> OfThisProcess = [];

    private readonly object trimming = new();
    private long bytesUntilTrim;

    public static CacheFolder In(string directory) =>
        OfThisProcess.GetOrAdd(directory, _ => new CacheFolder(Path.Combine(directory, Name)));

    public string PathOf(byte[] key) => Path.Combine(path, Convert.ToHexString(key).ToLowerInvariant());

    public void Create()
    {
        if (!Directory.Exists(path))
        {
            Directory.CreateDirectory(path);
            File.WriteAllText(Path.Combine(path, ".gitignore"), "*\n");
        }
    }

    /// <summary>A process trims at its first entry, so one that only reads never lists the folder.</summary>
    public void NoteGrowth(long bytes)
    {
        lock (trimming)
        {
            bytesUntilTrim -= OnDisk(bytes);
            if (bytesUntilTrim < 0)
            {
                bytesUntilTrim = mostBytes / SharesOfSize;
                Ignoring(() => TrimTo(mostBytes - bytesUntilTrim));
            }
        }
    }

    private static long OnDisk(long bytes) => Math.Max(bytes, LeastBytesOnDisk);

    private static bool IsEntry(FileInfo file) => file.Name.Length == NameLength && file.Name.All(char.IsAsciiHexDigitLower);

    // Another process may be using an entry, or trimming too.
    private static void Ignoring(Action change)
    {
        try
        {
            change();
        }
        catch (Exception e) when (FileContent.IsFileError(e))
        {
        }
    }

    private void TrimTo(long room)
    {
        var entries = new DirectoryInfo(path).EnumerateFiles().Where(IsEntry);
        foreach (var entry in entries.OrderByDescending(file => file.LastWriteTimeUtc))
        {
            room -= OnDisk(entry.Exists ? entry.Length : 0);
            if (room < 0)
            {
                Ignoring(entry.Delete);
            }
        }
    }
}
