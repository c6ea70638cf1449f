using System.Runtime.CompilerServices;
using static ImageAssets.Formats.WebP.Vp8ModeTrees;

namespace ImageAssets.Formats.WebP;

/// <summary>What a macroblock's header says of its tokens.</summary>
internal readonly record struct Vp8Macroblock(bool HasTokens, bool HasY2);

/// <summary>Reads the macroblock headers of a key frame, a row at a time (RFC 6386, sections 11 and 19.3).</summary>
internal sealed class Vp8Modes(Vp8Header header, int columns)
{
    private readonly byte[] modesAbove = new byte[columns * SubblocksInSide];
    private readonly byte[] modesToLeft = new byte[SubblocksInSide];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRow(ref Vp8BoolDecoder partition, Span<Vp8Macroblock> row)
    {
        var decoder = partition;
        Array.Clear(modesToLeft);
        for (var column = 0; column < row.Length; column++)
        {
            if (header.SegmentProbabilities is { } segmentProbabilities)
            {
                decoder.ReadTree(SegmentTree, segmentProbabilities);
            }

            var isSkipped = header.SkipProbability is { } skipProbability && decoder.Read(skipProbability);
            var mode = decoder.ReadTree(LumaTree, LumaProbabilities);
            var above = modesAbove.AsSpan(column * SubblocksInSide, SubblocksInSide);
            if (mode == BySubblock)
            {
                ReadSubblockModes(ref decoder, above, modesToLeft);
            }
            else
            {
                above.Fill((byte)mode);
                modesToLeft.AsSpan().Fill((byte)mode);
            }

            decoder.ReadTree(ChromaTree, ChromaProbabilities);
            row[column] = new Vp8Macroblock(HasTokens: !isSkipped, HasY2: mode != BySubblock);
        }

        partition = decoder;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ReadSubblockModes(ref Vp8BoolDecoder decoder, Span<byte> above, Span<byte> left)
    {
        for (var y = 0; y < left.Length; y++)
        {
            for (var x = 0; x < above.Length; x++)
            {
                var mode = (byte)decoder.ReadTree(SubblockTree, Vp8SubblockProbabilities.Given(above[x], left[y]));
                above[x] = mode;
                left[y] = mode;
            }
        }
    }
}
