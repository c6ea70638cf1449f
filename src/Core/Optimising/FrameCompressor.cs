using System.Buffers;
using ImageAssets.Formats.Png;

namespace ImageAssets.Optimising;

/// <summary>A frame's pixels, and how they are to be stored.</summary>
internal sealed record FramePlan(PngRaster Raster, PngForm Form, FilterStrategy Strategy);

/// <summary>Compresses a frame in its most promising form, and decodes the result again to compare its pixels.</summary>
internal sealed class FrameCompressor(CancellationToken cancellation)
{
    private readonly FormChooser chooser = new(cancellation);

    public FramePlan Plan(PngRaster raster, IEnumerable<PngForm> otherForms)
    {
        var forms = otherForms.Prepend(new PngForm(raster.Layout, y => raster.Row(y)));
        var (form, strategy) = chooser.Choose(forms);
        return new FramePlan(raster, form, strategy);
    }

    /// <summary>Writes the frame's zlib stream. False if that does not decode to the raster's pixels.</summary>
    public bool Write(FramePlan plan, ArrayBufferWriter<byte> output)
    {
        var start = output.WrittenCount;
        plan.Form.Compress(plan.Strategy, output, cancellation);
        return HasSamePixels(plan.Raster, plan.Form.Layout, output.WrittenMemory[start..]);
    }

    private bool HasSamePixels(PngRaster original, PngLayout layout, ReadOnlyMemory<byte> data)
    {
        using var scanlines = new PngDataStream([data]).Inflate(isCgbi: false);
        var rows = new PngRowReader(scanlines, layout.Header, layout.Pass);
        var before = new RowColours(original.Layout);
        var after = new RowColours(layout);
        for (var y = 0; y < original.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = rows.Next();

            // Only samples that fit in bytes are given another layout, so their colours tell all.
            var isSame = layout == original.Layout
                ? row.SequenceEqual(original.Row(y))
                : after.Bytes(row).SequenceEqual(before.Bytes(original.Row(y)));
            if (!isSame)
            {
                return false;
            }
        }

        return true;
    }
}
