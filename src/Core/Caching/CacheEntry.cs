using System.Security.Cryptography;
using ImageAssets.Files;

namespace ImageAssets.Caching;

/// <summary>
/// One result's file: a SHA-256 of the key and the result, and then the result. The open file is its own lock, which the
/// system frees if its process is killed. What that leaves half written fails its digest, as any damage does.
/// </summary>
internal sealed class CacheEntry(FileStream file, byte[] key) : IDisposable
{
    private const int DigestSize = SHA256.HashSizeInBytes;

    // The time of a file says when it was last used, and need be no more exact than this.
    private static readonly TimeSpan TimeBetweenTouches = TimeSpan.FromHours(1);

    /// <summary>Null if another has it for now, or if it can be neither written nor read.</summary>
    public static CacheEntry? TryOpen(CacheFolder folder, byte[] key, out bool isHeld)
    {
        var file = TryOpen(() => OpenToWrite(folder, key), out isHeld);
        if (file is null && !isHeld)
        {
            file = TryOpen(() => File.OpenRead(folder.PathOf(key)), out isHeld);
        }

        return file is null ? null : new CacheEntry(file, key);
    }

    /// <summary>Null unless the file holds a whole result.</summary>
    public ReadOnlyMemory<byte>? Read()
    {
        try
        {
            if (!file.CanSeek || file.Length is < DigestSize or > CacheFolder.MostBytesInEntry + DigestSize)
            {
                return null;
            }

            var content = new byte[file.Length];
            file.ReadExactly(content);
            if (!content.AsSpan(..DigestSize).SequenceEqual(DigestOf(content.AsSpan(DigestSize..))))
            {
                return null;
            }

            Touch();
            return content.AsMemory(DigestSize..);
        }
        catch (Exception e) when (FileContent.IsFileError(e))
        {
            return null;
        }
    }

    public bool TryWrite(ReadOnlySpan<byte> result)
    {
        if (!file.CanWrite || result.Length > CacheFolder.MostBytesInEntry)
        {
            return false;
        }

        try
        {
            file.SetLength(0);
            file.Write(DigestOf(result));
            file.Write(result);
            return true;
        }
        catch (Exception e) when (FileContent.IsFileError(e))
        {
            return false;
        }
    }

    public void Dispose() => file.Dispose();

    private static FileStream OpenToWrite(CacheFolder folder, byte[] key)
    {
        folder.Create();
        return new FileStream(folder.PathOf(key), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
    }

    private static FileStream? TryOpen(Func<FileStream> open, out bool isHeld)
    {
        isHeld = false;
        try
        {
            return open();
        }
        catch (Exception e) when (FileContent.IsFileError(e))
        {
            isHeld = FileLocks.IsHeld(e);
            return null;
        }
    }

    private byte[] DigestOf(ReadOnlySpan<byte> result) => SHA256.HashData([.. key, .. SHA256.HashData(result)]);

    private void Touch()
    {
        try
        {
            if (DateTime.UtcNow - File.GetLastWriteTimeUtc(file.SafeFileHandle) > TimeBetweenTouches)
            {
                File.SetLastWriteTimeUtc(file.SafeFileHandle, DateTime.UtcNow);
            }
        }
        catch (Exception e) when (FileContent.IsFileError(e))
        {
            // An entry that is read-only, or another user's, is as good as any.
        }
    }
}
