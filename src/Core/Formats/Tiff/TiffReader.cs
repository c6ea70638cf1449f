namespace ImageAssets.Formats.Tiff;

/// <summary>Reads the directories of TIFF, BigTIFF, EXIF and the Multi-Picture Format, which share one layout.</summary>
internal sealed class TiffReader
{
    public const int HeaderSize = 8;

    private const int BigTiffHeaderSize = 16;
    private const int VersionOffset = 2;
    private const int BigTiffVersion = 43;

    // An entry is a tag and a type, and then two words: the count, and the values or their offset.
    private const int EntryTypeOffset = 2;
    private const int EntryCountOffset = 4;
    private const int WordsInEntry = 2;

    private const int BitsInByte = 8;

    // Beyond any file, and small enough that sums and products with a field's size do not wrap.
    private const long Huge = 1L << 48;

    private readonly ReadOnlyMemory<byte> data;

    // The size of an offset or a field's count.
    private readonly int wordSize;

    private TiffReader(ReadOnlyMemory<byte> data)
    {
        this.data = data;
        IsBigEndian = data.Span[0] == 'M';
        IsBigTiff = Unsigned(VersionOffset, sizeof(ushort)) == BigTiffVersion;
        wordSize = IsBigTiff ? sizeof(ulong) : sizeof(uint);
    }

    public static ReadOnlySpan<byte> BigEndianSignature => "MM\0*"u8;

    public bool IsBigEndian { get; }

    public bool IsBigTiff { get; }

    /// <summary>The header is two words, and this is the second.</summary>
    public long FirstDirectoryOffset => Unsigned(wordSize, wordSize);

    private int CountSize => IsBigTiff ? sizeof(ulong) : sizeof(ushort);

    public static bool HasSignature(ReadOnlySpan<byte> data)
    {
        var isTiff = data.StartsWith("II*\0"u8) || data.StartsWith(BigEndianSignature);
        var isBigTiff = data.StartsWith("II+\0"u8) || data.StartsWith("MM\0+"u8);
        return isTiff || isBigTiff;
    }

    public static TiffReader? Open(ReadOnlyMemory<byte> data)
    {
        if (data.Length < BigTiffHeaderSize || !HasSignature(data.Span))
        {
            return null;
        }

        return new TiffReader(data);
    }

    public TiffDirectory? ReadFirstDirectory() => ReadDirectory(FirstDirectoryOffset);

    /// <summary>Null if the directory is not wholly inside the data.</summary>
    public TiffDirectory? ReadDirectory(long offset)
    {
        var firstEntry = offset + CountSize;
        if (firstEntry > data.Length)
        {
            return null;
        }

        var entryCount = Unsigned(offset, CountSize);
        var entrySize = EntryCountOffset + (WordsInEntry * wordSize);
        var end = firstEntry + (entryCount * entrySize);
        if (end > data.Length)
        {
            return null;
        }

        var fields = new List<TiffField>();
        for (var entry = firstEntry; entry < end; entry += entrySize)
        {
            fields.Add(ReadField(entry));
        }

        var holdsNextOffset = end + wordSize <= data.Length;
        var nextOffset = holdsNextOffset ? Unsigned(end, wordSize) : Huge;
        return new TiffDirectory(this, fields, nextOffset, data[(int)offset..(int)end]);
    }

    /// <summary>A directory's count and its only entry, whose values are bytes that fit in it.</summary>
    public byte[] TableOfOneField(int tag, ReadOnlySpan<byte> values) =>
    [
        .. Encode(1, CountSize),
        .. Encode(tag, sizeof(ushort)),
        .. Encode((int)TiffType.Byte, sizeof(ushort)),
        .. Encode(values.Length, wordSize),
        .. values,
    ];

    public bool Contains(TiffField field) => field.HasKnownType && field.Offset + field.Size <= data.Length;

    public ReadOnlyMemory<byte> BytesOf(TiffField field) => data.Slice((int)field.Offset, (int)field.Size);

    public long Number(TiffField field, long index) => Unsigned(field.Offset + (index * field.ValueSize), field.ValueSize);

    /// <summary>0 if the value is of another size, or its denominator is 0.</summary>
    public double Rational(TiffField field, int index)
    {
        if (field.ValueSize != TiffField.RationalSize)
        {
            return 0;
        }

        var at = field.Offset + (index * TiffField.RationalSize);
        var numerator = Unsigned(at, sizeof(uint));
        var denominator = Unsigned(at + sizeof(uint), sizeof(uint));
        return denominator == 0 ? 0 : (double)numerator / denominator;
    }

    public long Unsigned(long at, int size)
    {
        var bytes = data.Span.Slice((int)at, size);
        ulong value = 0;
        for (var i = 0; i < size; i++)
        {
            var index = IsBigEndian ? i : size - 1 - i;
            value = (value << BitsInByte) | bytes[index];
        }

        return (long)Math.Min(value, Huge);
    }

    private byte[] Encode(int value, int size)
    {
        var bytes = new byte[size];
        Bytes.Le16(value).CopyTo(bytes, 0);
        if (IsBigEndian)
        {
            Array.Reverse(bytes);
        }

        return bytes;
    }

    private TiffField ReadField(long entry)
    {
        var tag = (int)Unsigned(entry, sizeof(ushort));
        var type = (TiffType)Unsigned(entry + EntryTypeOffset, sizeof(ushort));
        var count = Unsigned(entry + EntryCountOffset, wordSize);
        var lastWord = entry + EntryCountOffset + wordSize;

        // Values that fit the last word are stored in it.
        var field = new TiffField(tag, type, count, lastWord);
        if (field.Size <= wordSize)
        {
            return field;
        }

        return field with { Offset = Unsigned(lastWord, wordSize) };
    }
}
