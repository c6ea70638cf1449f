namespace ImageAssets.Formats.Jpeg;

internal static class JpegSalvage
{
    private const int Quality = 95;
    private const byte MidGrey = 128;

    /// <summary>Ends a progressive image after its last whole scan: all of the picture, with less detail.</summary>
    public static byte[] Close(ReadOnlyMemory<byte> file, int end) => [.. file.Span[..end], JpegMarker.Prefix, JpegMarker.Eoi];

    /// <summary>
    /// Encodes the rows that are left again, above grey. The file's own tables may have no code for a grey block.
    /// </summary>
    public static byte[] Repaint(ReadOnlyMemory<byte> file, int end, int rows, bool usesTypicalTables, Inspection found)
    {
        var image = JpegFormat.DecodeToEncode(Close(file, end), usesTypicalTables, found);
        for (var y = rows; y < image.Height; y++)
        {
            for (var x = 0; x < image.Width; x++)
            {
                image[x, y] = new Rgba(MidGrey, MidGrey, MidGrey);
            }
        }

        var profile = found.ReadProfile?.Invoke();
        var jpeg = JpegFormat.EncodeAt(image, Quality, profile, found.Cancellation);
        return JpegMetadataEdits.WithOrientation(jpeg, found.Orientation);
    }
}
