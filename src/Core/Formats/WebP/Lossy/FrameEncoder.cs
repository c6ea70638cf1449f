using static ImageAssets.Formats.WebP.Vp8ModeTrees;
using static ImageAssets.Formats.WebP.Vp8TokenTree;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>Encodes a picture's colours as a VP8 key frame (RFC 6386). The bytes are the same on every system.</summary>
internal sealed class FrameEncoder
{
    // Costs follow the counts at this macroblock, and whenever the number has doubled.
    private const int FirstRefresh = 32;

    // The most that the frame header, and a macroblock's segment and skip flag, take from the first partition.
    private const int HeaderBits = 24_000;
    private const int SegmentBits = 2;
    private const int SkipBits = 1;

    // While the modes have had more than their share of that partition, the cheapest win.
    private const int ScarceModeWeight = 1 << 24;

    private readonly Probabilities probabilities = new();
    private readonly Segmentation segmentation;
    private readonly BoolLog modes;
    private readonly BoolLog tokens;

    private FrameEncoder(Segmentation segmentation)
    {
        this.segmentation = segmentation;
        modes = new BoolLog(probabilities);
        tokens = new BoolLog(probabilities);
    }

    /// <summary>The data of a "VP8 " chunk. Null if even the cheapest modes overflow the first partition.</summary>
    public static byte[]? Encode(RgbaImage image, int quantizerIndex, CancellationToken cancellation)
    {
        var (source, isSeen) = YuvConversion.Convert(image, cancellation);
        var encoder = new FrameEncoder(Segmentation.Of(source, quantizerIndex, cancellation));
        encoder.AddMacroblocks(source, isSeen, cancellation);
        return encoder.Finish(image, cancellation);
    }

    private void AddMacroblocks(YuvImage source, bool[] isSeen, CancellationToken cancellation)
    {
        var shown = new YuvImage(source.Columns, source.Rows);
        var costs = new Costs(probabilities);
        var search = new ModeSearch(source, shown, costs);
        Side[] above = [.. Enumerable.Range(0, source.Columns).Select(_ => new Side())];
        var share = ShareOfModes(isSeen.Length);
        long unspent = 0;
        for (var row = 0; row < source.Rows; row++)
        {
            var left = new Side();
            for (var column = 0; column < source.Columns; column++)
            {
                cancellation.ThrowIfCancellationRequested();
                var number = row * source.Columns + column;
                if (number >= FirstRefresh && int.IsPow2(number))
                {
                    probabilities.Fit();
                    costs.Refresh();
                }

                if (!isSeen[number])
                {
                    source.Imitate(shown, column, row);
                }

                var segment = segmentation.SegmentOf[number];
                var modeWeight = unspent < 0 ? ScarceModeWeight : 1;
                var macroblock = new Macroblock(column, row, segmentation.Quantizers[segment], modeWeight);
                var (luma, chroma) = search.Run(macroblock, above[column], left);
                AddModes(segment, luma, chroma, above[column], left);
                AddTokens(luma, chroma);
                above[column].CopyFrom(luma.Above);
                left.CopyFrom(luma.Left);
                unspent += share - luma.ModeCost - chroma.ModeCost;
            }

            shown.Y.Extend((row + 1) * MacroblockSide - 1);
        }
    }

    /// <summary>What each macroblock's modes may cost.</summary>
    private long ShareOfModes(int macroblocks)
    {
        // A hundredth is left for the rounding of costs.
        const long Bits = (Vp8Header.LargestFirstPartition * 8L - HeaderBits) * 99 / 100;
        var otherBits = SkipBits + (segmentation.IsEnabled ? SegmentBits : 0);
        return Bits * Probabilities.OneBit / macroblocks - otherBits * Probabilities.OneBit;
    }

    // Section 19.3.
    private void AddModes(int segment, Trial luma, Trial chroma, Side above, Side left)
    {
        if (segmentation.IsEnabled)
        {
            var (pair, member) = Math.DivRem(segment, 2);
            modes.Add(pair == 1, Probabilities.FirstOfSegments);
            modes.Add(member == 1, Probabilities.FirstOfSegments + 1 + pair);
        }

        modes.Add(!luma.HasTokens && !chroma.HasTokens, Probabilities.OfSkipping);
        modes.AddLeaf(LumaTree, LumaProbabilities, luma.Mode);
        for (var block = FirstLumaBlock; block < FirstChromaBlock && luma.Mode == BySubblock; block++)
        {
            var (y, x) = Math.DivRem(block - FirstLumaBlock, SubblocksInSide);
            var mode = luma.SubblockModes[block];
            modes.AddLeaf(SubblockTree, Vp8SubblockProbabilities.Given(above.Modes[x], left.Modes[y]), mode);
            above.Modes[x] = mode;
            left.Modes[y] = mode;
        }

        modes.AddLeaf(ChromaTree, ChromaProbabilities, chroma.Mode);
    }

    private void AddTokens(Trial luma, Trial chroma)
    {
        if (!luma.HasTokens && !chroma.HasTokens)
        {
            return;
        }

        var hasY2 = luma.Mode != BySubblock;
        if (hasY2)
        {
            luma.AddTokens(tokens, Y2Block, FirstLumaBlock, Y2Plane);
        }

        luma.AddTokens(tokens, FirstLumaBlock, FirstChromaBlock, hasY2 ? LumaAfterY2Plane : LumaWithDcPlane);
        chroma.AddTokens(tokens, FirstChromaBlock, Blocks, ChromaPlane);
    }

    private byte[]? Finish(RgbaImage image, CancellationToken cancellation)
    {
        probabilities.Fit();
        var first = new BoolEncoder();
        HeaderWriter.Write(first, segmentation, probabilities);
        modes.WriteTo(first, cancellation);
        var firstPartition = first.Finish();
        if (firstPartition.Length > Vp8Header.LargestFirstPartition)
        {
            return null;
        }

        var second = new BoolEncoder();
        tokens.WriteTo(second, cancellation);
        var start = Vp8Header.WriteUncompressed(image.Width, image.Height, firstPartition.Length);
        return [.. start, .. firstPartition, .. second.Finish()];
    }
}
