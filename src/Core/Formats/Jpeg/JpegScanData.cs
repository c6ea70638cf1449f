namespace ImageAssets.Formats.Jpeg;

/// <summary>A scan that has been verified, with the tables in force at it. Later segments may redefine those.</summary>
internal sealed class JpegScanData(JpegScan scan, int start, int restartInterval, JpegTables tables)
{
    public JpegScan Scan => scan;

    /// <summary>The offset of its entropy-coded data.</summary>
    public int Start => start;

    /// <summary>The MCUs between two restart markers; 0 where there are none.</summary>
    public int RestartInterval => restartInterval;

    /// <summary>The Huffman tables for each data unit of an MCU.</summary>
    public JpegUnitTables[] Units { get; } = tables.SelectFor(scan)!;

    /// <summary>The quantization table of each of its components; null in the lossless process.</summary>
    public ushort[]?[] Quantization { get; } = Array.ConvertAll(scan.Components, entry => tables.QuantizationOf(entry.Component));
}
