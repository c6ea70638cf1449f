using System.Buffers;
using static ImageAssets.Findings.Wording;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Checks that a Huffman-coded scan holds exactly its MCUs, with its restart markers in order.</summary>
internal sealed class JpegScanVerifier(ReadOnlyMemory<byte> file, JpegScan scan, JpegStrayBytes strayBytes, Inspection found)
{
    private const int BitsInByte = JpegEntropySegment.BitsInByte;

    // A whole picture may end in a zero byte or two before its padding of zeros.
    private const int MostZerosEndingCodes = 2;

    private bool zerosCodeFlatness;

    /// <summary>Whether this scan completes the picture.</summary>
    public bool IsLastScan { get; init; }

    /// <summary>The offset of the marker that ends the data read.</summary>
    public int End { get; private set; }

    /// <summary>Rows of pixels that the scan covered before it stopped. Zeros count if they may be a flat area.</summary>
    public int Rows { get; private set; }

    /// <summary>Those of <see cref="Rows"/> that took no bit from a tail of zeros.</summary>
    public int RowsBeforeZeros { get; private set; }

    /// <summary>Whether the data stopped early at the file's end or its last marker, rather than being wrong.</summary>
    public bool IsCut { get; private set; }

    /// <summary>Where bytes start that follow what may be a whole picture, if they are the fault.</summary>
    public int? SurplusStart { get; private set; }

    /// <summary>Where the codes end, if the zeros that seem to cut them may be a flat area's own.</summary>
    public int? EndIfFlat { get; private set; }

    public bool EndsAtMarker => End + JpegMarker.Size <= file.Length;

    // The file's end counts as EOI.
    private int MarkerAtEnd => EndsAtMarker ? file.Span[End + 1] : JpegMarker.Eoi;

    private string AfterRows => Damage.AfterRows(Rows, scan.Frame.Height);

