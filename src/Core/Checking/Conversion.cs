using ImageAssets.Checking.Encoding;
using ImageAssets.Colour;
using ImageAssets.Findings;
using ImageAssets.Formats;
using ImageAssets.Formats.Ico;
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

    public static ConvertedImage To(EncodingGoal goal, VerifiedImage source)
    {
        var pixels = source.Decode();
        RequireRoom(goal.Format, pixels, source);
        var isPngToPng = goal.Format.Format == ImageFormat.Png && source.Format.Format == ImageFormat.Png;
        var encoded = isPngToPng ? EncodePngAgain(source, pixels) : Encode(goal, source, pixels);
        return encoded with { Data = WithDensityOf(source.Found, goal.Format, encoded.Data) };
    }

    /// <summary>A file of pixels that were drawn from a source at another size, and are in sRGB.</summary>
    public static byte[] OfScaled(RgbaImage pixels, EncodingGoal goal, VerifiedImage source)
    {
        RequireRoom(goal.Format, pixels, source);
        var encoded = goal.IsLossless(source) && source.Format.Format != ImageFormat.Svg
            ? new ColourReduction(pixels, goal, source).Encode()
            : new SourceFollowing(pixels, goal, source, profile: null).Encode();
        return WithDensityOf(source.Found, goal.Format, encoded);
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

        int? usualQuality = source.Format.IsLossy(source.Data) ? QualityWhenTurned : null;
        return IfNothingIsLost(source, () => To(new EncodingGoal(source.Format, quality ?? usualQuality), source));
    }

    /// <summary>The image in the format that its name promises, where that is PNG or ICO; otherwise null.</summary>
    public static ConvertedImage? ToMatch(string extension, VerifiedImage source) => extension.ToLowerInvariant() switch
    {
        ".png" => IfNothingIsLost(source, () => To(new EncodingGoal(KnownFormats.Of(ImageFormat.Png), Quality: null), source)),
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
    private static ConvertedImage Encode(EncodingGoal goal, VerifiedImage source, RgbaImage pixels)
    {
        var profile = source.Found.ReadProfile?.Invoke();
        var isOutranked = source.Format.Format == ImageFormat.Png && PngColours.ReadCodePoints(source.Data) is { Obstacle: null };
        if (IccProfile.IsRgb(profile) && !isOutranked)
        {
            return new ConvertedImage(new SourceFollowing(pixels, goal, source, profile).Encode());
        }

        var srgb = source.ToSrgb(pixels);
        return new ConvertedImage(new SourceFollowing(srgb.Image, goal, source, profile: null).Encode(), srgb.Obstacle);
    }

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
