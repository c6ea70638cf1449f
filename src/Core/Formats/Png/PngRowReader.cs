namespace ImageAssets.Formats.Png;

/// <summary>Reads and unfilters the rows of one pass.</summary>
internal sealed class PngRowReader(Stream scanlines, PngHeader header, PngPass pass)
{
    private byte[] scanline = new byte[PngFilters.TypeSize + pass.RowBytes];
    private byte[] previous = new byte[PngFilters.TypeSize + pass.RowBytes];

    /// <summary>Empty if the data ends inside the row. The row holds until the call after the next.</summary>
    public ReadOnlySpan<byte> Next()
    {
        var spare = previous;
        previous = scanline;
        scanline = spare;
        if (scanlines.ReadAtLeast(scanline, scanline.Length, throwOnEndOfStream: false) < scanline.Length)
        {
            return [];
        }

        var row = scanline.AsSpan(PngFilters.TypeSize);
        PngFilters.Reverse(scanline[0], row, previous.AsSpan(PngFilters.TypeSize), header.FilterStep);
        return row;
    }
}
