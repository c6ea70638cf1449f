namespace ImageAssets.Formats.Heif;

/// <summary>An item's data. The oldest entries state no type.</summary>
internal sealed record HeifContent(string? Type, bool IsCompressed, List<ReadOnlyMemory<byte>> Pieces);

/// <summary>The items that a meta box describes: where each one's data lies, and the primary image's size.</summary>
internal sealed class HeifItems
{
    // An item info entry, infe, has a type from version 2 on, and a 32-bit id in version 3.
    private const int ShortIdVersion = 2;
    private const int LongIdVersion = 3;
    private const int Unprotected = 0;

    private readonly IsoBox meta;
    private readonly HeifLocations locations = new();

    public HeifItems(IsoBox meta)
    {
        this.meta = meta;
        PrimarySize = ReadLocationsAndSize();
    }

    /// <summary>The primary image's size, or null if the boxes are malformed or lack it.</summary>
    public HeifSize? PrimarySize { get; }

    /// <summary>The extents that lie in the file itself.</summary>
    public List<HeifExtent> Extents => locations.Extents;

    /// <summary>Null if none of these boxes is a meta box.</summary>
    public static HeifItems? Find(List<IsoBox> boxes)
    {
        var meta = boxes.Find(box => box.Type == "meta");
        return meta is null ? null : new HeifItems(meta);
    }

    /// <summary>Each item's data, as far as the file has it. The box need not have a primary image.</summary>
    public IEnumerable<HeifContent> Contents(ReadOnlyMemory<byte> file)
    {
        var all = new HeifLocations();
        if (Child("iloc") is { } iloc)
        {
            all.Read(iloc, ItemDataLength());
        }

        var infos = ReadInfos().ToLookup(info => info.Id);
        foreach (var extents in all.Extents.Concat(ItemDataExtentsIn(file, all)).GroupBy(extent => extent.Item))
        {
            var info = infos[extents.Key].FirstOrDefault();
            var pieces = extents.Select(extent => extent.BytesIn(file));
            yield return new HeifContent(info?.Type, info?.IsCompressed == true, [.. pieces]);
        }
    }

    /// <summary>The AV1 and HEVC items: images, the tiles of grids, alpha planes and thumbnails.</summary>
    public IEnumerable<HeifPicture> Pictures(ReadOnlyMemory<byte> file)
    {
        if (PrimarySize is null || Child("iprp") is not { } iprp)
        {
            yield break;
        }

        var configurations = HeifProperties.ByItem(iprp, property => property.Type == "hvcC");
        var all = Extents.Concat(ItemDataExtentsIn(file, locations));
        var extentsByItem = all.GroupBy(extent => extent.Item).ToDictionary(item => item.Key);
        foreach (var info in ReadInfos())
        {
            var coding = HeifCoding.Of(info.Type, configurations.GetValueOrDefault(info.Id));
            if (coding is null || info.IsProtected || !extentsByItem.Remove(info.Id, out var extents))
            {
                continue;
            }

            // A length of 0 does not say where the coded data ends.
            if (extents.All(extent => extent.Length > 0))
            {
                yield return new HeifPicture($"item {info.Id}", coding, [.. extents]);
            }
        }
    }

    private static Info? ReadInfo(IsoBox infe)
    {
        var fields = new IsoFields(infe.Body);
        var version = FullBoxHeader.Parse(fields).Version;
        var id = fields.Read(version == ShortIdVersion ? sizeof(ushort) : sizeof(uint));
        var protectionIndex = fields.ReadUInt16();
        var type = fields.ReadFourCc();
        var hasType = version is ShortIdVersion or LongIdVersion && !fields.Overran;
        return hasType ? new Info(id, type, IsProtected: protectionIndex != Unprotected, NamesCompression(infe)) : null;
    }

    // The entry of a mime item may end with a content encoding, as HTTP names them.
    private static bool NamesCompression(IsoBox infe)
    {
        var entry = infe.Body.Span.TrimEnd((byte)0);
        return entry.EndsWith("\0deflate"u8) || entry.EndsWith("\0gzip"u8) || entry.EndsWith("\0compress_zlib"u8);
    }

    private static long ReadPrimaryId(IsoBox pitm)
    {
        var fields = new IsoFields(pitm.Body);
        var header = FullBoxHeader.Parse(fields);
        var idSize = header.Version == 0 ? sizeof(ushort) : sizeof(uint);
        return fields.Read(idSize);
    }

    private IEnumerable<Info> ReadInfos()
    {
        if (Child("iinf") is not { } iinf)
        {
            return [];
        }

        var header = FullBoxHeader.Parse(new IsoFields(iinf.Body));
        var countSize = header.Version == 0 ? sizeof(ushort) : sizeof(uint);
        return IsoBox.All(iinf.Body, FullBoxHeader.Size + countSize).Select(ReadInfo).OfType<Info>();
    }

    private IEnumerable<HeifExtent> ItemDataExtentsIn(ReadOnlyMemory<byte> file, HeifLocations from)
    {
        if (Child("idat") is not { } idat || !file.Span.Overlaps(idat.Body.Span, out var start))
        {
            return [];
        }

        return from.ItemDataExtents.Select(extent => extent with { Offset = start + extent.Offset });
    }

    private HeifSize? ReadLocationsAndSize()
    {
        var pitm = Child("pitm");
        var iloc = Child("iloc");
        var iprp = Child("iprp");
        if (pitm is null || iloc is null || iprp is null)
        {
            return null;
        }

        if (!locations.Read(iloc, ItemDataLength()))
        {
            return null;
        }

        var primary = ReadPrimaryId(pitm);
        if (!locations.Contains(primary))
        {
            return null;
        }

        return HeifProperties.ReadSize(iprp, primary);
    }

    private int ItemDataLength() => Child("idat")?.Body.Length ?? 0;

    // A meta box is a full box, so its children follow its version and flags.
    private IsoBox? Child(string type) => meta.Child(type, FullBoxHeader.Size);

    private sealed record Info(long Id, string Type, bool IsProtected, bool IsCompressed);
}
