namespace ImageAssets.Formats.Tiff;

/// <summary>Checks that every page's directory, strips and tiles lie inside the file, and has their data walked.</summary>
internal sealed class TiffVerifier(ReadOnlyMemory<byte> file, Inspection found)
{
    private const int MostPixelsInByte = 8;

    // Whole data can end with a zero or two.
    private const int LeastZerosInTail = 4;
    private const int LeastRoomForData = 64;

    // The offsets of the directories so far, the current one included.
    private readonly HashSet<long> seen = [];

    private readonly TiffDataWalk walk = new(file.Length, found.Cancellation);
    private readonly int zerosStart = file.Span.ZerosAt();

    private string PageName => $"page {seen.Count}";

    public Damage? Run()
    {
        if (TiffReader.Open(file) is not { } tiff)
        {
            return Truncated("inside its header");
        }

        var offset = tiff.FirstDirectoryOffset;
        do
        {
            var isNew = seen.Add(offset);
            if (offset < TiffReader.HeaderSize || !isNew)
            {
                return Corrupt("its chain of directories is broken or runs in a circle");
            }

            var page = tiff.ReadDirectory(offset);
            if (page is null || !page.IsWhole())
            {
                return Truncated($"before the end of the directory of {PageName}");
            }

            if (VerifyPage(page) is { } damage)
            {
                var isBlanked = damage.Code == Codes.Corrupt && (offset >= zerosStart || EndsInZeroTail(page));
                return isBlanked ? ZeroTail($"before the end of the directory of {PageName}") : damage;
            }

            offset = page.NextOffset;
        }
        while (offset != 0);

        return null;
    }

    private static Damage Corrupt(string what) => Damage.Corrupt(TiffFormat.DisplayName, what);

    private static bool IsSide(long pixels) => pixels is > 0 and <= int.MaxValue;

    private static TiffField? FindByteCounts(TiffDirectory page) =>
        page.Find(TiffTag.TileByteCounts) ?? page.Find(TiffTag.StripByteCounts);

    // Old writers leave out the byte counts of uncompressed data, which has at least a bit for each pixel.
    private static long LeastBytesInPiece(TiffDirectory page, long pieces, long pixels)
    {
        var compression = TiffCoding.Of(page).Compression;
        return compression == TiffCoding.Uncompressed && pieces == 1 ? pixels / MostPixelsInByte : 1;
    }

    private Damage Truncated(string where) => Damage.Truncated(TiffFormat.DisplayName, file.Length, where);

    private Damage ZeroTail(string where) =>
        Damage.Truncated(TiffFormat.DisplayName, zerosStart, $"{where}, and only zeros follow");

    private bool EndsInZeroTail(TiffDirectory page) => page.Fields is [.., { Tag: 0 } last] && last.Offset >= zerosStart;

    private bool HasLostFields(TiffDirectory page)
    {
        // BitsPerSample is never 0, and its values often end the file.
        if (page.Find(TiffTag.BitsPerSample)?.Offset >= zerosStart)
        {
            return true;
        }

        // A blank entry alone may be a writer's spare one.
        if (FindByteCounts(page) is not { } byteCounts)
        {
            return EndsInZeroTail(page);
        }

        // A sparse file may have only blank pieces, but then it keeps no room for their data.
        var isOnlyPage = seen.Count == 1 && page.NextOffset == 0;
        var endOfValues = page.Fields.Where(field => field.HasKnownType).Max(field => field.Offset + field.Size);
        return isOnlyPage && byteCounts.Offset >= zerosStart && file.Length - endOfValues >= LeastRoomForData;
    }

    private Damage? VerifyPage(TiffDirectory page)
    {
        if (found.SetFrames(seen.Count) is { } tooMany)
        {
            return tooMany;
        }

        var width = page.Number(TiffTag.ImageWidth) ?? 0;
        var height = page.Number(TiffTag.ImageLength) ?? 0;
        if (!IsSide(width) || !IsSide(height))
        {
            return Corrupt($"{PageName} has no size");
        }

        if (CheckSize((int)width, (int)height) is { } tooLarge)
        {
            return tooLarge;
        }

        if (HasLostFields(page))
        {
            return ZeroTail($"before the end of the directory of {PageName}");
        }

        return VerifyPixelData(page, width, height);
    }

    // The first page gives the file its size, but the limit holds for every page.
    private Damage? CheckSize(int width, int height)
    {
        if (found.Frames == 1)
        {
            return found.SetSize(width, height);
        }

        return found.RefuseSize(width, height);
    }

    private Damage? VerifyPixelData(TiffDirectory page, long width, long height)
    {
        var offsets = page.Find(TiffTag.TileOffsets) ?? page.Find(TiffTag.StripOffsets);
        if (offsets is null)
        {
            var hasOldStyleJpeg = page.Number(TiffTag.JpegInterchangeFormat) is { } start && start < file.Length;
            return hasOldStyleJpeg ? null : Corrupt($"{PageName} has no pixel data");
        }

        var byteCounts = FindByteCounts(page);
        var layout = new TiffLayout(page, width, height);
        var lacksOffsets = offsets.Count < layout.PiecesInPlane;
        var lacksByteCounts = byteCounts is not null && byteCounts.Count < offsets.Count;
        if (lacksOffsets || lacksByteCounts)
        {
            return Corrupt($"{PageName} has fewer strips or tiles than its size needs");
        }

        var leastBytes = LeastBytesInPiece(page, offsets.Count, width * height);
        for (long piece = 0; piece < offsets.Count; piece++)
        {
            var offset = page.Reader.Number(offsets, piece);
            var length = byteCounts is null ? leastBytes : page.Reader.Number(byteCounts, piece);
            if (offset + length > file.Length)
            {
                return Truncated($"inside the pixel data of {PageName}");
            }
        }

        if (byteCounts is null || !layout.Explains(offsets.Count))
        {
            return null;
        }

        return WalkPixelData(page, layout, offsets, byteCounts);
    }

    private Damage? WalkPixelData(TiffDirectory page, TiffLayout layout, TiffField offsets, TiffField byteCounts)
    {
        var coding = TiffCoding.Of(page);
        for (long piece = 0; piece < offsets.Count; piece++)
        {
            var offset = (int)page.Reader.Number(offsets, piece);
            var length = (int)page.Reader.Number(byteCounts, piece);
            if (walk.Accepts(file.Slice(offset, length), coding, layout.SizeOf(piece)))
            {
                continue;
            }

            if (offset + length - zerosStart >= LeastZerosInTail)
            {
                return ZeroTail($"inside the pixel data of {PageName}");
            }

            return Corrupt($"the compressed pixel data of {PageName} is invalid, or does not fit its size");
        }

        return null;
    }
}
