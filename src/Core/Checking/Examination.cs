using ImageAssets.Accidents;
using ImageAssets.Findings;
using ImageAssets.Formats;
using ImageAssets.Values;

namespace ImageAssets.Checking;

/// <summary>One image's way through the checker: identify, verify, repair, and finish.</summary>
internal sealed class Examination(ReadOnlyMemory<byte> input, string? name, CheckOptions options, CancellationToken cancellation)
{
    private readonly FindingList findings = new(options);
    private readonly Deadline deadline = options.Deadline ?? new Deadline(options.LimitSeconds);
    private FormatHandler? inputFormat;
    private Inspection? inputFacts;
    private string? foreignType;
    private bool isChanged;
    private Finishing? finishing;

    /// <summary>The image as it ships. Null if the check did not come to its end.</summary>
    public VerifiedImage? Image { get; private set; }

    public CheckResult Result
    {
        get
        {
            var result = new CheckResult
            {
                Format = inputFormat?.Format,
                MimeType = inputFormat?.Mime ?? foreignType,
                Width = inputFacts?.Width ?? 0,
                Height = inputFacts?.Height ?? 0,
                Frames = inputFacts?.Frames ?? 0,
                Bytes = input.Length,
                Findings = findings.All,
                Notes = findings.Notes,
                Mended = isChanged && !findings.HasStopped ? Image?.Data : null,
            };
            return finishing?.Complete(result) ?? result;
        }
    }

    public Examination Run()
    {
        try
        {
            Allowed.Sizes(options.Resize, options.Widths);
            if (Identify() is { } data && IsAllowed(inputFormat!))
            {
                Examine(inputFormat!, data);
            }
        }
        catch (ImageAssetsException e)
        {
            findings.Add(e.ToFinding());
        }

        findings.Conclude(hasImage: Image is not null);
        return this;
    }

    /// <exception cref="ImageAssetsException">The image has an error.</exception>
    public VerifiedImage Require()
    {
        if (findings.FirstError is { } error)
        {
            throw ImageAssetsException.From(error, Result.MimeType ?? ForeignContent.UnknownType);
        }

        return Image!;
    }

    /// <summary>Finds the format. Returns the image's bytes, or null where there are none to verify.</summary>
    private ReadOnlyMemory<byte>? Identify()
    {
        if (input.IsEmpty)
        {
            findings.Error(Codes.Empty, "The file is empty.", Cures.Restore);
            return null;
        }

        if (input.Length > options.Limits.UsableFileBytes)
        {
            findings.Error(Codes.PastLimit, options.Limits.FileTooLarge, cure: "");
            return null;
        }

        inputFormat = KnownFormats.Sniff(input.Span);
        if (inputFormat is null)
        {
            return Unmask();
        }

        return input;
    }

    private bool IsAllowed(FormatHandler format)
    {
        if (options.AllowedFormats is not { } allowed || allowed.Contains(format.Format))
        {
            return true;
        }

        var names = Wording.List(allowed.Select(each => KnownFormats.Of(each).Name).Distinct(), "or");
        findings.Error(Codes.NotAnImage, $"The image is {format.Name}, which is not accepted here.", $"Use {names}.");
        return false;
    }

    /// <summary>A file with no signature may be an image in disguise.</summary>
    private ReadOnlyMemory<byte>? Unmask()
    {
        if (Disguise.Find(input, Inspect()) is not { } disguise)
        {
            var content = ForeignContent.Describe(input.Span);
            foreignType = content.Mime;
            findings.Error(content.Code, content.Problem, content.Cure);
            return null;
        }

        inputFormat = disguise.Format;
        if (disguise.Original is null)
        {
            findings.Error(disguise.Code, disguise.Problem, disguise.Cure);
            return null;
        }

        if (!findings.Offer(disguise.Code, disguise.Problem, disguise.Cure))
        {
            return null;
        }

        isChanged = true;
        return disguise.Original;
    }

    private void Examine(FormatHandler format, ReadOnlyMemory<byte> data)
    {
        inputFacts = Inspect();
        var copy = new WorkingCopy(format, inputFacts, options);
        var repairs = new Repairs(copy, findings, options);
        var damage = format.Verify(data, inputFacts);
        if (damage is null)
        {
            copy.KeepInput(data);
        }
        else if (!repairs.Salvage(damage, format, data, inputFacts))
        {
            return;
        }

        repairs.RemoveFlaws();
        repairs.MatchExtension(Path.GetExtension(name) ?? "");
        if (options.LoadedAs is { } type)
        {
            repairs.MatchType(type);
        }

        finishing = new Finishing(name, options, findings, deadline, cancellation);
        finishing.Run(copy, input.Length);
        Image = copy.Image;
        isChanged |= copy.IsChanged;
    }

    private Inspection Inspect() =>
        new(options.Limits, cancellation) { NeedsBitmap = options.NeedsBitmap, MostPixels = options.MaxPixels };
}
