using System.Diagnostics;

namespace ImageAssets.Values;

/// <summary>The time for optimising one file, from now. It ends well before the limit that would fail the file.</summary>
internal sealed class Deadline(int? limitInSeconds)
{
    private const double ShareOfLimit = 0.75;

    private readonly long start = Stopwatch.GetTimestamp();

    /// <summary>Null where there is no limit.</summary>
    public TimeSpan? Left
    {
        get
        {
            // A timer cannot wait for longer.
            var seconds = limitInSeconds * ShareOfLimit;
            return seconds < int.MaxValue / 1000 ? TimeSpan.FromSeconds(seconds.Value) - Stopwatch.GetElapsedTime(start) : null;
        }
    }

    /// <summary>What is cancelled with another token, or when the time is up.</summary>
    public CancellationTokenSource Join(CancellationToken cancellation)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var left = Left;
        if (left <= TimeSpan.Zero)
        {
            source.Cancel();
        }
        else
        {
            source.CancelAfter(left ?? Timeout.InfiniteTimeSpan);
        }

        return source;
    }
}
