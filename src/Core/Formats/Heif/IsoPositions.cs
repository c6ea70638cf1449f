using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Heif;

/// <summary>Searches the boxes of an AVIF, a HEIC or a video for positions. Offsets count from its start.</summary>
internal sealed class IsoPositions(ReadOnlyMemory<byte> file, PositionSearch search)
{
    private const string Place = "its location tag";

    // QuickTime's text follows its length and language; the value in a data box, its type and locale.
    private const int TextOffset = 4;
    private const int ValueOffset = 8;

    // The location box, loci (3GPP TS 26.244), has a language, a name and a role before its longitude and latitude.
    private const int LociNameOffset = FullBoxHeader.Size + sizeof(ushort);
    private const int RoleSize = 1;
    private const int CoordinatesSize = 8;

    private static ReadOnlySpan<byte> Utf16Mark => [0xFE, 0xFF];

    /// <summary>Returns the length of its boxes.</summary>
    public static int SearchFile(ReadOnlyMemory<byte> file, PositionSearch search)
    {
        var box = IsoBox.At(file, 0);
        if (box is not { IsWhole: true })
        {
            return 0;
        }

        var positions = new IsoPositions(file, search);
        var end = 0;
        while (box is not null && (box.IsWhole || box.IsEssential) && search.Afford(0))
        {
            positions.SearchBox(box, file[end..box.End]);
            end = box.End;
            box = IsoBox.At(file, end);

            // Another file starts here, with offsets of its own.
            if (box?.Type == "ftyp")
            {
                break;
            }
        }

        return end;
    }

    private static bool LociHasFix(ReadOnlySpan<byte> body)
    {
        var name = body[Math.Min(LociNameOffset, body.Length)..];
        var letterSize = name.StartsWith(Utf16Mark) ? sizeof(char) : sizeof(byte);
        var at = 0;
        while (at + letterSize <= name.Length && name.Slice(at, letterSize).ContainsAnyExcept((byte)0))
        {
            at += letterSize;
        }

        at += letterSize + RoleSize;
        return at + CoordinatesSize <= name.Length && name.Slice(at, CoordinatesSize).ContainsAnyExcept((byte)0);
    }

    private static bool HasPointAt(ReadOnlyMemory<byte> body, int offset) =>
        offset <= body.Length && CoordinateText.IsIso6709(body.Span[offset..]);

    private static bool HasPointInData(ReadOnlyMemory<byte> body) =>
        IsoBox.All(body).Exists(box => box.Type == "data" && HasPointAt(box.Body, ValueOffset));

    private void SearchChildren(ReadOnlyMemory<byte> body) => search.Enter(name: null, () =>
    {
        var start = 0;
        while (IsoBox.At(body, start) is { } box && search.Afford(0))
        {
            SearchBox(box, body[start..box.End]);
            start = box.End;
        }

        // Makers also put data that is no box into udta.
        EmbeddedFiles.Search(body[start..], search);
    });

    private void SearchBox(IsoBox box, ReadOnlyMemory<byte> bytes)
    {
        switch (box.Type)
        {
            case "mdat" or "idat" or "minf":
                break;
            case "moov" or "mdia" or "udta" or "moof" or "traf" or "meco":
                SearchChildren(box.Body);
                break;
            case "trak":
                TimedPositions.Search(box, file, search);
                SearchChildren(box.Body);
                break;
            case "meta":
                SearchMeta(box);
                break;
            case "ilst":
                SearchList(box);
                break;
            case "©xyz" or "@xyz":
                var hasPoint = HasPointAt(box.Body, TextOffset) || HasPointAt(box.Body, 0) || HasPointInData(box.Body);
                RemoveTag(bytes, box.Body, hasPoint);
                break;
            case "loci":
                RemoveTag(bytes, box.Body, LociHasFix(box.Body.Span));
                break;
            default:
                EmbeddedFiles.Search(box.Body, search);
                break;
        }
    }

    private void SearchMeta(IsoBox meta)
    {
        // QuickTime's is no full box, and starts with its first child's size.
        if (!meta.Body.Span.StartsWith(stackalloc byte[FullBoxHeader.Size]))
        {
            SearchChildren(meta.Body);
            return;
        }

        HeifMetadata.Search(new HeifItems(meta), file, search);
        SearchChildren(meta.Body[FullBoxHeader.Size..]);
    }

    // Writers name the key in several ways, so an item is known by its value.
    private void SearchList(IsoBox ilst)
    {
        foreach (var item in IsoBox.Keyed(ilst.Body))
        {
            var body = item[IsoBox.HeaderSize..];
            if (HasPointInData(body))
            {
                RemoveTag(item, body, hasFix: true);
            }
            else
            {
                EmbeddedFiles.Search(body, search);
            }
        }
    }

    private void RemoveTag(ReadOnlyMemory<byte> box, ReadOnlyMemory<byte> body, bool hasFix)
    {
        if (hasFix)
        {
            search.Note(Place);
        }

        search.Overwrite(box[IsoBox.TypeOffset..], "free"u8);
        search.Fill(body, 0);
    }
}
