using ImageAssets.Colour;
using ImageAssets.Findings;
using ImageAssets.Formats;
using ImageAssets.Formats.Ico;
using ImageAssets.Formats.Jpeg;
using ImageAssets.Formats.Png;
using ImageAssets.Values;

namespace ImageAssets.Checking;

/// <summary>Encodes an image again: upright, with its colours and density and no other metadata.</summary>
internal static class Conversion
{
    private const int QualityWhenTurned = 95;

    public static void RequireWritable(ImageFormat? format)
    {
        if (format is not null && !KnownFormats.Writable.Any(handler => handler.Format == format))
        {
            var writable = Wording.List(KnownFormats.Writable.Select(handler => handler.Format.ToString()), "or");
            throw Allowed.Refusal($"An image cannot be converted to {format}. Use {writable}.");
        }
    }

    public static ConvertedImage To(ImageFormat target, VerifiedImage source, int? quality) =>
        To(target, source, source.Decode(), quality);

    /// <summary>The same, for a source that has been decoded.</summary>
    public static ConvertedImage To(ImageFormat target, VerifiedImage source, RgbaImage pixels, int? quality)
    {
        var handler = KnownFormats.Of(target);
        RequireRoom(handler, pixels, source);
        var isPngToPng = target == ImageFormat.Png && source.Format.Format == ImageFormat.Png;
        var encoded = isPngToPng
            ? EncodePngAgain(source, pixels)
            : Encode(handler, source, pixels, quality ?? IfLossy(source, JpegFormat.UsualQuality));
        return encoded with { Data = WithDensityOf(source.Found, handler, encoded.Data) };
    }

    /// <summary>A file of pixels that were made from a source, and are in sRGB.</summary>
    public static byte[] OfSrgb(RgbaImage pixels, FormatHandler target, VerifiedImage source, int? quality)
    {
        RequireRoom(target, pixels, source);
        var encoded = target.Encode(pixels, quality ?? IfLossy(source, JpegFormat.UsualQuality), profile: null);
        return WithDensityOf(source.Found, target, encoded);
    }

    /// <summary>WPF lays an image out by its density, so losing that would change its size on screen.</summary>
    public static byte[] WithDensityOf(Inspection original, FormatHandler format, byte[] encoded)
    {
        if (original.Density is not { X: >= 1 and <= ushort.MaxValue } density)
        {
            return encoded;
        }

        return format.WithDensity(encoded, original.Nested(), (int)Math.Round(density.X)) ?? encoded;
    }

    /// <summary>Null where encoding again would lose frames or further images, or there is no encoder.</summary>
    public static ConvertedImage? Upright(VerifiedImage source, int? quality)
    {
        if (!source.Format.CanEncode)
        {
            return null;
        }

        return IfNothingIsLost(source, () => To(source.Format.Format, source, quality ?? IfLossy(source, QualityWhenTurned)));
    }

    /// <summary>The image in the format that its name promises, where that is PNG or ICO; otherwise null.</summary>
    public static ConvertedImage? ToMatch(string extension, VerifiedImage source) => extension.ToLowerInvariant() switch
    {
        ".png" => IfNothingIsLost(source, () => To(ImageFormat.Png, source, quality: null)),
        ".ico" when source.Format.Format == ImageFormat.Cur => new ConvertedImage(CursorAsIcon(source)),
        ".ico" => IfNothingIsLost(source, () => AsIcon(source.ToSrgb(source.Decode()))),
        _ => null,
    };

    private static void RequireRoom(FormatHandler target, RgbaImage pixels, VerifiedImage source)
    {
        if (Math.Max(pixels.Width, pixels.Height) > target.LargestEncodedSide)
        {
            var largest = Wording.Count(target.LargestEncodedSide, "pixel");
            var message = $"The image is {pixels.Width}x{pixels.Height}, and a {target.Name} can have {largest} a side. "
                + "Convert it to PNG instead.";
            throw new UnsupportedImageTypeException(Codes.PixelsUnreadable, message, source.Format.Mime);
        }
    }

    private static ConvertedImage EncodePngAgain(VerifiedImage source, RgbaImage pixels)
    {
        var losesProfile = source.Found.ReadProfile?.Invoke() is { } profile && !IccProfile.IsRgb(profile);
        var obstacle = losesProfile ? source.ReadColourSpace().Obstacle : null;
        return new ConvertedImage(PngColours.EncodeAgain(source.Data, pixels, source.Found), obstacle);
    }

    // An RGB profile goes with the pixels. Whatever else says what they mean is applied to them.
    private static ConvertedImage Encode(FormatHandler target, VerifiedImage source, RgbaImage pixels, int? quality)
    {
        var profile = source.Found.ReadProfile?.Invoke();
        var isOutranked = source.Format.Format == ImageFormat.Png && PngColours.ReadCodePoints(source.Data) is { Obstacle: null };
        if (IccProfile.IsRgb(profile) && !isOutranked)
        {
            return new ConvertedImage(target.Encode(pixels, quality, profile));
        }

        var srgb = source.ToSrgb(pixels);
        return new ConvertedImage(target.Encode(srgb.Image, quality, profile: null), srgb.Obstacle);
    }

    // A source that has lost nothing is kept lossless, where the target format can be.
    private static int? IfLossy(VerifiedImage source, int quality) => source.Format.IsLossy(source.Data) ? quality : null;

    private static byte[] CursorAsIcon(VerifiedImage cursor) =>
        IcoDirectory.Write(IcoFormat.Entries(cursor.Data, cursor.Found), isCursor: false);

    private static ConvertedImage AsIcon(SrgbPixels pixels)
    {
        const int Largest = Allowed.LargestIconSide;
        var image = pixels.Image;
        var side = Math.Max(image.Width, image.Height);
        var fitting = side > Largest ? image.Contain(Largest, Largest) : image;
        var entry = new IcoEntry(IcoImage.Encode(fitting, bitDepth: 32, asPng: side >= Largest));
        return new ConvertedImage(IcoDirectory.Write([entry], isCursor: false), pixels.Obstacle);
    }

    private static ConvertedImage? IfNothingIsLost(VerifiedImage source, Func<ConvertedImage> convert)
    {
        try
        {
            return source.Found.HasCompanions ? null : convert();
        }
        catch (UnsupportedImageTypeException)
        {
            return null;
        }
    }
}
