using ImageAssets.Caching;
using ImageAssets.Findings;
using ImageAssets.Formats;
using ImageAssets.Optimising;
using ImageAssets.Values;

namespace ImageAssets.Checking;

/// <summary>
/// Optimises the files that come of one source. It follows all else that changes a file, and comes before its budget. Where
/// time or memory runs out, the file stays as it is.
/// </summary>
/// <param name="cache">Has what earlier runs have made.</param>
/// <param name="deadline">For all of the files.</param>
/// <param name="hasFailedBefore">Whether a first try took the whole check down with it, so that none is made now.</param>
internal sealed class Shrinking(ResultCache cache, Deadline deadline, bool hasFailedBefore)
{
    private bool isOutOfTime;

    /// <summary>Null if nothing has been given up. Otherwise another run may do better.</summary>
    public string? WhyUnfinished { get; private set; }

    /// <summary>Null where the image stays as it is.</summary>
    public ReadOnlyMemory<byte>? Smaller(VerifiedImage image, string? name, bool keepsColourType = false)
    {
        // A flaw that is to stay would not.
        if (!Optimiser.Takes(image.Format.Format) || NinePatch.Is(image, name) || image.Found.Flaws.Count > 0)
        {
            return null;
        }

        if (hasFailedBefore)
        {
            WhyUnfinished = "a first try ran out of memory or time, or failed";
            return null;
        }

        try
        {
            FormattableString work = $"optimise {keepsColourType} {image.Found.Limits.Pixels}";
            var smaller = cache.Recall(image.Data.Span, work, () => Optimise(image, keepsColourType));
            return smaller.IsEmpty ? default(ReadOnlyMemory<byte>?) : smaller;
        }
        catch (OperationCanceledException) when (!image.Found.Cancellation.IsCancellationRequested)
        {
            isOutOfTime = true;
            WhyUnfinished = "its time ran out";
        }
        catch (OutOfMemoryException)
        {
            WhyUnfinished = "there was not enough memory";
        }

        return null;
    }

    /// <summary>The same for a file that we have just made, which may be no image at all.</summary>
    public ReadOnlyMemory<byte> OfOurs(ReadOnlyMemory<byte> file, bool keepsColourType, CancellationToken cancellation)
    {
        var found = new Inspection(ImageLimits.Default, cancellation);
        if (KnownFormats.Sniff(file.Span) is not { } format || format.Verify(file, found) is not null)
        {
            return file;
        }

        return Smaller(new VerifiedImage(format, file, found), name: null, keepsColourType) ?? file;
    }

    /// <summary>The note that optimising was given up, or nothing.</summary>
    public IEnumerable<Finding> Notes(Audience audience)
    {
        if (WhyUnfinished is not null)
        {
            var remedy = isOutOfTime ? $"raise {audience.Property("LimitSeconds", null)}" : "allow more memory";
            var cure = $"Each run tries again: {remedy}, or turn {audience.Metadata("Optimize", null)} off for this file.";
            yield return Finding.Note(Codes.NotOptimised, $"Optimising was given up, because {WhyUnfinished}. {cure}");
        }
    }

    /// <summary>Empty where nothing smaller is found.</summary>
    private ReadOnlyMemory<byte> Optimise(VerifiedImage image, bool keepsColourType)
    {
        using var inTime = deadline.Join(image.Found.Cancellation);
        inTime.Token.ThrowIfCancellationRequested();
        var found = new Inspection(image.Found.Limits, inTime.Token) { HasCompanions = image.Found.HasCompanions };
        var smaller = Optimiser.Run(image.Format.Format, image.Data, found, keepsColourType);
        return smaller is { } file && image.Format.Verify(file, image.Found.Nested()) is null ? file : default;
    }
}
