using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Heif;

/// <summary>Searches the samples of a track that is neither picture nor sound, since it can log a route.</summary>
internal static class TimedPositions
{
    private const string Place = "a metadata track";

    // The handler box has its type after a field that is unused.
    private const int HandlerTypeOffset = FullBoxHeader.Size + sizeof(uint);

    // A packet of Google's camera motion metadata has a reserved field, a type, and data whose size follows from that.
    private const int CammTypeOffset = 2;
    private const int CammHeaderSize = 4;
    private const int CammMinimalGps = 5;
    private const int CammGps = 6;
    private const int CammTimeAndFixSize = sizeof(double) + sizeof(int);
    private const int CammCoordinatesSize = 2 * sizeof(double);

    // An entry of GoPro's GPMF has a key, a type, a structure's size, a count of structures, and then those, padded.
    private const int GpmfTypeOffset = 4;
    private const int GpmfSizeOffset = 5;
    private const int GpmfRepeatOffset = 6;
    private const int GpmfHeaderSize = 8;
    private const int GpmfNested = 0;
    private const int GpmfAlignment = 4;
    private const int GpmfCoordinatesSize = 2 * sizeof(int);

    private static ReadOnlySpan<byte> CammSizesByType => [12, 8, 12, 12, 12, 24, 56, 12];

    public static void Search(IsoBox trak, ReadOnlyMemory<byte> file, PositionSearch search)
    {
        var mdia = trak.Child("mdia");
        if (mdia?.Child("minf")?.Child("stbl") is not { } stbl || !IsData(mdia))
        {
            return;
        }

        // A fragmented track lists its samples elsewhere.
        if (HeifSampleTable.Read(stbl) is not { Count: > 0 } samples)
        {
            search.NoteUnread();
            return;
        }

        var format = HeifTrack.SampleEntries(stbl).FirstOrDefault()?.Type;
        foreach (var extent in samples.Extents())
        {
            if (extent.End > file.Length || !search.Afford(extent.Length))
            {
                search.NoteUnread();
                return;
            }

            SearchSample(format, file[(int)extent.Offset..(int)extent.End], search);
        }
    }

    private static bool IsData(IsoBox mdia) =>
        mdia.Child("hdlr") is { Body.Length: >= HandlerTypeOffset + IsoBox.TypeSize } hdlr
        && hdlr.Body.Span.FourCc(HandlerTypeOffset) is not ("vide" or "soun" or "pict" or "auxv");

    private static void SearchSample(string? format, ReadOnlyMemory<byte> sample, PositionSearch search)
    {
        switch (format)
        {
            case "camm":
                SearchCamm(sample, search);
                break;
            case "gpmd":
                SearchGpmf(sample, search);
                break;
            case "mebx":
                SearchBoxed(sample, search);
                break;
            default:
                search.Enter(Place, () => EmbeddedFiles.Search(sample, search));
                break;
        }
    }

    private static void SearchCamm(ReadOnlyMemory<byte> rest, PositionSearch search)
    {
        while (rest.Length >= CammHeaderSize && rest.Span.U16Le(CammTypeOffset) < CammSizesByType.Length)
        {
            var type = rest.Span.U16Le(CammTypeOffset);
            var packet = rest[..Math.Min(CammHeaderSize + CammSizesByType[type], rest.Length)];
            var coordinates = type == CammGps ? CammHeaderSize + CammTimeAndFixSize : CammHeaderSize;
            if (type is CammMinimalGps or CammGps && packet.Length >= coordinates + CammCoordinatesSize)
            {
                NoteUnlessZero(packet.Span.Slice(coordinates, CammCoordinatesSize), search);
                search.Fill(packet, 0);
            }

            rest = rest[packet.Length..];
        }
    }

    private static void SearchGpmf(ReadOnlyMemory<byte> rest, PositionSearch search)
    {
        while (rest.Length >= GpmfHeaderSize)
        {
            // The entries of a nested one follow its header, and are met in turn.
            var size = rest.Span[GpmfTypeOffset] == GpmfNested ? 0 : rest.Span[GpmfSizeOffset];
            var padded = Bytes.CeilingDivide(size * rest.Span.U16Be(GpmfRepeatOffset), GpmfAlignment) * GpmfAlignment;
            var values = rest[GpmfHeaderSize..Math.Min(GpmfHeaderSize + padded, rest.Length)];
            if (size > 0 && rest.Span.FourCc(0) is "GPS5" or "GPS9")
            {
                for (var at = 0; at + GpmfCoordinatesSize <= values.Length; at += size)
                {
                    NoteUnlessZero(values.Span.Slice(at, GpmfCoordinatesSize), search);
                }

                search.Overwrite(rest, "FREE"u8);
                search.Fill(values, 0);
            }

            rest = rest[(GpmfHeaderSize + values.Length)..];
        }
    }

    // QuickTime reserves the key 0 for an item that is to be passed over.
    private static void SearchBoxed(ReadOnlyMemory<byte> sample, PositionSearch search)
    {
        foreach (var item in IsoBox.Keyed(sample).Where(item => CoordinateText.IsIso6709(item.Span[IsoBox.HeaderSize..])))
        {
            search.Note(Place);
            search.Fill(item[IsoBox.TypeOffset..], 0);
        }
    }

    private static void NoteUnlessZero(ReadOnlySpan<byte> coordinates, PositionSearch search)
    {
        if (coordinates.ContainsAnyExcept((byte)0))
        {
            search.Note(Place);
        }
    }
}
