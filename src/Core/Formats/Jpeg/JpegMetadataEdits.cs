using ImageAssets.Colour;
using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Adds, removes and changes the metadata segments of a JPEG.</summary>
internal static class JpegMetadataEdits
{
    public static byte[] WithProfile(byte[] jpeg, byte[]? profile)
    {
        if (!IccProfile.IsRgb(profile))
        {
            return jpeg;
        }

        var segments = JpegProfile.Split(profile);
        return segments is null ? jpeg : InsertAfterJfif(jpeg, segments);
    }

    public static byte[] WithOrientation(byte[] jpeg, int orientation)
    {
        if (orientation == Exif.Upright)
        {
            return jpeg;
        }

        return InsertAfterJfif(jpeg, ExifSegment(Exif.WithOrientationOnly(orientation)));
    }

    /// <summary>Edits that leave only what decides how the picture looks.</summary>
    public static List<Edit> Strip(JpegMetadata metadata)
    {
        var edits = new List<Edit>();
        foreach (var segment in metadata.Segments)
        {
            if (segment.IsJfif || segment.IsAdobe || segment.IsProfile)
            {
                continue;
            }

            // What is kept of the EXIF takes the place of the first segment that goes.
            var replacement = edits.Count == 0 ? LayoutSegment(metadata) : [];
            edits.Add(new Edit(segment.Offset, segment.End - segment.Offset, replacement));
        }

        return edits;
    }

    /// <summary>
    /// The same for a file with further images, where nothing may move, and the XMP and indexes that tie them together stay.
    /// </summary>
    public static List<Edit> Blank(JpegMetadata metadata, int imageOffset)
    {
        var edits = new List<Edit>();
        foreach (var segment in metadata.Segments)
        {
            var stays = segment.IsJfif || segment.IsAdobe || segment.IsXmp || segment.Marker == JpegMarker.App2;
            if (!stays)
            {
                edits.Add(Edit.Overwrite(imageOffset + segment.DataOffset, BlankData(segment, metadata.Orientation)));
            }
        }

        return edits;
    }

    public static List<Edit> SetDensity(JpegMetadata metadata, int dpi)
    {
        var edits = new List<Edit>();
        foreach (var segment in metadata.Segments)
        {
            if (segment.IsJfif)
            {
                edits.Add(JfifHeader.SetDensity(segment, dpi));
            }
            else if (segment.IsExif)
            {
                edits.AddRange(Exif.SetDensity(segment.Data, segment.DataOffset, dpi));
            }
        }

        return edits;
    }

    /// <summary>An EXIF segment with the orientation, and the density unless JFIF gives it; empty if neither is needed.</summary>
    private static byte[] LayoutSegment(JpegMetadata metadata)
    {
        if (!metadata.JfifHasUnits && metadata.Density is { } density)
        {
            return ExifSegment(Exif.WithLayoutOnly(metadata.Orientation, density.X, density.Y));
        }

        if (metadata.Orientation != Exif.Upright)
        {
            return ExifSegment(Exif.WithOrientationOnly(metadata.Orientation));
        }

        return [];
    }

    /// <summary>Zeros for the segment's data. EXIF keeps its orientation, as far as there is room.</summary>
    private static byte[] BlankData(JpegSegment segment, int orientation)
    {
        var blank = new byte[segment.Data.Length];
        if (segment.IsExif)
        {
            byte[] kept = [.. Exif.Prefix, .. Exif.WithOrientationOnly(orientation)];
            Array.Copy(kept, blank, Math.Min(kept.Length, blank.Length));
        }

        return blank;
    }

    private static byte[] ExifSegment(byte[] exif) => JpegSegment.Create(JpegMarker.App1, [.. Exif.Prefix, .. exif]);

    private static byte[] InsertAfterJfif(byte[] jpeg, byte[] added)
    {
        var offset = JpegSegment.FirstOffset;
        var firstMarker = jpeg[offset + 1];
        if (firstMarker == JpegMarker.App0)
        {
            offset = JpegSegment.DeclaredEnd(jpeg, offset);
        }

        return Edit.Apply(jpeg, [Edit.Insert(offset, added)]);
    }
}
