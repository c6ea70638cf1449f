using static ImageAssets.Findings.Wording;

namespace ImageAssets.Formats;

/// <summary>A fault that edits to the container repair.</summary>
internal sealed record Flaw(string Code, string Problem, List<Edit> Edits);

/// <summary>What one walk over a file finds.</summary>
internal sealed class Inspection(ImageLimits limits, CancellationToken cancellation = default)
{
    private const int MostFlawsNamed = 5;

    public ImageLimits Limits => limits;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether the pixels will be decoded, so that the pixel limit applies from the header on.</summary>
    public bool NeedsBitmap { get; init; }

    /// <summary>The most pixels that an image may have at all, whether or not it is decoded.</summary>
    public long? MostPixels { get; init; }

    public int Width { get; private set; }

    public int Height { get; private set; }

    public int Frames { get; set; } = 1;

    /// <summary>The EXIF orientation, 1 to 8.</summary>
    public int Orientation { get; set; } = 1;

    /// <summary>Whether further images or a video follow the first image.</summary>
    public bool HasCompanions { get; set; }

    /// <summary>Dots per inch, where the file states them.</summary>
    public (double X, double Y)? Density { get; set; }

    /// <summary>Reads the ICC profile, which only a conversion needs.</summary>
    public Func<byte[]?>? ReadProfile { get; set; }

    /// <summary>What makes common decoders refuse the file, such as "arithmetic coding".</summary>
    public string? RareEncoding { get; set; }

    /// <summary>What is ordinary about the file, and yet misread by the decoder here.</summary>
    public string? WhyUndecodable { get; set; }

    /// <summary>The first thing in an SVG that can run script.</summary>
    public (string What, int Line)? ActiveContent { get; set; }

    /// <summary>How many bytes of padding follow the image's end.</summary>
    public int Padding { get; private set; }

    /// <summary>About how many bytes stripping would remove.</summary>
    public long MetadataBytes { get; set; }

    public List<Flaw> Flaws { get; } = [];

    /// <summary>An inspection for an image inside this one.</summary>
    public Inspection Nested() => new(limits, cancellation) { NeedsBitmap = NeedsBitmap, MostPixels = MostPixels };

    public Damage? SetSize(int width, int height)
    {
        Width = width;
        Height = height;
        return RefuseSize(width, height);
    }

    /// <summary>For the size of the image, or of a page or an entry in it.</summary>
    public Damage? RefuseSize(long width, long height)
    {
        if (MostPixels is { } most && (double)width * height > most)
        {
            var problem = $"The image is {width}x{height}, and at most {Count(most, "pixel")} are accepted here.";
            return new Damage(Codes.PastLimit, $"{problem} Use a smaller one.");
        }

        return NeedsBitmap ? RefuseBitmap(width, height) : null;
    }

    public Damage? RefuseBitmap(long width, long height)
    {
        var refusal = limits.RefuseBitmap(width, height);
        return refusal is null ? null : new Damage(Codes.PastLimit, refusal);
    }

    public Damage? SetFrames(long count)
    {
        cancellation.ThrowIfCancellationRequested();
        Frames = (int)Math.Min(count, int.MaxValue);
        if (count <= limits.Frames)
        {
            return null;
        }

        var cure = limits.Raise(nameof(limits.Frames));
        return new Damage(Codes.PastLimit, $"The image has more than the limit of {Count(limits.Frames, "frame")}. {cure}");
    }

    public void AddFlaw(string problem, params Edit[] edits)
    {
        // A writer that gets one checksum wrong gets thousands wrong; a few lines say enough.
        if (Flaws.Count < MostFlawsNamed)
        {
            Flaws.Add(new Flaw(Codes.ContainerFlaw, problem, [.. edits]));
        }
        else
        {
            Flaws[^1].Edits.AddRange(edits);
        }
    }

    /// <summary>Notes where the image ends, and judges what follows.</summary>
    public void EndsAt(ReadOnlySpan<byte> data, int end, string format)
    {
        var rest = data[end..];
        if (Bytes.IsPadding(rest))
        {
            Padding = rest.Length;
            return;
        }

        var problem = $"The {format} ends at byte {Grouped(end)}, and is followed by {Count(rest.Length, "byte")} of other data.";
        Flaws.Add(new Flaw(Codes.TrailingData, problem, [Edit.Remove(end, rest.Length)]));
    }
}
