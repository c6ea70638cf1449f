using ImageAssets.Formats;
using ImageAssets.Formats.Png;

namespace ImageAssets.Optimising;

/// <summary>One frame's samples exactly as they are stored, but unfiltered and not interlaced.</summary>
internal sealed class PngRaster
{
    private const int BitsInByte = 8;

    private readonly byte[] samples;

    public PngRaster(PngLayout stored, List<ReadOnlyMemory<byte>> data, CancellationToken cancellation)
    {
        var header = stored.Header;
        Layout = new PngLayout(header with { IsInterlaced = false }, stored.Palette, stored.Transparency);
        samples = new byte[Layout.RowBytes * header.Height];
        using var scanlines = new PngDataStream(data).Inflate(isCgbi: false);
        foreach (var pass in header.Passes())
        {
            var rows = new PngRowReader(scanlines, header, pass);
            for (var line = 0; line < pass.Height; line++)
            {
                cancellation.ThrowIfCancellationRequested();
                Place(rows.Next(), pass, Row(pass.Y + (line * pass.StepY)));
            }
        }
    }

    public PngLayout Layout { get; }

    public int Height => Layout.Header.Height;

    public Span<byte> Row(int y) => samples.AsSpan(y * Layout.RowBytes, Layout.RowBytes);

    /// <summary>Whether eight bits hold each sample exactly.</summary>
    public bool FitsInBytes()
    {
        if (Layout.Header.BitDepth <= BitsInByte)
        {
            return true;
        }

        for (var at = 0; at < samples.Length; at += sizeof(ushort))
        {
            if (samples[at] != samples[at + 1])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Decoders differ on a tRNS that does not suit the samples, and on an index beyond the palette.</summary>
    public bool HasSureColours()
    {
        var header = Layout.Header;
        var transparency = Layout.Transparency.Span;
        if (header.ColourType != PngHeader.Indexed)
        {
            return transparency.IsEmpty || (header.ColourType <= PngHeader.Truecolour && IsKeyInRange(transparency));
        }

        var entries = Layout.Palette.Length / PngHeader.PaletteEntrySize;
        for (var y = 0; y < Height && entries < 1 << header.BitDepth; y++)
        {
            for (var x = 0; x < header.Width; x++)
            {
                if (PackedSamples.Get(Row(y), x, header.BitDepth) >= entries)
                {
                    return false;
                }
            }
        }

        return transparency.Length <= entries && entries <= 1 << header.BitDepth;
    }

    private bool IsKeyInRange(ReadOnlySpan<byte> key)
    {
        var isInRange = key.Length == Layout.Header.Channels * sizeof(ushort);
        for (var at = 0; isInRange && at < key.Length; at += sizeof(ushort))
        {
            isInRange = key.U16Be(at) < 1 << Layout.Header.BitDepth;
        }

        return isInRange;
    }

    private void Place(ReadOnlySpan<byte> from, PngPass pass, Span<byte> to)
    {
        var bits = Layout.Header.BitsPerPixel;
        if (pass.StepX == 1)
        {
            from.CopyTo(to);
            return;
        }

        for (var column = 0; column < pass.Width; column++)
        {
            var x = pass.X + (column * pass.StepX);
            if (bits >= BitsInByte)
            {
                from.Slice(column * (bits / BitsInByte), bits / BitsInByte).CopyTo(to[(x * (bits / BitsInByte))..]);
            }
            else
            {
                PackedSamples.Set(to, x, bits, PackedSamples.Get(from, column, bits));
            }
        }
    }
}
