namespace ImageAssets.Formats.Jpeg;

/// <summary>Writes coefficients as a JPEG, with optimal Huffman tables and no restart markers.</summary>
internal static class JpegCoefficientWriter
{
    /// <summary>Null if a coefficient is too large for 8-bit samples.</summary>
    /// <param name="picture">What to write.</param>
    /// <param name="metadata">Whole application and comment segments, which come first.</param>
    /// <param name="cancellation">Is looked at for each MCU.</param>
    public static byte[]? Write(JpegCoefficients picture, IEnumerable<byte[]> metadata, CancellationToken cancellation)
    {
        // A scan of one component could not name it among others with the same identifier.
        var hasDistinctIds = picture.Planes.DistinctBy(plane => plane.Id).Count() == picture.Planes.Length;
        var isProgressive = picture.IsProgressive && hasDistinctIds;
        var scans = ChooseScans(picture.Planes, isProgressive, cancellation);
        if (scans.Exists(scan => scan.IsOutOfRange))
        {
            return null;
        }

        using var output = new MemoryStream();
        output.Write([JpegMarker.Prefix, JpegMarker.Soi]);
        foreach (var segment in metadata)
        {
            output.Write(segment);
        }

        var tables = DistinctTables(picture.Planes);
        output.Write(QuantizationSegment(tables));
        output.Write(JpegSegment.Create(FrameMarker(isProgressive, tables), FrameHeader(picture, tables)));
        foreach (var scan in scans)
        {
            scan.WriteTo(output);
        }

        output.Write(JpegMarker.EndOfImage);
        return output.ToArray();
    }

    private static List<JpegScanEncoder> ChooseScans(JpegPlane[] planes, bool isProgressive, CancellationToken cancellation)
    {
        var groups = GroupIntoScans(planes);
        if (isProgressive)
        {
            return new JpegProgression(cancellation).Choose(groups);
        }

        return [.. groups.Select(group => JpegScanEncoder.Measure(group, JpegBand.Whole, cancellation))];
    }

    // One scan has them all, unless its MCU would be larger than clause B.2.3 allows.
    private static JpegPlane[][] GroupIntoScans(JpegPlane[] planes)
    {
        var unitsInMcu = planes.Sum(plane => plane.Horizontal * plane.Vertical);
        return unitsInMcu <= JpegScan.MostUnitsInMcu ? [planes] : [.. planes.Chunk(1)];
    }

    /// <summary>The quantization tables, by destination.</summary>
    private static List<ushort[]> DistinctTables(JpegPlane[] planes)
    {
        var tables = new List<ushort[]>();
        foreach (var plane in planes)
        {
            if (DestinationOf(plane, tables) < 0)
            {
                tables.Add(plane.Quantization);
            }
        }

        return tables;
    }

    private static int DestinationOf(JpegPlane plane, List<ushort[]> tables) =>
        tables.FindIndex(table => table.AsSpan().SequenceEqual(plane.Quantization));

    private static bool NeedsWords(ushort[] table) => Array.Exists(table, element => element > byte.MaxValue);

    private static byte[] QuantizationSegment(List<ushort[]> tables)
    {
        var data = new List<byte>();
        for (var destination = 0; destination < tables.Count; destination++)
        {
            var table = tables[destination];
            if (NeedsWords(table))
            {
                data.Add(JpegNibbles.Join(JpegTables.WordPrecision, destination));
                data.AddRange(table.SelectMany(element => Bytes.Be16(element)));
            }
            else
            {
                data.Add(JpegNibbles.Join(JpegTables.BytePrecision, destination));
                data.AddRange(table.Select(element => (byte)element));
            }
        }

        return JpegSegment.Create(JpegMarker.Dqt, [.. data]);
    }

    private static int FrameMarker(bool isProgressive, List<ushort[]> tables)
    {
        if (isProgressive)
        {
            return JpegMarker.Sof2;
        }

        // The baseline process has no 16-bit tables.
        return tables.Exists(NeedsWords) ? JpegMarker.Sof1 : JpegMarker.Sof0;
    }

    private static byte[] FrameHeader(JpegCoefficients picture, List<ushort[]> tables)
    {
        List<byte> data = [JpegFrame.UsualPrecision, .. Bytes.Be16(picture.Height), .. Bytes.Be16(picture.Width)];
        data.Add((byte)picture.Planes.Length);
        foreach (var plane in picture.Planes)
        {
            data.Add((byte)plane.Id);
            data.Add(JpegNibbles.Join(plane.Horizontal, plane.Vertical));
            data.Add((byte)DestinationOf(plane, tables));
        }

        return [.. data];
    }
}
