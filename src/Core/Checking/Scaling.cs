using ImageAssets.Formats;
using ImageAssets.Pixels;

namespace ImageAssets.Checking;

/// <summary>An image made ready to be drawn at other sizes, as an icon's source is: upright, and in sRGB.</summary>
internal sealed class Scaling(VerifiedImage image, Picture picture, CheckOptions options)
{
    public Picture Picture => picture;

    /// <exception cref="ImageAssetsException">Its pixels cannot be read.</exception>
    public static Scaling Of(VerifiedImage image, string? name, CheckOptions options)
    {
        if (image.Format.Format == ImageFormat.Svg)
        {
            var folder = Path.GetDirectoryName(Path.GetFullPath(name ?? "image"))!;
            return new Scaling(image, options.LoadSvg(image.Data, folder, options.Limits), options);
        }

        options.Limits.RequireBitmap(image.Found.Width, image.Found.Height);
        var source = image.WithoutFlaws();
        var pixels = source.ToSrgb(source.Decode());
        return new Scaling(image, new RasterPicture(pixels.Image) { ColourObstacle = pixels.Obstacle }, options);
    }

    /// <summary>An SVG has no size that matters, and an icon's sizes are its own.</summary>
    public static bool Exceeds(VerifiedImage image, PixelSize bounds)
    {
        var size = UprightSize(image.Found);
        var isBitmap = image.Format.Format != ImageFormat.Svg && !image.IsIcon;
        return isBitmap && (size.Width > bounds.Width || size.Height > bounds.Height);
    }

    /// <exception cref="UnsupportedImageTypeException">The format has no encoder.</exception>
    public static FormatHandler Writable(FormatHandler format)
    {
        if (!format.CanEncode)
        {
            var message = $"No {format.Name} can be written here. Export it as PNG.";
            throw new UnsupportedImageTypeException(Codes.PixelsUnreadable, message, format.Mime);
        }

        return format;
    }

    public static PixelSize UprightSize(Inspection found) =>
        Orientation.SwapsSides(found.Orientation) ? new(found.Height, found.Width) : new(found.Width, found.Height);

    public ConvertedImage Inside(PixelSize bounds, FormatHandler format) =>
        By(Math.Min(bounds.Width / picture.Width, bounds.Height / picture.Height), format);

    public ConvertedImage AtWidth(int width, FormatHandler format) => By(width / picture.Width, format);

    public ConvertedImage By(double scale, FormatHandler format)
    {
        var width = Side(picture.Width * scale);
        var height = Side(picture.Height * scale);
        options.Limits.RequireBitmap(width, height);
        var place = Placement.Of(picture.Width, picture.Height, width, height, ImageFit.Stretch);
        var file = Conversion.OfSrgb(picture.Draw(place, ResizeFilter.Lanczos), format, image, options.Quality);
        return new ConvertedImage(file, picture.ColourObstacle);
    }

    private static int Side(double pixels) => (int)Math.Clamp(Math.Floor(pixels + 0.5), 1, int.MaxValue);
}
