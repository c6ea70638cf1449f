using System.Globalization;

namespace ImageAssets.Protocol;

/// <summary>The bytes of sources against those that ship for them, with extra files apart.</summary>
internal sealed class Savings
{
    private long saved;
    private int changedFiles;
    private long extraBytes;
    private int extraFiles;

    /// <summary>What stripping would save in the images that are mostly metadata.</summary>
    public long MetadataBytes { get; set; }

    /// <summary>The files on which optimising was given up.</summary>
    public int UnfinishedFiles { get; set; }

    /// <summary>A source that does not ship has no bytes that do.</summary>
    public void AddSource(long sourceBytes, long shippedBytes)
    {
        saved += sourceBytes - shippedBytes;
        changedFiles += sourceBytes == shippedBytes ? 0 : 1;
    }

    public void AddExtraFile(long bytes)
    {
        extraBytes += bytes;
        extraFiles++;
    }

    /// <summary>Empty where there is nothing to say.</summary>
    public string ToLine(string stripSetting) => string.Join(" ", Sentences(stripSetting));

    private static string Count(long number, string noun) =>
        $"{number.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(number == 1 ? "" : "s")}";

    private IEnumerable<string> Sentences(string stripSetting)
    {
        if (changedFiles > 0)
        {
            yield return saved >= 0
                ? $"Optimising saves {Count(saved, "byte")} in {Count(changedFiles, "image")}."
                : $"Optimising adds {Count(-saved, "byte")} to {Count(changedFiles, "image")}.";
        }

        if (extraFiles > 0)
        {
            var growth = extraBytes - saved;
            var total = $"the total {(growth > 0 ? "grows" : "shrinks")} by {Count(Math.Abs(growth), "byte")}";
            yield return $"With {Count(extraFiles, "extra file")} of {Count(extraBytes, "byte")}, {total}.";
        }

        if (MetadataBytes > 0)
        {
            var bytes = Count(MetadataBytes, "byte");
            yield return $"{stripSetting} would remove at least {bytes} of metadata ({Codes.MostlyMetadata}).";
        }

        if (UnfinishedFiles > 0)
        {
            yield return $"Optimising was given up on {Count(UnfinishedFiles, "file")} ({Codes.NotOptimised}).";
        }
    }
}
