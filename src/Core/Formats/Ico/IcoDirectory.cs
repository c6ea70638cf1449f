namespace ImageAssets.Formats.Ico;

/// <summary>An image with its place in a file, and its hotspot if that file is a cursor.</summary>
internal sealed record IcoEntry(IcoImage Image, Hotspot? Hotspot = null, long Offset = 0, long Length = 0);

/// <summary>The ICONDIR that starts an icon or a cursor: a header, then a record for each image.</summary>
internal static class IcoDirectory
{
    public const int HeaderSize = 6;
    public const int RecordSize = IcoRecord.Size;
    public const int LargestSide = Values.Allowed.LargestIconSide;

    private const int TypeOffset = 2;
    private const int CountOffset = 4;

    private const byte IconType = 1;
    private const byte CursorType = 2;

    private static ReadOnlySpan<byte> IconSignature => [0, 0, IconType, 0];

    private static ReadOnlySpan<byte> CursorSignature => [0, 0, CursorType, 0];

    public static int SizeOf(int count) => HeaderSize + count * RecordSize;

    /// <summary>The header's first two fields: a reserved zero, and the type.</summary>
    public static ReadOnlySpan<byte> Signature(bool isCursor) => isCursor ? CursorSignature : IconSignature;

    public static bool IsCursor(ReadOnlySpan<byte> file) => file[TypeOffset] == CursorType;

    /// <summary>Null if the data ends inside the directory.</summary>
    public static List<IcoRecord>? Read(ReadOnlySpan<byte> file)
    {
        if (file.Length < HeaderSize)
        {
            return null;
        }

        var end = SizeOf(file.U16Le(CountOffset));
        if (file.Length < end)
        {
            return null;
        }

        var records = new List<IcoRecord>();
        for (var at = HeaderSize; at < end; at += RecordSize)
        {
            records.Add(IcoRecord.Parse(file[at..]));
        }

        return records;
    }

    /// <summary>A whole file, with the entries in the order given.</summary>
    public static byte[] Write(IReadOnlyList<IcoEntry> entries, bool isCursor)
    {
        using var file = new MemoryStream();
        file.Write(Signature(isCursor));
        file.Write(Bytes.Le16(entries.Count));

        long offset = SizeOf(entries.Count);
        foreach (var entry in entries)
        {
            var record = RecordOf(entry, offset, isCursor);
            file.Write(record.ToBytes(entry.Image.PaletteColours));
            offset = record.End;
        }

        foreach (var entry in entries)
        {
            file.Write(entry.Image.Data.Span);
        }

        return file.ToArray();
    }

    /// <summary>The file with other data for each image. The rest of each record stays: Windows chooses by it.</summary>
    public static byte[] WithImages(ReadOnlySpan<byte> file, List<ReadOnlyMemory<byte>> images)
    {
        var offset = SizeOf(images.Count);
        var result = new byte[offset + images.Sum(image => image.Length)];
        file[..offset].CopyTo(result);
        for (var index = 0; index < images.Count; index++)
        {
            IcoRecord.SetPlace(result.AsSpan(SizeOf(index)), images[index].Length, offset);
            images[index].CopyTo(result.AsMemory(offset));
            offset += images[index].Length;
        }

        return result;
    }

    private static IcoRecord RecordOf(IcoEntry entry, long offset, bool isCursor)
    {
        var image = entry.Image;
        var record = new IcoRecord(image.Width, image.Height, Planes: 1, image.BitDepth, image.Data.Length, offset);
        if (!isCursor)
        {
            return record;
        }

        var hotspot = entry.Hotspot ?? new Hotspot(0, 0);
        return record with { Planes = hotspot.X, BitDepth = hotspot.Y };
    }
}
