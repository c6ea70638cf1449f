using ImageAssets.Caching;
using ImageAssets.Checking.Encoding;
using ImageAssets.Formats;
using ImageAssets.Pixels;

namespace ImageAssets.Checking;

/// <summary>Draws an image at other sizes, upright and in sRGB. A bitmap is decoded only if the cache lacks a file.</summary>
internal sealed class Scaling(VerifiedImage image, string? name, CheckOptions options, ResultCache cache)
{
    private Picture? picture;

    /// <summary>Null until the image has been drawn.</summary>
    public Picture? Drawn => picture;

    private bool IsSvg => image.Format.Format == ImageFormat.Svg;

    private Picture Picture => picture ??= IsSvg ? LoadSvg() : Decode();

    private double Width => IsSvg ? Picture.Width : UprightSize(image.Found).Width;

    private double Height => IsSvg ? Picture.Height : UprightSize(image.Found).Height;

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

    public PixelSize SizeInside(PixelSize bounds) => SizeAt(Math.Min(bounds.Width / Width, bounds.Height / Height));

    public PixelSize SizeAtWidth(int width) => SizeAt(width / Width);

    public PixelSize SizeAt(double scale) => new(Side(Width * scale), Side(Height * scale));

    /// <exception cref="ImageAssetsException">The pixels cannot be read.</exception>
    public ConvertedImage To(PixelSize size, EncodingGoal goal)
    {
        // An SVG also depends on the files that it links, and on the machine's fonts.
        return IsSvg
            ? Draw(size, goal)
            : ConvertedImage.Recall(cache, image, $"scale {size} {goal} {options.Limits.Pixels}", () => Draw(size, goal));
    }

    private static int Side(double pixels) => (int)Math.Clamp(Math.Floor(pixels + 0.5), 1, int.MaxValue);

    private ConvertedImage Draw(PixelSize size, EncodingGoal goal)
    {
        var place = Placement.Of(Picture.Width, Picture.Height, size.Width, size.Height, ImageFit.Stretch);
        options.Limits.RequireBitmap(size.Width, size.Height);
        var file = Conversion.OfScaled(Picture.Draw(place, ResizeFilter.Lanczos), goal, image);
        return new ConvertedImage(file, Picture.ColourObstacle);
    }

    private Picture LoadSvg()
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(name ?? "image"))!;
        return options.LoadSvg(image.Data, folder, options.Limits);
    }

    private RasterPicture Decode()
    {
        options.Limits.RequireBitmap(image.Found.Width, image.Found.Height);
        var source = image.WithoutFlaws();
        var pixels = source.ToSrgb(source.Decode());
        return new RasterPicture(pixels.Image, image.Found.Cancellation) { ColourObstacle = pixels.Obstacle };
    }
}
