using ShimSkiaSharp;

namespace ImageAssets.Svg.Drawing;

/// <summary>Equal for two of Svg.Skia's paths that have the same commands and fill rule.</summary>
internal sealed class PathKey(SKPath path)
{
    private readonly object[] parts = [path.FillType, .. (path.Commands ?? []).SelectMany(PartsOf)];

    public override bool Equals(object? obj) => obj is PathKey other && parts.SequenceEqual(other.parts);

    public override int GetHashCode() => parts.Aggregate(0, HashCode.Combine);

    // A polygon compares its list of points by reference.
    private static IEnumerable<object> PartsOf(PathCommand command) =>
        command is AddPolyPathCommand polygon ? [polygon.Close, .. polygon.Select(point => (point.X, point.Y))] : [command];
}
