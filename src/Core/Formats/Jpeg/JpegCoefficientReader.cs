namespace ImageAssets.Formats.Jpeg;

/// <summary>Reads the coefficients of a file's first image. It decodes only scans that the verifier has passed.</summary>
internal sealed class JpegCoefficientReader
{
    private readonly ReadOnlyMemory<byte> file;
    private readonly Inspection found;
    private readonly List<JpegScanData> scans;

    private JpegCoefficientReader(ReadOnlyMemory<byte> file, Inspection found, JpegVerifier image, List<JpegScanData> scans)
    {
        this.file = file;
        this.found = found;
        this.scans = scans;
        Frame = image.Picture.Frame!;
        Metadata = image.Metadata;
    }

    public JpegFrame Frame { get; }

    public JpegMetadata Metadata { get; }

    /// <summary>Null unless the image is sound, within the limit on pixels, and Huffman-coded 8-bit DCT.</summary>
    public static JpegCoefficientReader? Open(ReadOnlyMemory<byte> file, Inspection found)
    {
        var scans = new List<JpegScanData>();
        var image = new JpegVerifier(file, found.Nested());
        image.Picture.OnSoundScan = scans.Add;
        if (image.Run() is not null || image.Picture.IsHierarchical)
        {
            return null;
        }

        var frame = image.Picture.Frame!;
        var isUsual = frame is { IsArithmetic: false, IsLossless: false, HasUsualPrecision: true };
        var isTooLarge = found.RefuseBitmap(frame.Width, frame.Height) is not null;
        if (!isUsual || isTooLarge || frame.Components.Length > JpegScan.MostComponents)
        {
            return null;
        }

        return new JpegCoefficientReader(file, found, image, scans);
    }

    /// <summary>Null if a coefficient needs more than 16 bits, as none of a real picture does.</summary>
    public JpegCoefficients? Read()
    {
        var planes = new Dictionary<JpegComponent, JpegPlane>();
        var buffer = new byte[Math.Min(Array.MaxLength, (long)file.Length + JpegEntropyWalk.Slack)];
        foreach (var data in scans)
        {
            var order = new JpegBlockOrder(PlanesOf(data, planes));
            var decoder = new JpegScanDecoder(data, order, buffer, found.Cancellation);
            if (!decoder.Run(file.Span))
            {
                return null;
            }
        }

        var inOrder = Array.ConvertAll(Frame.Components, component => planes[component]);
        return new JpegCoefficients(Frame.Width, Frame.Height, inOrder) { IsProgressive = Frame.IsProgressive };
    }

    // A component keeps the table that was in force at its first scan, though another may then take that destination.
    private JpegPlane[] PlanesOf(JpegScanData data, Dictionary<JpegComponent, JpegPlane> planes)
    {
        var entries = data.Scan.Components;
        for (var i = 0; i < entries.Length; i++)
        {
            var component = entries[i].Component;
            if (!planes.ContainsKey(component))
            {
                planes[component] = CreatePlane(component, data.Quantization[i]!);
            }
        }

        return Array.ConvertAll(entries, entry => planes[entry.Component]);
    }

    private JpegPlane CreatePlane(JpegComponent component, ushort[] quantization)
    {
        var columns = Bytes.CeilingDivide(Frame.Width * component.Horizontal, Frame.MaxHorizontal * JpegFrame.BlockSide);
        var rows = Bytes.CeilingDivide(Frame.Height * component.Vertical, Frame.MaxVertical * JpegFrame.BlockSide);

        // Sampling factors are relative, so those of a lone component mean nothing.
        if (Frame.Components.Length == JpegColourModel.Grey)
        {
            return new JpegPlane(component.Id, Horizontal: 1, Vertical: 1, columns, rows, quantization);
        }

        return new JpegPlane(component.Id, component.Horizontal, component.Vertical, columns, rows, quantization);
    }
}
