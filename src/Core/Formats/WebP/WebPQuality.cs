using ImageAssets.Formats.WebP.Lossy;

namespace ImageAssets.Formats.WebP;

/// <summary>The scale of quality, from 1 to 100, which is libwebp's.</summary>
internal static class WebPQuality
{
    private const int Best = 100;
    private const double Certain = 256;

    /// <summary>The quality at which our encoder quantizes as this file does. Null unless it is a lossy still image.</summary>
    public static int? Of(ReadOnlyMemory<byte> verifiedFile)
    {
        if (WebPContainer.Chunks(verifiedFile).Find(chunk => chunk.Type == ChunkType.Lossy) is not { } lossy)
        {
            return null;
        }

        var frame = lossy.Data.Span;
        var decoder = new Vp8BoolDecoder(frame.Slice(Vp8Header.UncompressedSize, Vp8Header.ReadFirstPartitionSize(frame)));
        var index = MeanIndex(Vp8Header.Read(ref decoder));

        // Where several qualities have one index, the highest is given.
        return Enumerable.Range(1, Best).Reverse().MinBy(quality => Math.Abs(QuantizerIndex(quality) - index));
    }

    /// <summary>
    /// Bytes go roughly with the cube of how far the index is below its largest. They rise to a half at quality 75, and
    /// three times as fast from there.
    /// </summary>
    public static int QuantizerIndex(int quality)
    {
        const int Whole = 150;
        const int Largest = Quantizer.LargestIndex;
        var share = Math.Max(quality, 3 * quality - Whole);
        var below = 0;
        while (below < Largest && below * below * below * Whole < Largest * Largest * Largest * share)
        {
            below++;
        }

        return Largest - below;
    }

    // The probabilities of the segments tell how many macroblocks each has.
    private static double MeanIndex(Vp8Header header)
    {
        var indices = Array.ConvertAll(header.QuantizerIndices, index => Math.Clamp(index, 0, Quantizer.LargestIndex));
        if (header.SegmentProbabilities is not [var ofFirstPair, var ofFirst, var ofThird])
        {
            return indices[0];
        }

        return Mix(ofFirstPair, Mix(ofFirst, indices[0], indices[1]), Mix(ofThird, indices[2], indices[3]));
    }

    private static double Mix(byte probability, double first, double second) =>
        second + (first - second) * probability / Certain;
}
