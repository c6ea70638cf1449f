using ImageAssets.Accidents;
using ImageAssets.Checking;
using ImageAssets.Formats;
using ImageAssets.Values;

namespace ImageAssets.Resx;

/// <summary>The verdict on the images that a .resx holds, and the image files that it links.</summary>
internal sealed record ResxCheck(CheckResult Result, List<(string Path, int Line)> Links)
{
    private const string NotRepairedYet = "It can be repaired once the file's errors are corrected.";

    public static Finding Malformed { get; } = Finding.Error(Codes.Corrupt,
        "The file is not well-formed XML in its encoding, so its images cannot be checked. Correct it, or restore it.");

    /// <summary>With no review, the links are taken as they are written. With no reader, their types are not checked.</summary>
    public static ResxCheck Run(
        ReadOnlyMemory<byte> file, string path, CheckOptions options, LinkReview? review = null, LinkReader? read = null)
    {
        var verdict = new CheckResult { Bytes = file.Length, MimeType = "text/microsoft-resx" };
        var document = ResxDocument.Parse(file, options.Limits);
        if (document is null)
        {
            return new ResxCheck(verdict with { Findings = [Malformed] }, Links: []);
        }

        var outcome = CheckHeldImages(document, options);

        // A file with an error is left as it is, so nothing in it may be called repaired.
        var hasFailed = !options.GoesOnAfterErrors && outcome.Findings.Exists(finding => finding.Severity == Severity.Error);
        if (hasFailed)
        {
            WithdrawRepairs(outcome, options);
        }

        var links = LinksAsWritten(document, path);
        if (review is not null)
        {
            var linkCheck = new LinkCheck(document, path, options, review, mayCorrect: !hasFailed);
            linkCheck.Run();
            outcome.Findings.AddRange(linkCheck.Findings);
            outcome.NewValues.AddRange(linkCheck.Corrections);
            links = linkCheck.Images;
        }

        if (read is not null)
        {
            CheckTypes(links, new LinkedTypeCheck(options, read, mayRepair: !hasFailed), outcome);
        }

        verdict = verdict with
        {
            Frames = outcome.Images,
            HeldBytes = outcome.Bytes,
            HeldSourceBytes = outcome.SourceBytes,
            BytesSaved = outcome.BytesSaved,
            MetadataBytes = outcome.MetadataBytes,
            IsUnfinished = outcome.IsUnfinished,
            Findings = outcome.Findings,
            Notes = outcome.Notes,
            Changes = outcome.Changes,
        };
        if (outcome.NewValues.Count > 0)
        {
            verdict = verdict with { Mended = document.With(outcome.NewValues) };
        }

        return new ResxCheck(verdict, links.ConvertAll(link => (link.Path, link.Entry.Line)));
    }

    private static void CheckTypes(List<LinkedImage> links, LinkedTypeCheck check, Outcome outcome)
    {
        links.ForEach(check.Check);
        outcome.Findings.AddRange(check.Findings);

        // A link that is gone needs no correcting.
        outcome.NewValues.RemoveAll(value => check.HeldIcons.Exists(icon => icon.Entry == value.Entry));
        outcome.NewValues.AddRange(check.HeldIcons);
    }

    private static Outcome CheckHeldImages(ResxDocument document, CheckOptions options)
    {
        var outcome = new Outcome();

        // What a .resx holds is text in a source file, and has no name for further files. Code may draw into it.
        var forHeld = options with
        {
            Resize = null,
            Widths = [],
            ConvertTo = [],
            SourceUse = SourceUse.Ships,
            KeepsColourType = true,
            Deadline = new Deadline(options.LimitSeconds),
        };
        foreach (var entry in document.Entries)
        {
            if (SerialisedImageList.FaultIn(entry) is { } fault)
            {
                outcome.Findings.Add(entry.Locate(fault));
                continue;
            }

            var image = ResxImage.In(entry);
            if (image is null)
            {
                continue;
            }

            var result = Check(image, forHeld);
            outcome.Add(entry, result);
            if (result.Mended is { } repaired)
            {
                var base64 = image.ToValue(repaired.Span);
                var xml = ValueText.WrapLike(document.XmlOf(entry), base64);
                outcome.NewValues.Add(new NewValue(entry, xml));
            }
        }

        return outcome;
    }

    private static CheckResult Check(ResxImage image, CheckOptions options)
    {
        if (image.Data is { } data)
        {
            return ImageChecker.Check(data, fileName: null, options with { LoadedAs = image.Type });
        }

        return CheckResult.Failure(Finding.Error(Codes.BadBase64, $"The value is not base64. {Base64Text.Cure}"));
    }

    private static void WithdrawRepairs(Outcome outcome, CheckOptions options)
    {
        for (var i = 0; i < outcome.Findings.Count; i++)
        {
            var finding = outcome.Findings[i];
            var message = finding.Message.Replace(options.Audience.Mended, NotRepairedYet, StringComparison.Ordinal);
            outcome.Findings[i] = finding with { IsMended = false, Message = message };
        }

        outcome.Bytes = outcome.SourceBytes;
        outcome.BytesSaved = 0;
        outcome.Changes.Clear();
        outcome.NewValues.Clear();
    }

    private static List<LinkedImage> LinksAsWritten(ResxDocument document, string resxPath)
    {
        var links = new List<LinkedImage>();
        foreach (var entry in document.Entries)
        {
            if (entry.Link is { } link && KnownFormats.IsImageName(link.Path))
            {
                links.Add(new LinkedImage(ResxDocument.Resolve(link.Path, resxPath), entry));
            }
        }

        return links;
    }

    /// <summary>What the check has gathered so far.</summary>
    private sealed class Outcome
    {
        public int Images { get; set; }

        public long Bytes { get; set; }

        public long SourceBytes { get; set; }

        public long BytesSaved { get; set; }

        public long MetadataBytes { get; set; }

        public bool IsUnfinished { get; set; }

        public List<Finding> Findings { get; } = [];

        public List<Finding> Notes { get; } = [];

        public List<string> Changes { get; } = [];

        public List<NewValue> NewValues { get; } = [];

        public void Add(ResxEntry entry, CheckResult result)
        {
            Images++;
            Bytes += result.Mended?.Length ?? result.Bytes;
            SourceBytes += result.Bytes;
            BytesSaved += result.BytesSaved;
            MetadataBytes += result.MetadataBytes;
            IsUnfinished |= result.IsUnfinished;
            Findings.AddRange(result.Findings.Select(entry.Locate));
            Notes.AddRange(result.Notes.Select(entry.Locate));
            Changes.AddRange(result.Changes.Select(entry.About));
        }
    }
}
