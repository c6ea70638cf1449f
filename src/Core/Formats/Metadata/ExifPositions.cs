using ImageAssets.Formats.Tiff;

namespace ImageAssets.Formats.Metadata;

/// <summary>The GPS directories of EXIF and TIFF, whichever directory points at them.</summary>
internal static class ExifPositions
{
    // Tags of the GPS directory (CIPA DC-008). A coordinate is degrees, minutes and seconds.
    private const int GpsVersionId = 0;
    private const int GpsLatitude = 2;
    private const int GpsLongitude = 4;
    private const int GpsDestLatitude = 20;
    private const int GpsDestLongitude = 22;
    private const int PartsInCoordinate = 3;
    private const int MostDegrees = 360;

    // A field that has been read takes several times the bytes of its entry.
    private const int WorkPerDirectoryByte = 4;

    private static ReadOnlySpan<byte> GpsVersion => [2, 3, 0, 0];

    /// <summary>Does nothing unless the data starts with a TIFF header.</summary>
    public static void SearchBlock(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        foreach (var directory in Directories(data, search))
        {
            SearchGps(directory, search);
        }
    }

    /// <summary>Each page or thumbnail, and each directory below one.</summary>
    public static IEnumerable<TiffDirectory> Directories(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        if (TiffReader.Open(data) is not { } tiff)
        {
            yield break;
        }

        var seen = new HashSet<long>();
        var waiting = new Queue<long>([tiff.FirstDirectoryOffset]);
        while (waiting.TryDequeue(out var offset))
        {
            if (!seen.Add(offset) || Read(tiff, offset, search) is not { } directory)
            {
                continue;
            }

            waiting.Enqueue(directory.NextOffset);
            foreach (var below in Pointers(directory, search, TiffTag.SubIfds, TiffTag.ExifIfd))
            {
                waiting.Enqueue(below);
            }

            yield return directory;
        }
    }

    public static void SearchGps(TiffDirectory parent, PositionSearch search)
    {
        foreach (var offset in Pointers(parent, search, TiffTag.GpsInfo))
        {
            if (Read(parent.Reader, offset, search) is not { } gps)
            {
                continue;
            }

            if (gps.Fields.Exists(field => IsFix(field, gps.Reader)))
            {
                search.Note("its EXIF");
            }

            // A stale pointer can lead to anything, and that must not be blanked.
            if (gps.Fields.Exists(field => field.Tag is > GpsVersionId and <= GpsDestLongitude && gps.Reader.Contains(field)))
            {
                Blank(gps, search);
            }
        }
    }

    private static TiffDirectory? Read(TiffReader tiff, long offset, PositionSearch search)
    {
        if (offset < TiffReader.HeaderSize || !search.Afford(0) || tiff.ReadDirectory(offset) is not { } directory)
        {
            return null;
        }

        return search.Afford((long)directory.Table.Length * WorkPerDirectoryByte) ? directory : null;
    }

    private static IEnumerable<long> Pointers(TiffDirectory directory, PositionSearch search, params int[] tags)
    {
        foreach (var field in directory.Fields.Where(field => tags.Contains(field.Tag) && directory.Reader.Contains(field)))
        {
            for (long index = 0; index < field.Count && search.Afford(0); index++)
            {
                yield return directory.Reader.Number(field, index);
            }
        }
    }

    private static bool IsFix(TiffField field, TiffReader reader)
    {
        var isCoordinate = field.Tag is GpsLatitude or GpsLongitude or GpsDestLatitude or GpsDestLongitude;
        if (!isCoordinate || field.Count == 0 || !reader.Contains(field))
        {
            return false;
        }

        var parts = Enumerable.Range(0, (int)Math.Min(field.Count, PartsInCoordinate));
        return field.Type switch
        {
            TiffType.Ascii => CoordinateText.IsNonZero(reader.BytesOf(field).Span),
            TiffType.Rational => !IsPlaceholder(field, reader) && parts.Any(part => reader.Rational(field, part) > 0),
            TiffType.SRational => parts.Any(part => reader.Rational(field, part) > 0),
            TiffType.Float or TiffType.Double => parts.Any(part => reader.Number(field, part) > 0),
            _ => false,
        };
    }

    // A camera with no fix writes zeros, or else degrees that do not exist.
    private static bool IsPlaceholder(TiffField coordinate, TiffReader reader) =>
        reader.Rational(coordinate, 0) > MostDegrees || reader.Unsigned(coordinate.Offset, sizeof(uint)) == uint.MaxValue;

    // The version stays, since libtiff refuses a directory with no entry.
    private static void Blank(TiffDirectory gps, PositionSearch search)
    {
        foreach (var field in gps.Fields.Where(field => field.Tag <= byte.MaxValue && gps.Reader.Contains(field)))
        {
            search.Fill(gps.Reader.BytesOf(field), 0);
        }

        search.Fill(gps.Table, 0);
        search.Overwrite(gps.Table, gps.Reader.TableOfOneField(GpsVersionId, GpsVersion));
    }
}
