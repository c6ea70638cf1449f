using ImageAssets.Compression;
using ImageAssets.Formats.Png;

namespace ImageAssets.Optimising;

/// <summary>A frame's zlib stream, and how to read its samples.</summary>
internal sealed record CompressedFrame(PngLayout Layout, ReadOnlyMemory<byte> Data);

/// <summary>Compresses a frame in its most promising form, and decodes the result again to compare its pixels.</summary>
internal sealed class FrameCompressor(CancellationToken cancellation)
{
    private readonly SizeEstimate estimate = new();

    /// <summary>Null if what was made does not decode to the raster's pixels.</summary>
    public CompressedFrame? Run(PngRaster raster, IEnumerable<PngForm> otherForms)
    {
        var forms = otherForms.Prepend(new PngForm(raster.Layout, y => raster.Row(y)));
        var best = forms.Select(form => (Form: form, Guess: form.Estimate(estimate))).MinBy(each => each.Guess.Bytes);
        var frame = new CompressedFrame(best.Form.Layout, best.Form.Compress(best.Guess.Strategy, cancellation));
        return HasSamePixels(raster, frame) ? frame : null;
    }

    private bool HasSamePixels(PngRaster original, CompressedFrame frame)
    {
        var layout = frame.Layout;
        using var scanlines = new PngDataStream([frame.Data]).Inflate(isCgbi: false);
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
