namespace ImageAssets.Generation;

/// <summary>How the art sits in an image.</summary>
/// <param name="Padding">The margin inside the shape, in percent.</param>
/// <param name="Background">The colour behind the art.</param>
/// <param name="Shape">What both are cut to.</param>
internal sealed record Look(double Padding = 0, Rgba? Background = null, IconShape Shape = IconShape.None)
{
    /// <summary>Whether the padding keeps the art clear of a platform's mask, which no drawing's own margin does.</summary>
    public bool IsSafeZone { get; init; }
}
