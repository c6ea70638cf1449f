namespace ImageAssets.Formats.Jpeg;

/// <summary>What a scan's data holds. All but the first two are of the progressive process (clause G.1.2).</summary>
internal enum JpegScanKind
{
    Sequential,
    Lossless,
    FirstDc,
    RefinedDc,
    FirstAc,
    RefinedAc,
}

/// <summary>A component of the frame that a scan sends, with the destinations of its Huffman tables (Td and Ta).</summary>
internal sealed record JpegScanComponent(JpegComponent Component, int DcTable, int AcTable);

/// <summary>A scan header (clause B.2.3), and the layout of its minimum coded units.</summary>
internal sealed class JpegScan
{
    public const int MostUnitsInMcu = 10;
    public const int MostComponents = 4;

    private const int ComponentCountOffset = 0;
    private const int ComponentsOffset = 1;

    // The fields of each component.
    private const int ComponentSize = 2;
    private const int ComponentIdOffset = 0;
    private const int TablesOffset = 1;

    private JpegScan(JpegFrame frame, JpegScanComponent[] components, JpegBand band)
    {
        Frame = frame;
        Components = components;
        FirstComponent = components[0].Component;
        Band = band;
        Kind = KindOf(frame, band);
    }

    public JpegFrame Frame { get; }

    public JpegScanComponent[] Components { get; }

    /// <summary>The only component, unless the scan is interleaved.</summary>
    public JpegComponent FirstComponent { get; }

    public JpegBand Band { get; }

    public JpegScanKind Kind { get; }

    public bool IsInterleaved => Components.Length > 1;

    public bool IsAcBand => Kind is JpegScanKind.FirstAc or JpegScanKind.RefinedAc;

    public int McuCount => (int)Math.Min(int.MaxValue, (long)McuColumns * McuRows);

    private int McuColumns => McusAlong(Frame.Width, FirstComponent.Horizontal, Frame.MaxHorizontal);

    private int McuRows => McusAlong(Frame.Height, FirstComponent.Vertical, Frame.MaxVertical);

    /// <summary>Null if the header is malformed or names a component that the frame lacks.</summary>
    public static JpegScan? Parse(ReadOnlySpan<byte> data, JpegFrame frame)
    {
        if (data.IsEmpty)
        {
            return null;
        }

        var count = data[ComponentCountOffset];
        var bandOffset = ComponentsOffset + (count * ComponentSize);
        if (count is < 1 or > MostComponents || data.Length != bandOffset + JpegBand.Size)
        {
            return null;
        }

        if (ParseComponents(data[ComponentsOffset..bandOffset], frame) is not { } components)
        {
            return null;
        }

        var scan = new JpegScan(frame, components, JpegBand.Parse(data[bandOffset..]));
        return scan.UnitsInMcu() <= MostUnitsInMcu ? scan : null;
    }

    /// <summary>How many data units this component has in each MCU (clause A.2).</summary>
    public int UnitsOf(JpegComponent component) => IsInterleaved ? component.Horizontal * component.Vertical : 1;

    /// <summary>How many rows of pixels this many MCUs cover wholly.</summary>
    public int RowsAfter(int mcus)
    {
        var wholeMcuRows = mcus / McuColumns;
        var rows = wholeMcuRows * Frame.UnitSize * Frame.MaxVertical;
        if (!IsInterleaved)
        {
            rows /= FirstComponent.Vertical;
        }

        return Math.Min(Frame.Height, rows);
    }

    /// <summary>Records what this scan sends; false if it does not follow from the scans before it (clause G.1.1.1).</summary>
    public bool Advance()
    {
        if (Frame.IsProgressive && !Band.IsAllowed(IsInterleaved))
        {
            return false;
        }

        var sent = Frame.IsProgressive ? Band : JpegBand.Whole;
        foreach (var entry in Components)
        {
            if (!entry.Component.Advance(sent))
            {
                return false;
            }
        }

        return true;
    }

    private static JpegScanKind KindOf(JpegFrame frame, JpegBand band)
    {
        if (!frame.IsProgressive)
        {
            return frame.IsLossless ? JpegScanKind.Lossless : JpegScanKind.Sequential;
        }

        if (band.IsAc)
        {
            return band.IsRefinement ? JpegScanKind.RefinedAc : JpegScanKind.FirstAc;
        }

        return band.IsRefinement ? JpegScanKind.RefinedDc : JpegScanKind.FirstDc;
    }

    private static JpegScanComponent[]? ParseComponents(ReadOnlySpan<byte> data, JpegFrame frame)
    {
        var unused = new List<JpegComponent>(frame.Components);
        var components = new JpegScanComponent[data.Length / ComponentSize];
        for (var i = 0; i < components.Length; i++)
        {
            var fields = data.Slice(i * ComponentSize, ComponentSize);
            var id = fields[ComponentIdOffset];
            var tables = fields[TablesOffset];

            // Some writers give every component one id; decoders then take them in order.
            var index = unused.FindIndex(component => component.Id == id);
            if (index < 0)
            {
                return null;
            }

            components[i] = new JpegScanComponent(unused[index], JpegNibbles.High(tables), JpegNibbles.Low(tables));
            unused.RemoveAt(index);
        }

        return components;
    }

    private int UnitsInMcu()
    {
        var units = 0;
        foreach (var entry in Components)
        {
            units += UnitsOf(entry.Component);
        }

        return units;
    }

    private int McusAlong(int pixels, int sampling, int maxSampling)
    {
        // An interleaved MCU has this many pixels a side. A lone component has an MCU for each of its units in that area.
        var interleavedSide = Frame.UnitSize * maxSampling;
        var mcusInSide = IsInterleaved ? 1 : sampling;
        return Bytes.CeilingDivide(pixels * mcusInSide, interleavedSide);
    }
}
