using ImageAssets.Formats.Metadata;
using ImageAssets.Pixels;

namespace ImageAssets.Formats.Jpeg;

/// <summary>A turned file, or else why there is none, as a clause.</summary>
internal sealed record JpegTurnResult(byte[]? File, string? Obstacle);

/// <summary>Turns a JPEG's first image upright without loss, and makes its metadata say so.</summary>
internal sealed class JpegLosslessTurn(int orientation, Inspection found)
{
    private readonly JpegCoefficientTurn turn = new(orientation);
    private readonly bool swapsSides = Orientation.SwapsSides(orientation);

    public JpegTurnResult Apply(ReadOnlyMemory<byte> file) => Turn(file, TurnSegment);

    private static bool IsJfifThumbnail(JpegSegment segment) =>
        segment.Marker == JpegMarker.App0 && segment.Data.Span.StartsWith(JfifHeader.ExtensionIdentifier);

    private static IEnumerable<byte[]> Rewrite(JpegMetadata metadata, Func<JpegSegment, byte[]?> change)
    {
        foreach (var segment in metadata.Segments)
        {
            if (change(segment) is { Length: <= JpegSegment.MostDataBytes } data)
            {
                yield return JpegSegment.Create(segment.Marker, data);
            }
        }
    }

    private JpegTurnResult Turn(ReadOnlyMemory<byte> file, Func<JpegSegment, byte[]?> changeSegment)
    {
        if (JpegCoefficientReader.Open(file, found) is not { } reader)
        {
            return new JpegTurnResult(File: null, "its coefficients cannot be read");
        }

        if (turn.FindObstacle(reader.Frame) is { } obstacle)
        {
            return new JpegTurnResult(File: null, obstacle);
        }

        var outOfRange = new JpegTurnResult(File: null, "it has values outside the range that JPEG allows");
        if (reader.Read() is not { } picture)
        {
            return outOfRange;
        }

        var upright = turn.Apply(picture, found.Cancellation);
        var written = JpegCoefficientWriter.Write(upright, Rewrite(reader.Metadata, changeSegment), found.Cancellation);
        return written is null ? outOfRange : new JpegTurnResult(written, Obstacle: null);
    }

    /// <summary>The segment's data in the turned file, or null if it is left out.</summary>
    private byte[]? TurnSegment(JpegSegment segment)
    {
        if (segment.IsJfif)
        {
            return JfifHeader.Turn(segment.Data.Span, swapsSides);
        }

        if (segment.IsExif)
        {
            return TurnExif(segment);
        }

        if (segment.IsXmp)
        {
            return XmpTurn.Apply(segment.Data.Span, swapsSides);
        }

        // An index of further images would point at nothing.
        return segment.IsMultiPicture || IsJfifThumbnail(segment) ? null : segment.Data.ToArray();
    }

    private byte[]? TurnExif(JpegSegment segment)
    {
        var room = JpegSegment.MostDataBytes - Exif.Prefix.Length;
        var tiff = ExifTurn.Apply(segment.Data[Exif.Prefix.Length..], swapsSides, TurnThumbnail, room);
        byte[] data = [.. Exif.Prefix, .. tiff];

        // Where fields overlap, an edit may not hold, and a viewer would turn the picture a second time.
        var after = found.Nested();
        Exif.Read(data, after);
        return after.Orientation == Exif.Upright ? data : null;
    }

    private byte[]? TurnThumbnail(ReadOnlyMemory<byte> thumbnail) =>
        JpegFormat.StartsImage(thumbnail.Span) ? Turn(thumbnail, TurnSegmentOfThumbnail).File : null;

    // Only what decides its colours stays, so that thumbnails cannot nest.
    private byte[]? TurnSegmentOfThumbnail(JpegSegment segment) =>
        segment.IsJfif || segment.IsAdobe || segment.IsProfile ? TurnSegment(segment) : null;
}
