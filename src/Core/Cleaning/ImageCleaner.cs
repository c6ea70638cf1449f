using ImageAssets.Accidents;
using ImageAssets.Caching;
using ImageAssets.Checking;
using ImageAssets.Checking.Encoding;
using ImageAssets.Files;
using ImageAssets.Findings;
using ImageAssets.Formats;
using ImageAssets.Values;

namespace ImageAssets;

/// <summary>One image in, one clean image out, for code that takes images from outside. The input is never changed.</summary>
public static class ImageCleaner
{
    // Base64 needs four characters for three bytes. The rest is room for white space and stray characters.
    private const int MostCharactersPerByte = 2;

    /// <summary>Verifies an image, repairs it, removes what follows its end and any script, and converts it if asked.</summary>
    /// <exception cref="InvalidImageInputException">
    /// The input is empty, past a limit or not base64, or an option is not allowed.
    /// </exception>
    /// <exception cref="UnsupportedImageTypeException">
    /// The input is no image, is in a format that is not allowed, or cannot be converted.
    /// </exception>
    /// <exception cref="CorruptImageException">The image is damaged.</exception>
    public static CleanResult Clean(
        ReadOnlyMemory<byte> data, CleanOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new CleanOptions();
        RequireGood(options);
        cancellation.ThrowIfCancellationRequested();
        options.DebugLog?.Invoke($"Read {Wording.Count(data.Length, "byte")}.");

        var checking = ForChecking(options);
        var examination = new Examination(data, name: null, checking, cancellation).Run();
        var image = examination.Require();
        var result = examination.Result;
        var findings = result.Findings.Select(finding => AfterConversion(finding, options)).ToList();
        if (options.DebugLog is not null)
        {
            LogVerdict(options.DebugLog, image, findings, result.Changes);
        }

        var noDeadline = new Deadline(limitInSeconds: null);
        var noCache = new ResultCache(directory: null, noDeadline, cancellation);
        var isEncodedAgain = options.Format is not null || image.Size != new PixelSize(result.Width, result.Height);
        if (options.Format is { } format)
        {
            var goal = new EncodingGoal(KnownFormats.Of(format), options.Quality, MostBytes: data.Length);
            var converted = ConvertTo(goal, image, options.Resize, new Scaling(image, name: null, checking, noCache));
            findings.AddRange(converted.Warnings());
            image = Verify(converted.Data, options, cancellation);
        }

        cancellation.ThrowIfCancellationRequested();
        var shrinking = new Shrinking(noCache, noDeadline, hasFailedBefore: false);
        var smaller = options.Optimize ? shrinking.Smaller(image, name: null) : null;
        var clean = (smaller ?? image.Data[..^image.Found.Padding]).ToArray();
        var notes = isEncodedAgain
            ? SizeRules.Growth("The result", image.Format.Format, clean.Length, data.Length, checking)
            : result.Notes;
        return new CleanResult
        {
            Data = clean,
            Text = AsText(clean, image.Format.Mime, options.Output),
            MimeType = image.Format.Mime,
            Width = image.Found.Width,
            Height = image.Found.Height,
            WasRepaired = result.Findings.Any(finding => finding.IsMended),
            OriginalSize = data.Length,
            Findings = findings,
            Notes = [.. notes, .. shrinking.Notes(checking.Audience)],
        };
    }

    /// <summary>Cleans the rest of a stream, and leaves the stream open.</summary>
    /// <inheritdoc cref="Clean" path="/exception"/>
    public static CleanResult CleanStream(Stream stream, CleanOptions? options = null, CancellationToken cancellation = default)
    {
        var data = FileContent.Read(stream, options?.Limits);
        return Clean(data, options, cancellation);
    }

    /// <summary>Cleans a stream that must not be read synchronously, such as the body of a web request.</summary>
    /// <inheritdoc cref="Clean" path="/exception"/>
    public static async Task<CleanResult> CleanStreamAsync(
        Stream stream, CleanOptions? options = null, CancellationToken cancellation = default)
    {
        var data = await FileContent.ReadAsync(stream, options?.Limits, cancellation).ConfigureAwait(false);
        return Clean(data, options, cancellation);
    }

