namespace ImageAssets;

/// <summary>A further file that was made from an image.</summary>
/// <param name="Ending">What takes the place of the image's extension in its name, such as <c>-640.jpg</c>.</param>
/// <param name="Format">Its format.</param>
/// <param name="Data">Its content.</param>
public sealed record ImageVariant(string Ending, ImageFormat Format, ReadOnlyMemory<byte> Data)
{
    internal PixelSize Size { get; init; }
}
