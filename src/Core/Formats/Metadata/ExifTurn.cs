using ImageAssets.Formats.Tiff;

namespace ImageAssets.Formats.Metadata;

/// <summary>Makes EXIF describe pixels that have been turned upright. No field moves, since makers' notes hold offsets.</summary>
internal sealed class ExifTurn
{
    private const int JpegInterchangeFormatLength = 514;
    private const int RelatedImageWidth = 0x1001;
    private const int RelatedImageLength = 0x1002;
    private const int ExifIfdPointer = 0x8769;
    private const int PixelXDimension = 0xA002;
    private const int PixelYDimension = 0xA003;
    private const int InteroperabilityIfdPointer = 0xA005;
    private const int FocalPlaneXResolution = 0xA20E;
    private const int FocalPlaneYResolution = 0xA20F;

    // A directory is a count, the entries, and the offset of the next directory. An entry starts with its tag.
    private const int CountSize = sizeof(ushort);
    private const int EntrySize = 12;
    private const int TagSize = sizeof(ushort);

    private static readonly (int Across, int Down)[] Pairs =
    [
        (TiffTag.ImageWidth, TiffTag.ImageLength),
        (TiffTag.XResolution, TiffTag.YResolution),
        (PixelXDimension, PixelYDimension),
        (FocalPlaneXResolution, FocalPlaneYResolution),
        (RelatedImageWidth, RelatedImageLength),
    ];

    private readonly ReadOnlyMemory<byte> tiff;
    private readonly TiffReader reader;
    private readonly bool swapsSides;
    private readonly List<Edit> edits = [];

    private ExifTurn(ReadOnlyMemory<byte> tiff, TiffReader reader, bool swapsSides)
    {
        this.tiff = tiff;
        this.reader = reader;
        this.swapsSides = swapsSides;
    }

    /// <summary>The changed EXIF. What cannot be read stays as it is.</summary>
    /// <param name="tiff">The EXIF, from its TIFF header on.</param>
    /// <param name="swapsSides">Whether width and height change places.</param>
    /// <param name="turnThumbnail">Turns a JPEG as the picture is turned, or returns null. The thumbnail is then removed.</param>
    /// <param name="room">The most bytes that the result may have.</param>
    public static byte[] Apply(
        ReadOnlyMemory<byte> tiff, bool swapsSides, Func<ReadOnlyMemory<byte>, byte[]?> turnThumbnail, int room)
    {
        if (TiffReader.Open(tiff) is not { IsBigTiff: false } reader)
        {
            return tiff.ToArray();
        }

        var turn = new ExifTurn(tiff, reader, swapsSides);
        if (turn.TurnDirectory(reader.FirstDirectoryOffset) is { } first)
        {
            var exif = turn.TurnDirectory(first.Number(ExifIfdPointer));
            turn.TurnDirectory(exif?.Number(InteroperabilityIfdPointer));
            turn.TurnOrRemoveThumbnail(first, turnThumbnail, room);
        }

        return Edit.Apply(tiff.Span, turn.edits);
    }

    private static int EntryOffset(long directory, int index) => (int)directory + CountSize + (index * EntrySize);

    private TiffDirectory? TurnDirectory(long? at)
    {
        if (at is not (> 0 and var offset) || reader.ReadDirectory(offset) is not { } directory)
        {
            return null;
        }

        if (directory.Find(TiffTag.Orientation) is { } orientation)
        {
            SetNumber(orientation, Exif.Upright);
        }

        if (swapsSides)
        {
            foreach (var (across, down) in Pairs)
            {
                SwapEntries(directory, offset, across, down);
            }
        }

        return directory;
    }

    // All but the tags change places, because one of the two may be a SHORT and the other a LONG.
    private void SwapEntries(TiffDirectory directory, long offset, int firstTag, int secondTag)
    {
        var firstIndex = directory.Fields.FindIndex(field => field.Tag == firstTag);
        var secondIndex = directory.Fields.FindIndex(field => field.Tag == secondTag);
        if (firstIndex < 0 || secondIndex < 0)
        {
            return;
        }

        var first = EntryOffset(offset, firstIndex) + TagSize;
        var second = EntryOffset(offset, secondIndex) + TagSize;
        edits.Add(Edit.Overwrite(first, tiff.Slice(second, EntrySize - TagSize).ToArray()));
        edits.Add(Edit.Overwrite(second, tiff.Slice(first, EntrySize - TagSize).ToArray()));
    }

    private void TurnOrRemoveThumbnail(TiffDirectory first, Func<ReadOnlyMemory<byte>, byte[]?> turnThumbnail, int room)
    {
        if (TurnDirectory(first.NextOffset) is not { } second)
        {
            return;
        }

        var start = second.Number(TiffTag.JpegInterchangeFormat) ?? 0;
        var length = second.Number(JpegInterchangeFormatLength) ?? 0;
        if (start == 0 || length == 0 || start + length > tiff.Length)
        {
            UnlinkAfter(first);
            return;
        }

        var old = tiff.Slice((int)start, (int)length);
        var isLast = start + length == tiff.Length;
        var space = isLast ? room - start : length;
        if (turnThumbnail(old) is { } turned && turned.Length <= space)
        {
            SetNumber(second.Find(JpegInterchangeFormatLength)!, turned.Length);
            ReplaceThumbnail((int)start, old.Length, turned);
            return;
        }

        UnlinkAfter(first);

        // Editors leave stale offsets, which may point at other fields.
        if (KnownFormats.Of(ImageFormat.Jpeg).Matches(old.Span))
        {
            ReplaceThumbnail((int)start, old.Length, []);
        }
    }

    private void ReplaceThumbnail(int start, int length, byte[] thumbnail)
    {
        var isLast = start + length == tiff.Length;
        var zeros = isLast ? 0 : length - thumbnail.Length;
        edits.Add(new Edit(start, length, [.. thumbnail, .. new byte[zeros]]));
    }

    private void UnlinkAfter(TiffDirectory first)
    {
        var link = EntryOffset(reader.FirstDirectoryOffset, first.Fields.Count);
        edits.Add(Edit.Overwrite(link, new byte[sizeof(uint)]));
    }

    private void SetNumber(TiffField field, int value)
    {
        var bytes = Bytes.Le32(value);
        Array.Resize(ref bytes, field.ValueSize);
        if (reader.IsBigEndian)
        {
            Array.Reverse(bytes);
        }

        edits.Add(Edit.Overwrite((int)field.Offset, bytes));
    }
}
