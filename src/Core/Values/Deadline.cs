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
}
