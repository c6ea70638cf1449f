using ImageAssets.Formats.Png;

namespace ImageAssets.Checking;

/// <summary>Android's stretchable image. Its tools read the pixels of its border, or the chunk that they made of them.</summary>
internal static class NinePatch
{
    public static bool IsName(string? name) => name?.EndsWith(".9.png", StringComparison.OrdinalIgnoreCase) == true;

    public static bool Is(VerifiedImage image, string? name) => image.Format.Format == ImageFormat.Png
        && (IsName(name) || PngChunk.All(image.Data).Any(chunk => chunk.Type == "npTc"));
}
