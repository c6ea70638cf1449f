using ImageAssets.Files;

namespace ImageAssets.Protocol;

internal static class FolderLock
{
    private const int MillisecondsBetweenTries = 25;

    /// <summary>Waits until no other build holds the folder. The system frees the lock of one that is killed.</summary>
    public static FileStream Take(string folder, CancellationToken cancellation)
    {
        var path = Path.Combine(folder, "lock");
        while (true)
        {
            try
            {
                Directory.CreateDirectory(folder);
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None, bufferSize: 1);
            }
            catch (IOException e) when (FileLocks.IsHeld(e))
            {
                cancellation.WaitHandle.WaitOne(MillisecondsBetweenTries);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }
}
