namespace ImageAssets.Formats.Metadata;

/// <summary>XMP is searched as text: it is often padded or malformed, and only a few properties matter.</summary>
internal static class Xmp
{
    /// <summary>Whether the packet declares a gain map, a depth map or a motion photo's video after the image.</summary>
    public static bool DeclaresCompanions(ReadOnlySpan<byte> packet) =>
        packet.IndexOf("Container:Directory"u8) >= 0 || packet.IndexOf("MicroVideoOffset"u8) >= 0;
}
