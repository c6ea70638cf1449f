using ImageAssets.Formats.Heif;
using ImageAssets.Formats.Tiff;

namespace ImageAssets.Formats.Jpeg;

/// <summary>An image after the first, with its offset in the file.</summary>
internal sealed record JpegFurtherImage(int Offset, JpegMetadata Metadata);

/// <summary>Walks what a JPEG declares after its first image: MPO views, a gain map, a motion photo's video.</summary>
internal sealed class JpegCompanions(ReadOnlyMemory<byte> file, JpegVerifier first, Inspection found)
{
    // The MP Entry field of the Multi-Picture Format (CIPA DC-007) has an entry for each image.
    private const int MpEntryTag = 0xB002;
    private const int MpEntrySize = 16;
    private const int ImageDataOffsetInEntry = 8;

    // The offset after the last part that is known to be whole.
    private int end;

    public List<JpegFurtherImage> Images { get; } = [];

    private static ReadOnlySpan<byte> SamsungTrailerHead => "SEFH"u8;

    private static ReadOnlySpan<byte> SamsungTrailerTail => "SEFT"u8;

    public Damage? Run()
    {
        end = first.End;
        var declaresImages = first.Metadata.MultiPicture is not null || first.Metadata.XmpDeclaresCompanions;
        if (declaresImages && ReadImages() is { } damage)
        {
            return Blame(damage, end);
        }

        var hasSamsungTrailer = SkipSamsungTrailer();
        if (!hasSamsungTrailer && first.Metadata.XmpDeclaresCompanions)
        {
            SkipVideo();
        }

        found.HasCompanions = end > first.End;
        found.EndsAt(file.Span, end, JpegFormat.DisplayName);
        return null;
    }

    private Damage? ReadImages()
    {
        var declared = DeclaredOffsets();
        while (NextImage(declared) is { } start)
        {
            if (ReadImage(start) is { } damage)
            {
                return damage;
            }
        }

        return null;
    }

    private Damage? ReadImage(int start)
    {
        var inner = found.Nested();
        var imagesBefore = 1 + Images.Count;
        if (inner.SetFrames(imagesBefore + 1) is { } tooMany)
        {
            return tooMany;
        }

        var image = new JpegVerifier(file[start..], inner);
        if (image.Run() is { } damage)
        {
            return damage;
        }

        Images.Add(new JpegFurtherImage(start, image.Metadata));
        end = start + image.End;
        return null;
    }

    private Damage Blame(Damage damage, int endOfWholeImages)
    {
        switch (damage.Code)
        {
            case Codes.Truncated:
                var cut = JpegDamage.Truncated(file.Length, "inside a further image that it declares");
                return cut with { Salvage = () => file[..endOfWholeImages].ToArray() };
            case Codes.Corrupt:
                return JpegDamage.Corrupt("a further image that it declares is damaged");
            default:
                return damage;
        }
    }

    // Editors often keep the index and drop or move the images, so an offset counts only if an image starts there.
    private int? NextImage(Queue<long> declared)
    {
        var data = file.Span;
        while (declared.TryDequeue(out var offset))
        {
            var isAhead = offset >= end && offset < data.Length;
            if (isAhead && JpegFormat.StartsImage(data[(int)offset..]))
            {
                return (int)offset;
            }
        }

        var zeros = data[end..].IndexOfAnyExcept((byte)0);
        if (zeros < 0)
        {
            return null;
        }

        var start = end + zeros;
        return JpegFormat.StartsImage(data[start..]) ? start : null;
    }

    private Queue<long> DeclaredOffsets()
    {
        var offsets = new Queue<long>();
        if (first.Metadata.MultiPicture is not { } index)
        {
            return offsets;
        }

        var identifierSize = JpegSegment.MultiPictureIdentifier.Length;
        if (TiffReader.Open(index.Data[identifierSize..]) is not { } tiff)
        {
            return offsets;
        }

        if (tiff.ReadFirstDirectory()?.Find(MpEntryTag) is not { } entries)
        {
            return offsets;
        }

        // Offsets count from the index's TIFF header. The first entry is the first image's own.
        var tiffHeader = index.DataOffset + identifierSize;
        for (var at = MpEntrySize; at + MpEntrySize <= entries.Size; at += MpEntrySize)
        {
            var imageOffset = tiff.Unsigned(entries.Offset + at + ImageDataOffsetInEntry, sizeof(uint));
            offsets.Enqueue(tiffHeader + imageOffset);
        }

        return offsets;
    }

    // Samsung's motion photos declare their parts in a trailer, which runs from SEFH to its length and SEFT.
    private bool SkipSamsungTrailer()
    {
        var rest = file.Span[end..];
        var tail = rest.LastIndexOf(SamsungTrailerTail);
        var lengthOffset = tail - sizeof(uint);
        if (lengthOffset < SamsungTrailerHead.Length)
        {
            return false;
        }

        var head = lengthOffset - rest.U32Le(lengthOffset);
        if (head < 0 || !rest.HasAt((int)head, SamsungTrailerHead))
        {
            return false;
        }

        end += tail + SamsungTrailerTail.Length;
        return true;
    }

    private void SkipVideo()
    {
        var firstType = file.Span[end..].IndexOf("ftyp"u8);
        if (firstType < IsoBox.TypeOffset)
        {
            return;
        }

        var box = IsoBox.At(file, end + firstType - IsoBox.TypeOffset);
        while (box is not null && (box.IsWhole || box.IsEssential))
        {
            end = box.End;
            box = IsoBox.At(file, end);
        }
    }
}
