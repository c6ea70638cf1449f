namespace ImageAssets.Formats.WebP;

/// <summary>Reads the partitions of a lossy image to its last macroblock (RFC 6386), and keeps no coefficient.</summary>
internal static class Vp8Walk
{
    // Section 9.5.
    private const int PartitionSizeBytes = 3;

    // The coder's range starts at 255, and its value is always less.
    private const byte ImpossibleFirstByte = 0xFF;

    /// <summary>Returns what is wrong, or null.</summary>
    public static StreamFault? Check(ReadOnlyMemory<byte> frame, BitstreamSize size, CancellationToken cancellation)
    {
        var firstSize = Vp8Header.ReadFirstPartitionSize(frame.Span);
        var sizesAt = Vp8Header.UncompressedSize + firstSize;
        if (firstSize == 0 || sizesAt > frame.Length)
        {
            return new StreamFault("the first partition does not fit its chunk");
        }

        var first = new Partition(frame[Vp8Header.UncompressedSize..sizesAt], padding: 0);
        var header = Vp8Header.Read(ref first.Decoder);
        var others = SplitTokenPartitions(frame, sizesAt, header.PartitionCount);
        var fault = others is null
            ? new StreamFault("the partitions do not fit their chunk")
            : Walk(header, first, others, size, cancellation);

        // Partitions lean on each other, so zeros in one can show as a fault in any.
        var zerosAt = frame.Span.ZerosAt();
        if (fault is not null && (zerosAt <= sizesAt || header.PartitionCount > 1))
        {
            return fault with { MayBeZeroFill = true };
        }

        return fault;
    }

    /// <summary>Each partition but the last has its size stated. Null if they do not fit.</summary>
    private static List<Partition>? SplitTokenPartitions(ReadOnlyMemory<byte> frame, int sizesAt, int count)
    {
        var partitions = new List<Partition>();
        var start = sizesAt + (count - 1) * PartitionSizeBytes;
        for (var i = 0; i < count - 1 && start < frame.Length; i++)
        {
            var size = frame.Span.U24Le(sizesAt + i * PartitionSizeBytes);
            if (size >= frame.Length - start)
            {
                return null;
            }

            partitions.Add(new Partition(frame.Slice(start, size), padding: 0));
            start += size;
        }

        if (start >= frame.Length)
        {
            return null;
        }

        // Decoders read on into the byte that pads a chunk to an even size.
        partitions.Add(new Partition(frame[start..], padding: frame.Length % 2));
        return partitions;
    }

    private static StreamFault? Walk(
        Vp8Header header, Partition first, List<Partition> others, BitstreamSize size, CancellationToken cancellation)
    {
        var columns = Bytes.CeilingDivide(size.Width, Vp8ModeTrees.MacroblockSide);
        var rows = Bytes.CeilingDivide(size.Height, Vp8ModeTrees.MacroblockSide);
        List<Partition> used = [first, .. others.Take(rows)];
        if (used.Exists(partition => partition.Data.Span is [ImpossibleFirstByte, ..]))
        {
            return new StreamFault("the lossy data is invalid");
        }

        var modes = new Vp8Modes(header, columns);
        var tokens = new Vp8Tokens(header.TokenProbabilities, columns);
        var macroblocks = new Vp8Macroblock[columns];
        for (var row = 0; row < rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var partition = others[row % others.Count];
            modes.ReadRow(ref first.Decoder, macroblocks);
            tokens.SkipRow(ref partition.Decoder, macroblocks);
            if (first.IsPastEnd || partition.IsPastEnd)
            {
                return new StreamFault("the lossy data stops short");
            }
        }

        foreach (var partition in used)
        {
            if (StreamFault.OfLeftover(partition.Data.Span, partition.Decoder.BytesRead, "lossy") is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    private sealed class Partition(ReadOnlyMemory<byte> data, int padding)
    {
        public Vp8BoolDecoder Decoder = new(data.Span);

        public ReadOnlyMemory<byte> Data => data;

        public bool IsPastEnd => Decoder.BytesRead > data.Length + padding;
    }
}