    /// <summary>Reads the data that starts at this offset. Returns what is wrong, or null.</summary>
    public string? Run(int start, JpegTables tables, int restartInterval)
    {
        End = start;
        if (tables.SelectFor(scan) is not { } units)
        {
            return "a scan needs a Huffman table that is missing or invalid";
        }

        // An encoder sends a flat area's AC bands as one run, and not as a code for each block.
        zerosCodeFlatness = !scan.IsAcBand && Array.TrueForAll(units, ReadsZerosAsFlat);
        if (scan.IsAcBand)
        {
            scan.FirstComponent.NonZero ??= new ulong[scan.McuCount];
        }

        var room = (long)file.Length - start + JpegEntropyWalk.Slack;
        var buffer = ArrayPool<byte>.Shared.Rent((int)Math.Min(Array.MaxLength, room));
        try
        {
            var walk = new JpegEntropyWalk(scan, units, buffer, found.Cancellation);
            return ReadIntervals(walk, buffer, restartInterval);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>
    /// Whether a whole MCU and its padding of ones come just before the marker. The end of the data is then
    /// the encoder's own, so what is missing was lost in the middle, and the picture after it is out of place.
    /// </summary>
    private static bool EndsAsEncoded(ReadOnlySpan<byte> data, long endOfMcus)
    {
        var spareBits = ((long)data.Length * BitsInByte) - endOfMcus;
        if (data.IsEmpty || spareBits is < 0 or >= BitsInByte)
        {
            return false;
        }

        return EndsInOnes(data[^1], (int)spareBits);
    }

    private static bool EndsInOnes(byte value, int count)
    {
        var ones = (1 << count) - 1;
        return (value & ones) == ones;
    }

    /// <summary>Whether zeros say "as the block before, with no detail". Any others drift, or draw a pattern.</summary>
    private static bool ReadsZerosAsFlat(JpegUnitTables unit)
    {
        var keepsLevel = unit.Dc is null || unit.Dc.Decode(window: 0).ExtraBits == 0;
        var hasNoDetail = unit.Ac is null || unit.Ac.Decode(window: 0).EndsBand();
        return keepsLevel && hasNoDetail;
    }

    private static int BytesHolding(long bits) => (int)((bits + BitsInByte - 1) / BitsInByte);

    private string? ReadIntervals(JpegEntropyWalk walk, byte[] buffer, int restartInterval)
    {
        var total = scan.McuCount;
        var mcusInInterval = restartInterval == 0 ? total : restartInterval;
        for (var interval = 0; ; interval++)
        {
            var mcus = Math.Min(mcusInInterval, total - walk.Mcus);
            if (ReadInterval(walk, buffer, mcus) is { } fault)
            {
                return fault;
            }

            if (walk.Mcus == total)
            {
                return null;
            }

            var marker = MarkerAtEnd;
            if (marker != JpegMarker.RestartAfter(interval))
            {
                IsCut = marker == JpegMarker.Eoi;
                return $"a restart marker is missing or out of order {AfterRows}";
            }

            End += JpegMarker.Size;
        }
    }

    private string? ReadInterval(JpegEntropyWalk walk, byte[] buffer, int mcus)
    {
        var start = End;
        var segment = JpegEntropySegment.Copy(file.Span, start, buffer);
        End = segment.End;

        // Before a marker, zeros are the encoder's own: a flat area can code as nothing else.
        var data = buffer.AsSpan(0, segment.Length);
        var zeros = End == file.Length ? JpegZeroTail.Start(data) : data.Length;
        var isWhole = walk.Read(mcus, segment.BitLength, (long)zeros * BitsInByte);
        RowsBeforeZeros = scan.RowsAfter(walk.McusBeforeZeros);
        Rows = zerosCodeFlatness ? scan.RowsAfter(walk.Mcus) : RowsBeforeZeros;

        if (zeros < data.Length && IsCutByZeros(data, zeros, walk, isWhole))
        {
            IsCut = true;
            if (isWhole && MayEndFlat(walk, zeros))
            {
                EndIfFlat = JpegEntropySegment.OffsetAfter(file.Span, start, BytesHolding(walk.Position));
            }

            return $"its compressed data turns to zeros {AfterRows}";
        }

        return isWhole ? CheckLeftover(data, walk, start) : ExplainStop(data, walk);
    }

    private bool EndsPicture(JpegEntropyWalk walk) => IsLastScan && walk.Mcus == scan.McuCount;

    /// <summary>Zeros are always valid bits and often valid codes, so reading on through them proves nothing.</summary>
    private bool IsCutByZeros(ReadOnlySpan<byte> data, int zeros, JpegEntropyWalk walk, bool isWhole)
    {
        if (!isWhole)
        {
            return walk.Position + JpegHuffmanCode.MostBits > (long)zeros * BitsInByte;
        }

        var usedBytes = BytesHolding(walk.Position);
        if (usedBytes <= zeros)
        {
            var leavesHalfMarker = data[usedBytes..zeros] is [JpegMarker.Prefix];
            return leavesHalfMarker;
        }

        // Zeros that are the picture's own leave no room for padding of ones, and end soon or with the file.
        var endsWithByte = walk.Position % BitsInByte == 0;
        var endsWithFile = usedBytes == data.Length;
        var endsSoon = usedBytes - zeros <= MostZerosEndingCodes;
        return !(EndsPicture(walk) && endsWithByte && (endsWithFile || endsSoon));
    }

    /// <summary>A flat area whose codes did not fill their last byte would end in padding of ones.</summary>
    private bool MayEndFlat(JpegEntropyWalk walk, int zeros)
    {
        var endsInZeros = BytesHolding(walk.Position) > zeros;
        return zerosCodeFlatness && endsInZeros && EndsPicture(walk) && walk.Position % BitsInByte == 0;
    }

    private string ExplainStop(ReadOnlySpan<byte> data, JpegEntropyWalk walk)
    {
        // Within a code's length of the end, an invalid code is made of padding bits.
        var ranOut = walk.Position + JpegHuffmanCode.MostBits > (long)data.Length * BitsInByte;
        if (!ranOut)
        {
            return $"its compressed data has an invalid code {AfterRows}";
        }

        var lostItsMiddle = EndsAtMarker && EndsAsEncoded(data, walk.EndOfWholeMcus);
        IsCut = MarkerAtEnd == JpegMarker.Eoi && !lostItsMiddle;
        return $"its compressed data stops short {AfterRows}";
    }

    /// <summary>
    /// Data left over means that the codes were misread, unless the last byte is padded with ones as an encoder
    /// ends it and only fill follows. One byte of fill is common, and no decoder minds it.
    /// </summary>
    private string? CheckLeftover(ReadOnlySpan<byte> data, JpegEntropyWalk walk, int start)
    {
        var usedBytes = BytesHolding(walk.Position);
        var leftover = data[usedBytes..];
        if (leftover.IsEmpty)
        {
            return null;
        }

        var paddingBits = (int)(((long)usedBytes * BitsInByte) - walk.Position);
        var lastOfCodes = data[usedBytes - 1];
        if (!EndsInOnes(lastOfCodes, paddingBits))
        {
            return DescribeLeftover(leftover);
        }

        if (IsFill(leftover))
        {
            if (leftover.Length > 1)
            {
                strayBytes.Report(End - leftover.Length, End);
            }

            return null;
        }

        var scanGoesOn = JpegMarker.IsRestart(MarkerAtEnd) || MarkerAtEnd == JpegMarker.Dnl;
        if (!EndsPicture(walk) || scanGoesOn)
        {
            return DescribeLeftover(leftover);
        }

        // A walk that is out of step ends on such padding one time in four, so that alone does not show the picture whole.
        var endOfCodes = JpegEntropySegment.OffsetAfter(file.Span, start, usedBytes);
        if (MarkerAtEnd == JpegMarker.Eoi && JpegFiller.Matches(lastOfCodes, leftover))
        {
            strayBytes.Report(endOfCodes, End);
            return null;
        }

        SurplusStart = endOfCodes;
        return DescribeLeftover(leftover);
    }

    private string DescribeLeftover(ReadOnlySpan<byte> leftover)
    {
        var amount = Count(leftover.Length, "byte");
        return $"its compressed data does not fit the picture, with {amount} left over before byte {Grouped(End)}";
    }

    private bool IsFill(ReadOnlySpan<byte> leftover)
    {
        if (leftover.Length == 1 && (leftover[0] == 0 || leftover[0] == JpegMarker.Prefix))
        {
            return true;
        }

        var isZeros = !leftover.ContainsAnyExcept((byte)0);
        return isZeros && file.Span[..End].EndsWith(leftover);
    }
}
