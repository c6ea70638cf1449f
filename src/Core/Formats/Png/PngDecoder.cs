namespace ImageAssets.Formats.Png;

/// <summary>
/// Decodes a PNG's default image, or as many rows of it as there are. It is ours because ImageSharp never returns
/// on interlaced images under five pixels wide, and takes longer to compile than an icon takes to make.
/// </summary>
internal sealed class PngDecoder
{
    private readonly List<ReadOnlyMemory<byte>> imageData = [];
    private readonly PngHeader header = null!;
    private readonly PngRowConverter converter;
    private readonly bool isCgbi;

    private PngDecoder(ReadOnlyMemory<byte> file)
    {
        ReadOnlyMemory<byte> palette = default;
        ReadOnlyMemory<byte> transparency = default;
        foreach (var chunk in PngChunk.All(file))
        {
            switch (chunk.Type)
            {
                case "CgBI":
                    isCgbi = true;
                    break;
                case "IHDR":
                    header ??= PngHeader.Parse(chunk.Data(file).Span)!;
                    break;
                case "PLTE":
                    palette = chunk.Data(file);
                    break;
                case "tRNS":
                    transparency = chunk.Data(file);
                    break;
                case "IDAT":
                    imageData.Add(chunk.Data(file));
                    break;
            }
        }

        converter = new PngRowConverter(header, palette, transparency, isCgbi);
    }

    public static RgbaImage Decode(ReadOnlyMemory<byte> file, Inspection found) => new PngDecoder(file).Run(found);

    private RgbaImage Run(Inspection found)
    {
        found.Limits.RequireBitmap(header.Width, header.Height);
        var passes = header.Passes();
        if (passes[^1].RowBytes >= Array.MaxLength)
        {
            throw KnownFormats.Of(ImageFormat.Png).CannotDecode("a single row is larger than 2 GB");
        }

        var image = new RgbaImage(header.Width, header.Height);
        using var scanlines = new PngDataStream(imageData).Inflate(isCgbi);
        foreach (var pass in passes)
        {
            var isWhole = ReadPass(scanlines, pass, image, found.Cancellation);
            if (!isWhole)
            {
                break;
            }
        }

        return image;
    }

    /// <summary>False if the data ends inside the pass.</summary>
    private bool ReadPass(Stream scanlines, PngPass pass, RgbaImage image, CancellationToken cancellation)
    {
        var rows = new PngRowReader(scanlines, header, pass);
        for (var line = 0; line < pass.Height; line++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = rows.Next();
            if (row.IsEmpty)
            {
                return false;
            }

            var y = pass.Y + line * pass.StepY;
            converter.ToRgba(row, pass, image.Row(y));
        }

        return true;
    }
}
