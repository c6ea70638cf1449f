using ImageAssets.Formats.Jpeg;
using ImageAssets.Formats.Metadata;

namespace ImageAssets.Checking;

/// <summary>The upright file, and the sentence that says how it was made. The file is null if the image must stay.</summary>
internal sealed record UprightCopy(ConvertedImage? File, string Change);

/// <summary>Applies an EXIF rotation: to a JPEG's coefficients where that can be done, or else by encoding again.</summary>
internal sealed class AutoOrienting(VerifiedImage image, CheckOptions options)
{
    private const string Lossless = "The EXIF rotation is applied to the pixels, without loss.";
    private const string PositionRemoved = "The metadata is removed, because of a GPS position.";
    private const string Encoded = "The EXIF rotation is applied to the pixels. They are encoded again as 8-bit RGB, "
        + "and only the colour space and the density are kept.";

    public UprightCopy Run()
    {
        if (image.Format.Format != ImageFormat.Jpeg || image.Found.HasCompanions)
        {
            return new UprightCopy(Conversion.Upright(image, options.Quality), Encoded);
        }

        var turned = new JpegLosslessTurn(image.Found.Orientation, image.Found).Apply(image.Data);
        if (turned.File is not { } file)
        {
            return EncodeAgain(turned.Obstacle!);
        }

        // Encoding again drops a position, so a project that sets only AutoOrient relies on it not to ship.
        var lossless = MayHoldPosition()
            ? new UprightCopy(new ConvertedImage(Strip(file)), $"{Lossless} {PositionRemoved}")
            : new UprightCopy(new ConvertedImage(file), Lossless);
        if (FitsBudget(lossless))
        {
            return lossless;
        }

        // Likewise, it may rely on its Quality to keep within its budget.
        var encoded = EncodeAgain("it would then be over its budget of bytes");
        return FitsBudget(encoded) ? encoded : lossless;
    }

    private bool MayHoldPosition() => image.FindPositions() is not { Places: [], IsComplete: true };

    private UprightCopy EncodeAgain(string obstacle) =>
        new(Conversion.Upright(image, options.Quality), $"{Encoded} The JPEG cannot be turned without loss: {obstacle}.");

    private bool FitsBudget(UprightCopy copy)
    {
        if (copy.File?.Data is not { } file)
        {
            return false;
        }

        if (options.MaxBytes is not { } budget || file.Length <= budget)
        {
            return true;
        }

        return options.StripMetadata && Strip(file).Length <= budget;
    }

    private byte[] Strip(byte[] file)
    {
        var found = image.Found.Nested();
        image.Format.Verify(file, found);
        var stripped = image.Format.StripMetadata(file, found)!;
        return PositionSearch.Blank(image.Format, stripped, found.Cancellation);
    }
}
