namespace ImageAssets.Formats.WebP;

/// <summary>The header of a lossless image (RFC 9649, section 3.4).</summary>
internal static class Vp8LHeader
{
    public const int Size = 5;

    private const byte Signature = 0x2F;

    // From the lowest bit: the width minus one, the height minus one, alpha_is_used, and the version.
    private const int FieldsOffset = 1;
    private const int SideMask = 0x3FFF;
    private const int HeightShift = 14;
    private const int AlphaIsUsedShift = 28;
    private const int VersionShift = 29;

    public static byte[] Write(int width, int height, bool isAlphaUsed)
    {
        var alphaIsUsed = isAlphaUsed ? 1 : 0;
        return [Signature, .. Bytes.Le32((width - 1) | ((height - 1) << HeightShift) | (alphaIsUsed << AlphaIsUsedShift))];
    }

    /// <summary>Null if the header is invalid.</summary>
    public static BitstreamSize? ReadSize(ReadOnlySpan<byte> data)
    {
        if (data.Length < Size || data[0] != Signature)
        {
            return null;
        }

        var fields = data.U32Le(FieldsOffset);
        var width = (int)(fields & SideMask) + 1;
        var height = (int)((fields >> HeightShift) & SideMask) + 1;
        var version = fields >> VersionShift;
        return version == 0 ? new BitstreamSize(width, height) : null;
    }
}
