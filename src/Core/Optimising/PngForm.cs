using System.Buffers;
using ImageAssets.Compression;
using ImageAssets.Formats.Png;

namespace ImageAssets.Optimising;

/// <summary>Gives the unfiltered samples of a row, which hold until the next call.</summary>
internal delegate ReadOnlySpan<byte> RowSource(int y);

/// <summary>One way to store a frame's pixels. Its rows are made as they are asked for, so no second bitmap is held.</summary>
internal sealed record PngForm(PngLayout Layout, RowSource Rows)
{
    // A large picture is judged by bands of it. Each is longer than Deflate's window, and has rows enough to match each other.
    private const int SampleBands = 4;
    private const int PixelsInBand = 16384;
    private const int FewestRowsInBand = 16;

    private const int MostBytesInSample = 8 << 20;
    private const int BitsInByte = 8;

    private int Height => Layout.Header.Height;

    private int ScanlineBytes => PngFilters.TypeSize + Layout.RowBytes;

    /// <summary>The scanlines that the form is judged by, once for each strategy.</summary>
    public byte[][] Samples(params FilterStrategy[] strategies)
    {
        var rows = SampleRows();
        var samples = Array.ConvertAll(strategies, _ => new byte[rows.Count * ScanlineBytes]);
        var filter = new RowFilter(Layout);
        for (var i = 0; i < rows.Count; i++)
        {
            if (i > 0 && rows[i - 1] != rows[i] - 1)
            {
                filter.MoveTo(Rows(rows[i] - 1));
            }

            filter.MoveTo(Rows(rows[i]));
            for (var each = 0; each < strategies.Length; each++)
            {
                filter.Scanline(strategies[each]).CopyTo(samples[each].AsSpan(i * ScanlineBytes));
            }
        }

        return samples;
    }

    /// <summary>About how many bytes the frame takes with its tables, if a sample of it takes so many bits.</summary>
    public long BytesOfWhole(byte[] sample, long bits)
    {
        var rowsInSample = sample.Length / ScanlineBytes;
        var tables = ChunkBytes(Layout.Palette) + ChunkBytes(Layout.Transparency);
        return (bits * Height / rowsInSample / BitsInByte) + tables;
    }

    public void Compress(FilterStrategy strategy, ArrayBufferWriter<byte> output, CancellationToken cancellation)
    {
        var filter = new RowFilter(Layout);
        var encoder = new ZlibEncoder(Height * ScanlineBytes, output, cancellation);
        for (var y = 0; y < Height; y++)
        {
            filter.MoveTo(Rows(y));
            encoder.Write(filter.Scanline(strategy));
        }

        encoder.Finish();
    }

    private static int ChunkBytes(ReadOnlyMemory<byte> data) => data.IsEmpty ? 0 : PngChunk.Overhead + data.Length;

    // The rows depend on the picture's size alone, so that all of its forms are judged on the same ones.
    private List<int> SampleRows()
    {
        var width = Layout.Header.Width;
        var inBand = Math.Max(FewestRowsInBand, PixelsInBand / width);
        var most = Math.Max(1, MostBytesInSample / sizeof(ulong) / width);
        if (Height <= SampleBands * inBand)
        {
            return [.. Enumerable.Range(0, Math.Min(Height, most))];
        }

        var spacing = Height / SampleBands;
        var starts = Enumerable.Range(0, SampleBands).Select(band => (band * spacing) + ((spacing - inBand) / 2));
        return [.. starts.SelectMany(start => Enumerable.Range(start, inBand)).Take(most)];
    }
}
