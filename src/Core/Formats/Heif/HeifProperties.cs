namespace ImageAssets.Formats.Heif;

/// <summary>An image's size in pixels.</summary>
internal sealed record HeifSize(int Width, int Height);

/// <summary>The item properties box, iprp (ISO/IEC 23008-12): ipco lists properties, and ipma gives them to items.</summary>
internal static class HeifProperties
{
    // An association is one bit, "essential", and then the property's index.
    private const int WideIndexFlag = 1;
    private const int WideIndexMask = 0x7FFF;
    private const int NarrowIndexMask = 0x7F;

    // The image spatial extents property, ispe.
    private const int WidthOffset = 4;
    private const int HeightOffset = 8;
    private const int SpatialExtentsSize = 12;

    /// <summary>Null if the item has no size, or one that is no image's.</summary>
    public static HeifSize? ReadSize(IsoBox iprp, long item)
    {
        if (!ByItem(iprp, IsSpatialExtents).TryGetValue(item, out var ispe))
        {
            return null;
        }

        var width = (int)ispe.Body.Span.U32Be(WidthOffset);
        var height = (int)ispe.Body.Span.U32Be(HeightOffset);
        return width > 0 && height > 0 ? new HeifSize(width, height) : null;
    }

    /// <summary>For each item, its first property of the wanted kind.</summary>
    public static Dictionary<long, IsoBox> ByItem(IsoBox iprp, Predicate<IsoBox> isWanted)
    {
        var byItem = new Dictionary<long, IsoBox>();
        if (iprp.Child("ipco") is not { } ipco)
        {
            return byItem;
        }

        // There is one ipma box for each version and set of flags.
        var properties = IsoBox.All(ipco.Body);
        var maps = IsoBox.All(iprp.Body).Where(box => box is { Type: "ipma", IsWhole: true });
        foreach (var (id, property) in maps.SelectMany(ipma => Associations(ipma, properties)))
        {
            if (isWanted(property))
            {
                byItem.TryAdd(id, property);
            }
        }

        return byItem;
    }

    private static IEnumerable<(long Item, IsoBox Property)> Associations(IsoBox ipma, List<IsoBox> properties)
    {
        var fields = new IsoFields(ipma.Body);
        var header = FullBoxHeader.Parse(fields);
        var idSize = header.Version == 0 ? sizeof(ushort) : sizeof(uint);
        var entryCount = fields.ReadUInt32();
        for (long entry = 0; entry < entryCount && !fields.Overran; entry++)
        {
            var id = fields.Read(idSize);
            var associationCount = fields.ReadByte();
            for (var association = 0; association < associationCount; association++)
            {
                if (ReadAssociation(fields, header, properties) is { } property)
                {
                    yield return (id, property);
                }
            }
        }
    }

    private static IsoBox? ReadAssociation(IsoFields fields, FullBoxHeader header, List<IsoBox> properties)
    {
        var isWide = (header.Flags & WideIndexFlag) != 0;
        var association = fields.Read(isWide ? sizeof(ushort) : sizeof(byte));
        var index = (int)association & (isWide ? WideIndexMask : NarrowIndexMask);

        // Indexes count from 1, and 0 means no property.
        return index >= 1 && index <= properties.Count ? properties[index - 1] : null;
    }

    private static bool IsSpatialExtents(IsoBox property) =>
        property.Type == "ispe" && property.Body.Length >= SpatialExtentsSize;
}
