namespace ImageAssets;

/// <summary>A width and a height.</summary>
/// <param name="Width">In pixels.</param>
/// <param name="Height">In pixels.</param>
public readonly record struct PixelSize(int Width, int Height);
