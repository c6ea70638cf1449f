using System.Runtime.CompilerServices;
using static ImageAssets.Formats.WebP.Vp8TokenProbabilities;
using static ImageAssets.Formats.WebP.Vp8TokenTree;

namespace ImageAssets.Formats.WebP;

/// <summary>Passes over the coefficient tokens of a frame, a row of macroblocks at a time (RFC 6386, section 13).</summary>
internal sealed class Vp8Tokens(byte[] probabilities, int columns)
{
    private readonly byte[] flagsAbove = new byte[columns * FlagsInSide];
    private readonly byte[] flagsToLeft = new byte[FlagsInSide];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SkipRow(ref Vp8BoolDecoder partition, ReadOnlySpan<Vp8Macroblock> row)
    {
        Array.Clear(flagsToLeft);
        for (var column = 0; column < row.Length; column++)
        {
            var above = flagsAbove.AsSpan(column * FlagsInSide, FlagsInSide);
            if (row[column].HasTokens)
            {
                SkipMacroblock(ref partition, above, row[column].HasY2);
                continue;
            }

            // A macroblock with no Y2 block leaves that flag as it was.
            var firstFlag = row[column].HasY2 ? 0 : 1;
            above[firstFlag..].Clear();
            flagsToLeft.AsSpan(firstFlag).Clear();
        }
    }

    /// <summary>Returns whether the block has a token before its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool SkipBlock(ref Vp8BoolDecoder decoder, byte[] probabilities, int plane, int context)
    {
        var coefficient = plane == LumaAfterY2Plane ? 1 : 0;
        var at = plane + BandOfCoefficient[coefficient] * BandSize + context;
        if (!decoder.Read(probabilities[at + IsNotEnd]))
        {
            return false;
        }

        while (true)
        {
            context = SkipCoefficient(ref decoder, probabilities, at);
            coefficient++;
            if (coefficient >= Coefficients)
            {
                return true;
            }

            // A block cannot end just after a zero, so that branch is left out there.
            at = plane + BandOfCoefficient[coefficient] * BandSize + context;
            if (context != AfterZero && !decoder.Read(probabilities[at + IsNotEnd]))
            {
                return true;
            }
        }
    }

    /// <summary>Returns the context of the next coefficient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipCoefficient(ref Vp8BoolDecoder decoder, byte[] probabilities, int at)
    {
        if (!decoder.Read(probabilities[at + IsNotZero]))
        {
            return AfterZero;
        }

        var context = AfterOne;
        if (decoder.Read(probabilities[at + IsAboveOne]))
        {
            context = AfterLarger;
            if (decoder.Read(probabilities[at + IsCategory]))
            {
                decoder = SkipCategory(decoder, probabilities, at);
            }
            else if (decoder.Read(probabilities[at + IsAboveTwo]))
            {
                decoder.SkipBool(probabilities[at + IsFour]);
            }
        }

        // The sign.
        decoder.SkipBool();
        return context;
    }

    // This rarer part is a call. A reference to the caller's decoder would take that out of its registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vp8BoolDecoder SkipCategory(Vp8BoolDecoder decoder, byte[] probabilities, int at)
    {
        ReadOnlySpan<byte> extraBits;
        if (!decoder.Read(probabilities[at + IsAboveCategory2]))
        {
            extraBits = decoder.Read(probabilities[at + IsCategory2]) ? Category2 : Category1;
        }
        else if (!decoder.Read(probabilities[at + IsAboveCategory4]))
        {
            extraBits = decoder.Read(probabilities[at + IsCategory4]) ? Category4 : Category3;
        }
        else
        {
            extraBits = decoder.Read(probabilities[at + IsCategory6]) ? Category6 : Category5;
        }

        foreach (var probability in extraBits)
        {
            decoder.SkipBool(probability);
        }

        return decoder;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SkipMacroblock(ref Vp8BoolDecoder partition, Span<byte> above, bool hasY2)
    {
        var decoder = partition;
        var lumaPlane = hasY2 ? LumaAfterY2Plane : LumaWithDcPlane;
        for (var block = hasY2 ? Y2Block : FirstLumaBlock; block < Blocks; block++)
        {
            var plane = block switch
            {
                Y2Block => Y2Plane,
                < FirstChromaBlock => lumaPlane,
                _ => ChromaPlane,
            };
            ref var flagAbove = ref above[FlagAboveBlock[block]];
            ref var flagToLeft = ref flagsToLeft[FlagLeftOfBlock[block]];
            var hasTokens = SkipBlock(ref decoder, probabilities, plane, (flagAbove + flagToLeft) * ContextSize);
            flagAbove = hasTokens ? (byte)1 : (byte)0;
            flagToLeft = flagAbove;
        }

        partition = decoder;
    }
}
