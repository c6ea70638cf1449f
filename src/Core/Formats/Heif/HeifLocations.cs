namespace ImageAssets.Formats.Heif;

/// <summary>A run of the file's bytes that is all or part of an item's data.</summary>
internal sealed record HeifExtent(long Item, long Offset, long Length)
{
    public long End => Offset + Length;

    /// <summary>As much of it as the file has. A length of 0 means the rest of the file.</summary>
    public ReadOnlyMemory<byte> BytesIn(ReadOnlyMemory<byte> file)
    {
        var end = Length == 0 ? file.Length : Math.Min(End, file.Length);
        return file[(int)Math.Min(Offset, end)..(int)end];
    }
}

/// <summary>The item location box, iloc (ISO/IEC 14496-12, clause 8.11.3): where each item's data lies.</summary>
internal sealed class HeifLocations
{
    private const int NibbleBits = 4;
    private const int NibbleMask = 0x0F;

    // Values of construction_method, which is the last 4 bits of its field.
    private const int InFile = 0;
    private const int InItemData = 1;

    // The data_reference_index of data that is not in another file.
    private const int ThisFile = 0;

    private readonly HashSet<long> items = [];

    /// <summary>The extents that lie in the file itself.</summary>
    public List<HeifExtent> Extents { get; } = [];

    /// <summary>The extents that lie in the idat box, from the start of its body.</summary>
    public List<HeifExtent> ItemDataExtents { get; } = [];

    public bool Contains(long item) => items.Contains(item);

    /// <summary>False if the box is malformed. What came before the fault is kept.</summary>
    /// <param name="iloc">The box.</param>
    /// <param name="itemDataLength">The length of the idat box's body, where small items may lie.</param>
    public bool Read(IsoBox iloc, int itemDataLength)
    {
        var fields = new IsoFields(iloc.Body);
        var layout = Layout.Parse(fields);
        var itemCount = fields.Read(layout.IdSize);
        for (long i = 0; i < itemCount && !fields.Overran; i++)
        {
            if (!ReadItem(fields, layout, itemDataLength))
            {
                return false;
            }
        }

        return !fields.Overran;
    }

    private bool ReadItem(IsoFields fields, Layout layout, int itemDataLength)
    {
        var id = fields.Read(layout.IdSize);
        var constructionMethod = InFile;
        if (layout.HasConstructionMethod)
        {
            constructionMethod = fields.ReadUInt16() & NibbleMask;
        }

        var dataReference = fields.ReadUInt16();
        var baseOffset = fields.Read(layout.BaseOffsetSize);
        var extentCount = fields.ReadUInt16();
        items.Add(id);

        // Extents with neither offset nor length are all the same, and a few bytes could declare millions of them.
        if (layout.OffsetSize + layout.LengthSize == 0)
        {
            extentCount = Math.Min(extentCount, 1);
        }

        for (var i = 0; i < extentCount && !fields.Overran; i++)
        {
            fields.Skip(layout.IndexSize);
            var offset = baseOffset + fields.Read(layout.OffsetSize);
            var length = fields.Read(layout.LengthSize);
            if (constructionMethod == InItemData && offset + length > itemDataLength)
            {
                return false;
            }

            if (constructionMethod == InItemData)
            {
                ItemDataExtents.Add(new HeifExtent(id, offset, length));
            }

            if (constructionMethod == InFile && dataReference == ThisFile)
            {
                Extents.Add(new HeifExtent(id, offset, length));
            }
        }

        return true;
    }

    /// <summary>The start of the box, which says how many bytes each later field has.</summary>
    private readonly record struct Layout(int Version, int OffsetSize, int LengthSize, int BaseOffsetSize, int IndexSize)
    {
        private const int FirstVersionWithLongIds = 2;

        /// <summary>The size of an item's id, and of the count of items.</summary>
        public int IdSize => Version < FirstVersionWithLongIds ? sizeof(ushort) : sizeof(uint);

        public bool HasConstructionMethod => Version > 0;

        public static Layout Parse(IsoFields fields)
        {
            var version = FullBoxHeader.Parse(fields).Version;
            var offsetAndLength = fields.ReadByte();
            var baseAndIndex = fields.ReadByte();

            // Version 0 has no extent index, and the bits for its size are reserved.
            var indexSize = version == 0 ? 0 : baseAndIndex & NibbleMask;
            return new Layout(
                version,
                OffsetSize: offsetAndLength >> NibbleBits,
                LengthSize: offsetAndLength & NibbleMask,
                BaseOffsetSize: baseAndIndex >> NibbleBits,
                indexSize);
        }
    }
}
