namespace ImageAssets.Formats.Jpeg;

/// <summary>How <see cref="JpegEncoder"/> stores a picture. Every style gives a baseline or progressive JFIF file.</summary>
internal sealed record JpegStyle
{
    // From this quality up, a JPEG keeps its colour at full resolution.
    private const int LeastQualityWithFullChroma = 90;

    /// <summary>The quantization table of Y, in zigzag order. No element is 0.</summary>
    public required byte[] LumaTable { get; init; }

    /// <summary>The same for Cb and Cr.</summary>
    public required byte[] ChromaTable { get; init; }

    public JpegSampling Sampling { get; init; } = JpegSampling.Full;

    /// <summary>Whether only Y is stored.</summary>
    public bool IsGrey { get; init; }

    public bool IsProgressive { get; init; }

    /// <summary>The quality whose tables are nearest to these.</summary>
    public int Quality => JpegQualityTables.Nearest(LumaTable, IsGrey ? null : ChromaTable);

    /// <summary>What a quality from 1 to 100 means where nothing else is known.</summary>
    public static JpegStyle OfQuality(int quality) => new()
    {
        LumaTable = JpegQualityTables.Luma(quality),
        ChromaTable = JpegQualityTables.Chroma(quality),
        Sampling = quality >= LeastQualityWithFullChroma ? JpegSampling.Full : JpegSampling.Half,
    };

    /// <summary>
    /// The style of a file's first image. In RGB and CMYK too, the first component stands for luma and the second for chroma.
    /// </summary>
    public static JpegStyle Of(ReadOnlyMemory<byte> verifiedFile, Inspection found)
    {
        // A component keeps the table that was in force at its first scan.
        var tables = new Dictionary<JpegComponent, ushort[]?>();
        var image = new JpegVerifier(verifiedFile, found.Nested());
        image.Picture.OnSoundScan = NoteTables;
        image.Run();
        if (image.Picture.Frame is not { } frame)
        {
            return OfQuality(JpegFormat.UsualQuality);
        }

        var isGrey = frame.Components.Length == JpegColourModel.Grey;
        var luma = TableOf(frame.Components[0]) ?? JpegQualityTables.Luma(JpegQualityTables.Best);
        var chroma = isGrey ? null : TableOf(frame.Components[1]);
        return new JpegStyle
        {
            LumaTable = luma,
            ChromaTable = chroma ?? JpegQualityTables.Chroma(JpegQualityTables.Nearest(luma, chroma: null)),
            Sampling = JpegSampling.Of(frame),
            IsGrey = isGrey,
            IsProgressive = frame.IsProgressive,
        };

        void NoteTables(JpegScanData data)
        {
            for (var i = 0; i < data.Quantization.Length; i++)
            {
                tables.TryAdd(data.Scan.Components[i].Component, data.Quantization[i]);
            }
        }

        // The lossless process has no tables. Arithmetic-coded scans are not walked, so theirs are the file's last.
        byte[]? TableOf(JpegComponent component)
        {
            var table = tables.GetValueOrDefault(component) ?? image.Picture.Tables.QuantizationOf(component);
            return table is null || frame.IsLossless ? null : Array.ConvertAll(table, step => JpegQualityTables.Element(step));
        }
    }

    /// <summary>The same sampling, greyness and progression, with the tables of this quality.</summary>
    public JpegStyle Coarser(int quality) =>
        this with { LumaTable = JpegQualityTables.Luma(quality), ChromaTable = JpegQualityTables.Chroma(quality) };
}
