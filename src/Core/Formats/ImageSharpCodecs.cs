using System.Buffers;
using System.Runtime.InteropServices;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Tiff;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.Memory;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing.Processors.Quantization;

namespace ImageAssets.Formats;

/// <summary>Every call into ImageSharp. It sees only verified files, with metadata off and no format registered.</summary>
internal static class ImageSharpCodecs
{
    // To the lossless WebP encoder, the quality is how hard to try.
    private const int LosslessEffort = 75;

    public static RgbaImage Decode(FormatHandler format, ReadOnlyMemory<byte> data, Inspection found)
    {
        found.Limits.RequireBitmap(found.Width, found.Height);
        IImageDecoder decoder = format.Format switch
        {
            ImageFormat.Jpeg => new JpegDecoder { IgnoreMetadata = true },
            ImageFormat.WebP => new WebpDecoder { IgnoreMetadata = true },
            _ => new TiffDecoder { IgnoreMetadata = true, DecodingMode = FrameDecodingMode.First },
        };
        try
        {
            var configuration = format.Format == ImageFormat.WebP ? StoppedBy(found.Cancellation) : new Configuration();
            using var decoded = decoder.Decode<Rgba32>(configuration, data.AsStream(), found.Cancellation);
            var image = new RgbaImage(decoded.Width, decoded.Height);
            decoded.CopyPixelDataTo(image.Pixels);
            return image;
        }
        catch (Exception e) when (e is not (OperationCanceledException or OutOfMemoryException))
        {
            // Its decoders throw index and argument errors as well as their own.
            throw format.CannotDecode("the decoder does not support the way that it is stored", e);
        }
    }

    /// <summary>Keeps the colours of invisible pixels too.</summary>
    public static byte[] EncodeLosslessWebP(RgbaImage image, CancellationToken cancellation)
    {
        var encoder = new WebpEncoder
        {
            FileFormat = WebpFileFormatType.Lossless,
            Quality = LosslessEffort,
            TransparentColorMode = WebpTransparentColorMode.Preserve,
        };
        return AbandonIfCancelled(() => Encode(image, encoder, StoppedBy(cancellation)), cancellation);
    }

    /// <summary>The colours that stand best for these, by Wu's method.</summary>
    public static Rgba[] Quantize(Rgba[] pixels, int most)
    {
        var configuration = new Configuration();
        var bytes = MemoryMarshal.AsBytes(pixels.AsSpan());
        using var row = Image.LoadPixelData<Rgba32>(configuration, bytes, width: pixels.Length, height: 1);

        var method = new WuQuantizer(new QuantizerOptions { MaxColors = most, Dither = null });
        using var quantizer = method.CreatePixelSpecificQuantizer<Rgba32>(configuration);
        quantizer.AddPaletteColors(new Buffer2DRegion<Rgba32>(row.Frames.RootFrame.PixelBuffer));

        var palette = quantizer.Palette.ToArray();
        return Array.ConvertAll(palette, colour => new Rgba(colour.R, colour.G, colour.B));
    }

    private static byte[] Encode(RgbaImage image, WebpEncoder encoder, Configuration configuration)
    {
        using var source = Image.LoadPixelData<Rgba32>(configuration, image.Pixels, image.Width, image.Height);
        using var file = new MemoryStream();
        encoder.Encode(source, file);
        return file.ToArray();
    }

    // The WebP codecs never look at a token, but they keep asking for their buffers.
    private static Configuration StoppedBy(CancellationToken cancellation) =>
        cancellation.CanBeCanceled ? new() { MemoryAllocator = new StoppingAllocator(cancellation) } : new();

    /// <summary>
    /// Some steps of the lossless encoder run for seconds without asking for a buffer. The caller does not wait for that:
    /// the work has a thread of its own, which ends with the step.
    /// </summary>
    private static byte[] AbandonIfCancelled(Func<byte[]> work, CancellationToken cancellation)
    {
        if (!cancellation.CanBeCanceled)
        {
            return work();
        }

        var task = Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return task.WaitAsync(cancellation).GetAwaiter().GetResult();
    }

    private sealed class StoppingAllocator(CancellationToken cancellation) : MemoryAllocator
    {
        public override IMemoryOwner<TItem> Allocate<TItem>(int length, AllocationOptions options = AllocationOptions.None)
        {
            cancellation.ThrowIfCancellationRequested();
            return new StoppingBuffer<TItem>(Default.Allocate<TItem>(length, options), cancellation);
        }

        protected override int GetBufferCapacityInBytes() => int.MaxValue;
    }

    private sealed class StoppingBuffer<TItem>(IMemoryOwner<TItem> buffer, CancellationToken cancellation) : IMemoryOwner<TItem>
    {
        public Memory<TItem> Memory
        {
            get
            {
                cancellation.ThrowIfCancellationRequested();
                return buffer.Memory;
            }
        }

        public void Dispose() => buffer.Dispose();
    }
}
