namespace ImageAssets.Formats.Heif;

/// <summary>A box of the ISO base media file format (ISO/IEC 14496-12). Its body is as much of it as there is.</summary>
internal sealed record IsoBox(string Type, int End, ReadOnlyMemory<byte> Body, bool IsWhole)
{
    public const int SizeOffset = 0;
    public const int TypeOffset = 4;
    public const int TypeSize = 4;
    public const int HeaderSize = 8;

    // Two sizes have a meaning of their own (clause 4.2).
    private const int RestOfFile = 0;
    private const int LargeSizeFollows = 1;

    private const int LargeSizeHighOffset = 8;
    private const int LargeSizeLowOffset = 12;
    private const int LargeHeaderSize = 16;

    // A type is text, and some of QuickTime's start with a copyright sign.
    private const byte LeastTypeByte = (byte)' ';
    private const byte CopyrightSign = 0xA9;

    /// <summary>Whether the file cannot do without this box, so that a cut one is damage and not stray data.</summary>
    public bool IsEssential => Type is "ftyp" or "meta" or "moov" or "moof" or "mdat";

    /// <summary>Null if these bytes start no box.</summary>
    public static IsoBox? At(ReadOnlyMemory<byte> container, int offset)
    {
        var data = container.Span[offset..];
        if (data.Length < HeaderSize)
        {
            return null;
        }

        var type = data.Slice(TypeOffset, TypeSize);
        if (type.ContainsAnyExceptInRange(LeastTypeByte, CopyrightSign))
        {
            return null;
        }

        var headerSize = data.U32Be(SizeOffset) == LargeSizeFollows ? LargeHeaderSize : HeaderSize;
        var size = ReadSize(data);
        if (size < headerSize)
        {
            return null;
        }

        var end = offset + (int)Math.Min(size, data.Length);
        var bodyStart = Math.Min(end, offset + headerSize);
        return new IsoBox(data.FourCc(TypeOffset), end, container[bodyStart..end], IsWhole: size <= data.Length);
    }

    public static List<IsoBox> All(ReadOnlyMemory<byte> container, int from = 0)
    {
        var boxes = new List<IsoBox>();
        if (from > container.Length)
        {
            return boxes;
        }

        var box = At(container, from);
        while (box is not null)
        {
            boxes.Add(box);
            box = At(container, box.End);
        }

        return boxes;
    }

    /// <summary>The bytes of each box in a list whose types are numbers of keys, as in QuickTime's metadata.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Keyed(ReadOnlyMemory<byte> list)
    {
        while (list.Length >= HeaderSize)
        {
            var size = list.Span.U32Be(SizeOffset);
            if (size < HeaderSize || size > list.Length)
            {
                yield break;
            }

            yield return list[..(int)size];
            list = list[(int)size..];
        }
    }

    /// <summary>The first whole box of this type, among those that start at this offset in the body.</summary>
    public IsoBox? Child(string type, int from = 0) => All(Body, from).Find(box => box.Type == type && box.IsWhole);

    private static long ReadSize(ReadOnlySpan<byte> data)
    {
        var size = data.U32Be(SizeOffset);
        return size switch
        {
            RestOfFile => data.Length,
            LargeSizeFollows => ReadLargeSize(data),
            _ => size,
        };
    }

    private static long ReadLargeSize(ReadOnlySpan<byte> data)
    {
        var isPastTheData = data.Length < LargeHeaderSize || data.U32Be(LargeSizeHighOffset) > 0;
        return isPastTheData ? long.MaxValue : data.U32Be(LargeSizeLowOffset);
    }
}
