using ImageAssets.Formats;
using ImageAssets.Formats.Png;
using ImageAssets.Optimising;
using ImageAssets.Palettes;

namespace ImageAssets.Checking.Encoding;

/// <summary>
/// Stores scaled pixels in a lossless format. Scaling blends a few colours into thousands, which is what makes such a file
/// grow. So it gets a palette where its source had one, or where none can be seen.
/// </summary>
internal sealed class ColourReduction(RgbaImage pixels, EncodingGoal goal, VerifiedImage source)
{
    // No palette stands for more colours than this unseen, and looking for one would take long.
    private const int MostColoursToReduce = 100_000;

    // Above this the strong encoder would take too much of the time that a file has.
    private const long MostPixelsToOptimise = 4_000_000;

    private static readonly int[] SmallerPalettes = [128, 64, 32, 16];

    private readonly bool hadPalette = PngHeader.OfFile(source.Data.Span)?.ColourType == PngHeader.Indexed;

    private CancellationToken Cancellation => source.Found.Cancellation;

    private bool IsPng => goal.Format.Format == ImageFormat.Png;

    private byte[] Contrasts => field ??= Likeness.Contrasts(pixels, Cancellation);

    public byte[] Encode()
    {
        var mostColours = hadPalette ? int.MaxValue : MostColoursToReduce;
        var mayReduce = hadPalette || !goal.KeepsColourType;
        if (!mayReduce || ColourCounts.Of(pixels, Contrasts, mostColours, Cancellation) is not { } counts)
        {
            return Squeezed(Exact());
        }

        var full = IndexedImage.Of(pixels, counts, IndexedImage.MostColours, Cancellation);
        var isTaken = hadPalette || Likeness.Strict.Holds(pixels, Contrasts, full);
        var best = Squeezed(isTaken ? ExactOr(full) : Exact());
        var likeness = hadPalette ? Likeness.Stepped : Likeness.Close;
        foreach (var size in isTaken ? SmallerPalettes : [IndexedImage.MostColours, .. SmallerPalettes])
        {
            if (best.Length <= goal.MostBytes)
            {
                break;
            }

            var reduced = size == IndexedImage.MostColours ? full : IndexedImage.Of(pixels, counts, size, Cancellation);
            if (!likeness.Holds(pixels, Contrasts, reduced))
            {
                break;
            }

            best = Smaller(best, Squeezed(Indexed(reduced)));
        }

        return best;
    }

    private static byte[] Smaller(byte[] first, byte[] second) => second.Length < first.Length ? second : first;

    // A palette is a kilobyte of its own, which a small PNG does not earn back.
    private byte[] ExactOr(IndexedImage image) => IsPng && !hadPalette ? Smaller(Exact(), Indexed(image)) : Indexed(image);

    private byte[] Exact() => IsPng && !goal.KeepsColourType && pixels.IsOpaque()
        ? PngEncoder.EncodeOpaque(pixels, Cancellation)
        : goal.Format.Encode(pixels, quality: null, profile: null, Cancellation);

    private byte[] Indexed(IndexedImage image) => IsPng
        ? PngEncoder.EncodeIndexed(image, Cancellation)
        : goal.Format.Encode(image.ToRgba(), quality: null, profile: null, Cancellation);

    private byte[] Squeezed(byte[] file)
    {
        if (!IsPng || file.Length <= goal.MostBytes || (long)pixels.Width * pixels.Height > MostPixelsToOptimise)
        {
            return file;
        }

        var found = new Inspection(source.Found.Limits, Cancellation);
        return Optimiser.Run(ImageFormat.Png, file, found, goal.KeepsColourType)?.ToArray() ?? file;
    }
}
