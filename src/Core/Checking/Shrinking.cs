using ImageAssets.Formats;
using ImageAssets.Optimising;

namespace ImageAssets.Checking;

/// <summary>Optimising, within a time. It comes after all else that changes a file, and before its budget.</summary>
internal static class Shrinking
{
    /// <summary>Null where the image stays as it is: nothing smaller is found, or not in time.</summary>
    public static ReadOnlyMemory<byte>? Smaller(
        VerifiedImage image, string? name, TimeSpan? timeLeft, bool keepsColourType = false)
    {
        // A flaw that is to stay would not.
        if (NinePatch.Is(image, name) || image.Found.Flaws.Count > 0 || timeLeft <= TimeSpan.Zero)
        {
            return null;
        }

        var outer = image.Found.Cancellation;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(outer);
        deadline.CancelAfter(timeLeft ?? Timeout.InfiniteTimeSpan);
        var found = new Inspection(image.Found.Limits, deadline.Token) { HasCompanions = image.Found.HasCompanions };
        try
        {
            var smaller = Optimiser.Run(image.Format.Format, image.Data, found, keepsColourType);
            return smaller is not null && image.Format.Verify(smaller.Value, image.Found.Nested()) is null ? smaller : null;
        }
        catch (OperationCanceledException) when (!outer.IsCancellationRequested)
        {
            return null;
        }
    }

    /// <summary>The same for a file that we have just made, which may be no image at all.</summary>
    public static ReadOnlyMemory<byte> OfOurs(ReadOnlyMemory<byte> file, TimeSpan? timeLeft, bool keepsColourType = false)
    {
        var found = new Inspection(ImageLimits.Default, CancellationToken.None);
        if (KnownFormats.Sniff(file.Span) is not { } format || format.Verify(file, found) is not null)
        {
            return file;
        }

        return Smaller(new VerifiedImage(format, file, found), name: null, timeLeft, keepsColourType) ?? file;
    }
}