    /// <summary>
    /// Cleans base64 text, which may have a data-URI prefix, white space, stray characters, the URL-safe alphabet or no padding.
    /// </summary>
    /// <inheritdoc cref="Clean" path="/exception"/>
    public static CleanResult CleanBase64(string text, CleanOptions? options = null, CancellationToken cancellation = default)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InvalidImageInputException(Codes.Empty, "The text is empty. Pass the image's base64.");
        }

        var limits = options?.Limits ?? ImageLimits.Default;
        if (text.Length / MostCharactersPerByte > limits.UsableFileBytes)
        {
            throw new InvalidImageInputException(Codes.PastLimit, limits.FileTooLarge);
        }

        var data = Base64Text.Decode(text, out var isRegular);
        if (data.Length == 0 || (!isRegular && IsUnrecognisable(data)))
        {
            var message = $"The text is not base64 that an image can be recovered from. {Base64Text.Cure}";
            throw new InvalidImageInputException(Codes.BadBase64, message);
        }

        return Clean(data, options, cancellation);
    }

    private static void RequireGood(CleanOptions options)
    {
        Conversion.RequireWritable(options.Format);
        Allowed.Quality(options.Quality);
        Allowed.Sizes(options.Resize, widths: []);
        if (options.AllowedFormats is { } formats && (formats.Count == 0 || !formats.All(Enum.IsDefined)))
        {
            throw Allowed.Refusal($"AllowedFormats must name at least one format, and nothing else. Use null to allow any.");
        }

        if (options.MaxPixels < 1)
        {
            throw Allowed.Refusal($"MaxPixels cannot be {options.MaxPixels}. Use a number above 0, or null.");
        }
    }

    private static bool IsUnrecognisable(byte[] data)
    {
        if (KnownFormats.Sniff(data) is not null)
        {
            return false;
        }

        var mimeType = ForeignContent.Describe(data).Mime;
        return mimeType is ForeignContent.UnknownType or "text/plain";
    }

    private static CheckOptions ForChecking(CleanOptions options) => new()
    {
        Repair = options.Repair ? RepairMode.Salvage : RepairMode.Lossless,
        StripMetadata = options.StripMetadata,
        Sanitize = true,
        Resize = options.Format is null ? options.Resize : null,
        Quality = options.Quality,
        Limits = options.Limits,
        AllowedFormats = options.AllowedFormats,
        MaxPixels = options.MaxPixels,
        NeedsBitmap = options.Format is not null,
        Audience = InTermsOfCleaning(options.Audience),
    };

    // Advice must name the options that cleaning has: Repair is a switch here, and only a conversion applies a rotation.
    private static Audience InTermsOfCleaning(Audience audience)
    {
        return audience with { Property = SpellProperty, Metadata = SpellMetadata, Mended = Audience.Library.Mended };

        string SpellProperty(string name, string? _) => audience.Property(name, "true");

        string SpellMetadata(string name, string? value) =>
            name == nameof(CheckOptions.AutoOrient) ? "a target format" : audience.Metadata(name, value);
    }

    /// <summary>The finding as it stands once the image is converted, if a conversion is asked for.</summary>
    private static Finding AfterConversion(Finding finding, CleanOptions options)
    {
        var isEndedByConversion = finding.Code is Codes.ExifRotation or Codes.GpsPosition or Codes.RareEncoding;
        if (options.Format is null || !isEndedByConversion)
        {
            return finding;
        }

        var endOfFirstSentence = finding.Message.IndexOf(". ", StringComparison.Ordinal);
        var problem = finding.Message[..endOfFirstSentence];
        return finding with { IsMended = true, Message = $"{problem}. The converted image does not." };
    }

    private static void LogVerdict(Action<string> log, VerifiedImage image, List<Finding> findings, IEnumerable<string> changes)
    {
        var frames = Wording.Count(image.Found.Frames, "frame");
        log($"Verified {image.Format.Mime}, {image.Found.Width}x{image.Found.Height}, {frames}.");
        foreach (var finding in findings)
        {
            log($"{finding.Code}: {finding.Message}");
        }

        foreach (var change in changes)
        {
            log(change);
        }
    }

    // Scaling straight into the new format spares the picture a second lossy encoding.
    private static ConvertedImage ConvertTo(EncodingGoal goal, VerifiedImage image, PixelSize? resize, Scaling scaling)
    {
        if (resize is not { } bounds || !Scaling.Exceeds(image, bounds))
        {
            return Conversion.To(goal, image);
        }

        return scaling.To(scaling.SizeInside(bounds), goal);
    }

    private static VerifiedImage Verify(byte[] encoded, CleanOptions options, CancellationToken cancellation)
    {
        // The limit on a file's length is for the input. What it is converted to may be longer.
        var limits = options.Limits with { FileBytes = long.MaxValue };
        var converted = VerifiedImage.Require(encoded, limits, needsBitmap: true, cancellation);
        options.DebugLog?.Invoke($"Converted to {converted.Format.Mime}, {Wording.Count(converted.Data.Length, "byte")}.");
        return converted;
    }

    private static string? AsText(byte[] data, string mimeType, CleanOutput form)
    {
        if (form == CleanOutput.Bytes)
        {
            return null;
        }

        var base64 = Convert.ToBase64String(data);
        return form == CleanOutput.DataUri ? $"data:{mimeType};base64,{base64}" : base64;
    }
}
