using ImageAssets.Values;

namespace ImageAssets.Caching;

/// <summary>
/// Keeps the bytes that costly work has made, by content. It keeps no finding, so a run says the same with it and without.
/// Whatever goes wrong with the folder, the work is done as if there were none.
/// </summary>
/// <param name="directory">Null where nothing is kept.</param>
/// <param name="deadline">Ends the wait for another process that is doing the same work.</param>
/// <param name="cancellation">Ends that wait too.</param>
internal sealed class ResultCache(string? directory, Deadline deadline, CancellationToken cancellation)
{
    private const int MillisecondsBetweenTries = 20;

    private readonly Deadline endOfWait = deadline.Left is null ? new Deadline(TimeLimit.DefaultSeconds) : deadline;

    /// <summary>The result that is kept for this input and work, or else a new one. Work that throws leaves nothing.</summary>
    public ReadOnlyMemory<byte> Recall(ReadOnlySpan<byte> input, FormattableString work, Func<ReadOnlyMemory<byte>> make)
    {
        if (string.IsNullOrWhiteSpace(directory))
        {
            return make();
        }

        var folder = CacheFolder.In(directory);
        using var entry = Open(folder, ResultKey.Of(input, work));
        if (entry?.Read() is { } kept)
        {
            return kept;
        }

        var result = make();
        if (entry is not null && entry.TryWrite(result.Span))
        {
            folder.NoteGrowth(result.Length);
        }

        return result;
    }

    // The frameworks of a project are built side by side. One does the work, and the others wait for its result.
    private CacheEntry? Open(CacheFolder folder, byte[] key)
    {
        while (true)
        {
            var entry = CacheEntry.TryOpen(folder, key, out var isHeld);
            if (!isHeld || endOfWait.Left <= TimeSpan.Zero)
            {
                return entry;
            }

            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(MillisecondsBetweenTries);
        }
    }
}
