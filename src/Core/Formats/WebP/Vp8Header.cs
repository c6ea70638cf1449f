using static ImageAssets.Formats.WebP.Vp8HeaderFields;

namespace ImageAssets.Formats.WebP;

/// <summary>The frame header of a lossy image (RFC 6386, section 9): the fields that decide how the rest is read.</summary>
/// <param name="PartitionCount">How many partitions hold tokens.</param>
/// <param name="SegmentProbabilities">Null if macroblocks do not state their segment.</param>
/// <param name="SkipProbability">Null if every macroblock has tokens.</param>
/// <param name="TokenProbabilities">The defaults, with this frame's updates.</param>
/// <param name="QuantizerIndices">That of each segment.</param>
internal sealed record Vp8Header(
    int PartitionCount, byte[]? SegmentProbabilities, byte? SkipProbability, byte[] TokenProbabilities, int[] QuantizerIndices)
{
    public const int UncompressedSize = 10;
    public const int LargestFirstPartition = (1 << 19) - 1;

    // Section 9.1: the uncompressed data chunk. The two bits above each side are its scaling.
    private const int StartCodeOffset = 3;
    private const int WidthOffset = 6;
    private const int HeightOffset = 8;
    private const int SideMask = 0x3FFF;
    private const int HighestVersion = 3;

    private static ReadOnlySpan<byte> StartCode => [0x9D, 0x01, 0x2A];

    /// <summary>Null unless this is a key frame that is meant to be shown.</summary>
    public static BitstreamSize? ReadSize(ReadOnlySpan<byte> data)
    {
        if (data.Length < UncompressedSize || !data.HasAt(StartCodeOffset, StartCode))
        {
            return null;
        }

        var tag = FrameTag.Parse(data);
        if (!tag.IsKeyFrame || tag.Version > HighestVersion || !tag.IsShown)
        {
            return null;
        }

        var width = data.U16Le(WidthOffset) & SideMask;
        var height = data.U16Le(HeightOffset) & SideMask;
        return width > 0 && height > 0 ? new BitstreamSize(width, height) : null;
    }

    public static int ReadFirstPartitionSize(ReadOnlySpan<byte> data) => FrameTag.Parse(data).FirstPartitionSize;

    /// <summary>The uncompressed data chunk of a key frame that is meant to be shown.</summary>
    public static byte[] WriteUncompressed(int width, int height, int firstPartitionSize)
    {
        var tag = Bytes.Le32(FrameTag.OfShownKeyFrame(firstPartitionSize));
        return [.. tag.AsSpan(0, StartCodeOffset), .. StartCode, .. Bytes.Le16(width), .. Bytes.Le16(height)];
    }

    /// <summary>The fields of section 19.2, from the start of the first partition.</summary>
    public static Vp8Header Read(ref Vp8BoolDecoder decoder)
    {
        decoder.Skip(ColorSpaceBits + ClampingTypeBits);
        var isSegmentationEnabled = decoder.ReadFlag();
        var segmentation = isSegmentationEnabled ? ReadSegmentation(ref decoder) : Segmentation.None;

        decoder.Skip(FilterTypeBits + LoopFilterLevelBits + SharpnessLevelBits);
        SkipLoopFilterAdjustments(ref decoder);
        var partitionCount = 1 << decoder.ReadLiteral(Log2PartitionCountBits);

        var frameIndex = decoder.ReadLiteral(QuantizerIndexBits);
        var indices = Array.ConvertAll(segmentation.Quantizers, value => segmentation.IsAbsolute ? value : frameIndex + value);
        decoder.SkipOptional(QuantizerDeltas, QuantizerDeltaBits);
        decoder.Skip(RefreshEntropyBits);
        var tokenProbabilities = ReadTokenProbabilities(ref decoder);
        var skipProbability = ReadOptionalProbability(ref decoder);
        return new Vp8Header(partitionCount, segmentation.Probabilities, skipProbability, tokenProbabilities, indices);
    }

    private static Segmentation ReadSegmentation(ref Vp8BoolDecoder decoder)
    {
        var updatesMap = decoder.ReadFlag();
        var updatesFeatureData = decoder.ReadFlag();
        var quantizers = new int[Segments];
        var isAbsolute = false;
        if (updatesFeatureData)
        {
            isAbsolute = decoder.ReadFlag();
            for (var i = 0; i < quantizers.Length; i++)
            {
                quantizers[i] = decoder.ReadFlag() ? decoder.ReadSigned(QuantizerUpdateBits) : 0;
            }

            decoder.SkipOptional(Segments, LoopFilterUpdateBits);
        }

        return new Segmentation(isAbsolute, quantizers, updatesMap ? ReadSegmentProbabilities(ref decoder) : null);
    }

    private static byte[] ReadSegmentProbabilities(ref Vp8BoolDecoder decoder)
    {
        var probabilities = new byte[SegmentBranches];
        for (var i = 0; i < probabilities.Length; i++)
        {
            probabilities[i] = ReadOptionalProbability(ref decoder) ?? byte.MaxValue;
        }

        return probabilities;
    }

    private static byte? ReadOptionalProbability(ref Vp8BoolDecoder decoder) =>
        decoder.ReadFlag() ? (byte)decoder.ReadLiteral(ProbabilityBits) : null;

    private static byte[] ReadTokenProbabilities(ref Vp8BoolDecoder decoder)
    {
        var probabilities = Vp8TokenProbabilities.Defaults.ToArray();
        for (var i = 0; i < probabilities.Length; i++)
        {
            if (decoder.Read(Vp8TokenProbabilities.OfUpdate[i]))
            {
                probabilities[i] = (byte)decoder.ReadLiteral(ProbabilityBits);
            }
        }

        return probabilities;
    }

    private static void SkipLoopFilterAdjustments(ref Vp8BoolDecoder decoder)
    {
        var isEnabled = decoder.ReadFlag();
        if (!isEnabled)
        {
            return;
        }

        var updatesDeltas = decoder.ReadFlag();
        if (updatesDeltas)
        {
            decoder.SkipOptional(LoopFilterDeltas, LoopFilterDeltaBits);
        }
    }

    private sealed record Segmentation(bool IsAbsolute, int[] Quantizers, byte[]? Probabilities)
    {
        public static readonly Segmentation None = new(IsAbsolute: false, new int[Segments], Probabilities: null);
    }

    /// <summary>The first three bytes of a frame (section 9.1).</summary>
    private readonly record struct FrameTag(bool IsKeyFrame, int Version, bool IsShown, int FirstPartitionSize)
    {
        private const int InterframeBit = 0x01;
        private const int VersionShift = 1;
        private const int VersionMask = 0b111;
        private const int ShowFrameBit = 0x10;
        private const int FirstPartitionSizeShift = 5;

        public static int OfShownKeyFrame(int firstPartitionSize) =>
            ShowFrameBit | (firstPartitionSize << FirstPartitionSizeShift);

        public static FrameTag Parse(ReadOnlySpan<byte> data)
        {
            var tag = data.U24Le(0);
            return new FrameTag(
                IsKeyFrame: (tag & InterframeBit) == 0,
                Version: (tag >> VersionShift) & VersionMask,
                IsShown: (tag & ShowFrameBit) != 0,
                FirstPartitionSize: tag >> FirstPartitionSizeShift);
        }
    }
}
