using static ImageAssets.Formats.WebP.Vp8HeaderFields;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>Writes the frame header at the start of the first partition (RFC 6386, section 19.2).</summary>
internal static class HeaderWriter
{
    public static void Write(BoolEncoder encoder, Segmentation segmentation, Probabilities probabilities)
    {
        encoder.WriteLiteral(0, ColorSpaceBits + ClampingTypeBits);
        encoder.Write(segmentation.IsEnabled);
        if (segmentation.IsEnabled)
        {
            WriteSegmentation(encoder, segmentation.Quantizers, probabilities);
        }

        // The normal filter, with no adjustments. A level of zero here would turn it off for every segment.
        encoder.WriteLiteral(0, FilterTypeBits);
        encoder.WriteLiteral(segmentation.Quantizers.Max(quantizer => quantizer.FilterLevel), LoopFilterLevelBits);
        encoder.WriteLiteral(0, SharpnessLevelBits);
        encoder.Write(false);
        encoder.WriteLiteral(0, Log2PartitionCountBits);

        // The deltas are for Y's DC, Y2's DC and AC, and chroma's DC and AC.
        encoder.WriteLiteral(segmentation.Quantizers[0].Index, QuantizerIndexBits);
        foreach (var delta in new[] { 0, 0, 0, Quantizer.ChromaDcDelta, 0 })
        {
            encoder.WriteOptionalSigned(delta, QuantizerDeltaBits);
        }

        encoder.WriteLiteral(0, RefreshEntropyBits);
        WriteTokenProbabilities(encoder, probabilities);
        WriteStated(encoder, probabilities[Probabilities.OfSkipping]);
    }

    private static void WriteSegmentation(BoolEncoder encoder, Quantizer[] quantizers, Probabilities probabilities)
    {
        // There is a map, there is feature data, and its values are absolute.
        encoder.Write(true);
        encoder.Write(true);
        encoder.Write(true);
        foreach (var quantizer in quantizers)
        {
            encoder.WriteOptionalSigned(quantizer.Index, QuantizerUpdateBits);
        }

        foreach (var quantizer in quantizers)
        {
            encoder.WriteOptionalSigned(quantizer.FilterLevel, LoopFilterUpdateBits);
        }

        for (var branch = 0; branch < SegmentBranches; branch++)
        {
            WriteStated(encoder, probabilities[Probabilities.FirstOfSegments + branch]);
        }
    }

    private static void WriteTokenProbabilities(BoolEncoder encoder, Probabilities probabilities)
    {
        for (var i = 0; i < Probabilities.OfTokens; i++)
        {
            var isChanged = probabilities[i] != Vp8TokenProbabilities.Defaults[i];
            encoder.Write(isChanged, Vp8TokenProbabilities.OfUpdate[i]);
            if (isChanged)
            {
                encoder.WriteLiteral(probabilities[i], ProbabilityBits);
            }
        }
    }

    private static void WriteStated(BoolEncoder encoder, byte probability)
    {
        encoder.Write(true);
        encoder.WriteLiteral(probability, ProbabilityBits);
    }
}
