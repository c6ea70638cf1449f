using ImageAssets.Formats;
using ImageAssets.Formats.Bmp;
using ImageAssets.Formats.Ico;
using ImageAssets.Formats.Png;

namespace ImageAssets.Optimising;

/// <summary>Makes a verified icon or cursor smaller: its PNGs shrink, and an icon's large bitmaps become PNGs.</summary>
/// <param name="shrinkPng">Gives a PNG with the same pixels and colour type, which is no larger.</param>
/// <param name="found">The limits, and what stops the work.</param>
internal sealed class IcoOptimiser(Func<ReadOnlyMemory<byte>, ReadOnlyMemory<byte>> shrinkPng, Inspection found)
{
    // The sizes that Windows had before it read PNG entries, and that apps ask for most.
    private const int LargestClassicSide = 48;
    private const int DepthWithAlpha = 32;
    private const int PixelsPerMetreAt96Dpi = 3780;

    /// <summary>Whether the bitmap of this width must stay one.</summary>
    public Predicate<int> KeepsBitmap { get; init; } = _ => false;

    public byte[] Run(ReadOnlyMemory<byte> file)
    {
        var images = IcoFormat.Entries(file, found).ConvertAll(entry => entry.Image);
        var records = IcoDirectory.Read(file.Span)!;

        // GDI+ makes no Bitmap of an icon that has only PNGs: https://github.com/dotnet/winforms/issues/11469
        var hasSmallBitmap = images.Exists(image => !image.IsPng && !IsLarge(image));

        // WinForms loads a cursor through OLE, which is older than PNG entries.
        var takesPngs = hasSmallBitmap && !IcoDirectory.IsCursor(file.Span);
        return IcoDirectory.WithImages(file.Span, [.. images.Zip(records, Smaller)]);

        ReadOnlyMemory<byte> Smaller(IcoImage image, IcoRecord record)
        {
            if (image.IsPng)
            {
                return shrinkPng(image.Data);
            }

            if (!takesPngs || !IsLarge(image) || KeepsBitmap(image.Width) || !HasPlainForm(image, record))
            {
                return image.Data;
            }

            // WPF shows the first entry, at a size that follows from its density.
            var isShownByDensity = image == images[0] && !HasUsualDensity(image);
            return isShownByDensity ? image.Data : AsPngIfAlike(image);
        }
    }

    private static bool IsLarge(IcoImage image) => Math.Min(image.Width, image.Height) > LargestClassicSide;

    // A PNG entry has 32 bits, and loaders choose an entry by its depth. Icon.ToBitmap reads the alpha only where the record
    // states that depth, and takes the rows to be bottom-up and to start right after a 40-byte header.
    private static bool HasPlainForm(IcoImage image, IcoRecord record) =>
        record is { BitDepth: DepthWithAlpha, ColourCount: 0 }
        && image.Dib is { BitDepth: DepthWithAlpha, PackedPixelOffset: DibHeader.InfoSize, IsTopDown: false };

    // Some writers round the figure down.
    private static bool HasUsualDensity(IcoImage image) =>
        image.Data.Span.U32Le(DibField.XPelsPerMeter) is 0 or PixelsPerMetreAt96Dpi or PixelsPerMetreAt96Dpi - 1;

    private ReadOnlyMemory<byte> AsPngIfAlike(IcoImage image)
    {
        if (found.RefuseBitmap(image.Width, image.Height) is not null || !image.MaskFollowsAlpha())
        {
            return image.Data;
        }

        var pixels = image.Decode(found);
        var png = shrinkPng(PngEncoder.Encode(pixels));
        var hasSamePixels = PngDecoder.Decode(png, found.Nested()).Pixels.SequenceEqual(pixels.Pixels);
        return hasSamePixels && png.Length < image.Data.Length ? png : image.Data;
    }
}
