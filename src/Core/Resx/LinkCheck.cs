using ImageAssets.Formats;

namespace ImageAssets.Resx;

/// <summary>Why the links of a .resx are looked at, which decides where a link that leads nowhere is reported.</summary>
internal enum LinkPurpose
{
    /// <summary>A search found the .resx. Each bad link is a warning at its line.</summary>
    Search,

    /// <summary>The .resx was named. An image that cannot be opened as it is spelled fails under that name.</summary>
    Check,

    /// <summary>As <see cref="Check"/>, but a link that is corrected leads to its file.</summary>
    Fix,
}

internal sealed record LinkReview(LinkPurpose Purpose, Func<string, bool> IsExcluded);

/// <summary>Holds the links of one .resx to the files on the disk.</summary>
internal sealed class LinkCheck(ResxDocument document, string resxPath, CheckOptions options, LinkReview review, bool mayCorrect)
{
    private readonly LinkedFiles files = new(resxPath);

    public List<Finding> Findings { get; } = [];

    /// <summary>The values whose links are corrected.</summary>
    public List<NewValue> Corrections { get; } = [];

    /// <summary>The images to check next.</summary>
    public List<LinkedImage> Images { get; } = [];

    public void Run()
    {
        foreach (var entry in document.Entries)
        {
            if (entry.Link is { } link)
            {
                Check(entry, link.Path);
            }
        }
    }

    // A UNC path, with either kind of slash.
    private static bool IsRemote(string link) => link.Replace('\\', '/').StartsWith("//", StringComparison.Ordinal);

    private void Check(ResxEntry entry, string link)
    {
        var written = ResxDocument.Resolve(link, resxPath);
        var isImage = KnownFormats.IsImageName(link);
        var isNamedImage = isImage && review.Purpose != LinkPurpose.Search;

        // A search does not reach for another machine because a file that it came across names one.
        var isOutOfReach = IsRemote(link) && !isNamedImage;
        if (isOutOfReach || review.IsExcluded(written))
        {
            return;
        }

        var meant = files.Find(link);
        var correction = meant.Count == 1 ? Correct(entry, link, meant[0].Spelling) : null;
        var willBeCorrected = correction is not null && review.Purpose == LinkPurpose.Fix;
        var willOpen = File.Exists(written) || willBeCorrected;
        if (isNamedImage && !willOpen)
        {
            Images.Add(new LinkedImage(written, entry));
        }
        else if (meant.Count == 1)
        {
            Follow(entry, link, meant[0], correction);
        }
        else if (meant.Count > 1)
        {
            var names = string.Join(" or ", meant.Select(each => $"'{each.Spelling}'"));
            Warn(entry, Codes.PathCase, $"The link '{link}' could mean {names}. Spell the path as one of them is named.");
        }
        else if (isImage)
        {
            Warn(entry, Codes.Unreadable, $"The linked file '{link}' does not exist. Restore it, or correct the path.");
        }
    }

    /// <summary>The entry's value with this spelling, as XML. Null if it is to stay as it is.</summary>
    private string? Correct(ResxEntry entry, string link, string spelling)
    {
        if (!mayCorrect || spelling == link)
        {
            return null;
        }

        var isWanted = options.Repair != RepairMode.None && !options.Suppresses(Codes.PathCase);
        return isWanted ? document.Respell(entry, spelling) : null;
    }

    private void Follow(ResxEntry entry, string link, LinkedFile file, string? correction)
    {
        if (KnownFormats.IsImageName(link))
        {
            Images.Add(new LinkedImage(file.Path, entry));
        }

        if (correction is not null)
        {
            Corrections.Add(new NewValue(entry, correction));
        }

        if (file.Spelling != link)
        {
            var problem = $"The link '{link}' works only on Windows and macOS, because the file is named '{file.Spelling}'.";
            var cure = correction is null ? "Spell the path as the file is named." : options.Audience.Mended;
            Warn(entry, Codes.PathCase, $"{problem} {cure}", isRepaired: correction is not null);
        }
    }

    private void Warn(ResxEntry entry, string code, string message, bool isRepaired = false)
    {
        if (!options.Suppresses(code))
        {
            var warning = Finding.Warning(code, message) with { IsMended = isRepaired };
            Findings.Add(entry.Locate(warning));
        }
    }
}
