using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static ImageAssets.Formats.WebP.Vp8ModeTrees;
using static ImageAssets.Formats.WebP.Vp8TokenTree;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>A macroblock to code.</summary>
/// <param name="Column">Its place in the row.</param>
/// <param name="Row">Its row.</param>
/// <param name="Quantizer">Its segment's.</param>
/// <param name="ModeWeight">How many times over the bits of its modes count.</param>
internal readonly record struct Macroblock(int Column, int Row, Quantizer Quantizer, int ModeWeight);

/// <summary>Finds the modes and levels that give a macroblock the least error for its bits.</summary>
internal sealed class ModeSearch(YuvImage source, YuvImage shown, Costs costs)
{
    // Only the modes that predict a subblock best are quantized.
    private const int SubblockModesTried = 3;

    private readonly Vector128<byte>[] wanted = new Vector128<byte>[Blocks];
    private readonly Vector128<byte>[] predicted = new Vector128<byte>[Blocks];
    private readonly Block[] coefficients = new Block[Blocks];
    private readonly long[] estimates = new long[Costs.SubblockModes];
    private readonly short[] levels = new short[Coefficients];
    private Trial luma = new(costs);
    private Trial chroma = new(costs);
    private Trial trial = new(costs);
    private Macroblock macroblock;

    /// <summary>Also draws the result. The luma's sides are the whole macroblock's. Both last until the next call.</summary>
    public (Trial Luma, Trial Chroma) Run(Macroblock next, Side above, Side left)
    {
        macroblock = next;
        source.Read(next.Column, next.Row, wanted);
        chroma.Score = long.MaxValue;
        for (var mode = 0; mode < Costs.WholeBlockModes; mode++)
        {
            trial.Start(mode, Costs.OfChromaMode(mode), above, left);
            TryChroma();
            KeepBetter(ref chroma);
        }

        luma.Score = long.MaxValue;
        for (var mode = 0; mode < Costs.WholeBlockModes; mode++)
        {
            trial.Start(mode, Costs.OfLumaMode(mode), chroma.Above, chroma.Left);
            TryWholeLuma();
            KeepBetter(ref luma);
        }

        trial.Start(BySubblock, Costs.OfLumaMode(BySubblock), chroma.Above, chroma.Left);
        trial.Score = Score(error: 0, trial.ModeCost, tokenCost: 0, next.Quantizer.LumaWithDc);
        for (var block = FirstLumaBlock; block < FirstChromaBlock && trial.Score < luma.Score; block++)
        {
            AddSubblock(block);
        }

        KeepBetter(ref luma);
        shown.Write(next.Column, next.Row, luma.Shown, chroma.Shown);
        return (luma, chroma);
    }

    private void KeepBetter(ref Trial best)
    {
        if (trial.Score < best.Score)
        {
            var beaten = best;
            best = trial;
            trial = beaten;
        }
    }

    private long Score(long error, long modeCost, int tokenCost, Steps steps) =>
        error * Quantizer.SampleErrorWeight + (modeCost * macroblock.ModeWeight + tokenCost) * steps.CostWeight;

    private void Predict(Plane plane, int from, int to) =>
        Prediction.OfMacroblock(plane, macroblock.Column, macroblock.Row, trial.Mode, predicted.AsSpan(from..to));

    /// <summary>Returns the block's error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Show(int block, in Block restored)
    {
        trial.Shown[block] = restored.InverseDct().AddedTo(predicted[block]);
        return Block.SquaredError(wanted[block], trial.Shown[block]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryChroma()
    {
        Predict(shown.U, FirstChromaBlock, FirstVBlock);
        Predict(shown.V, FirstVBlock, Blocks);
        var cost = 0;
        var error = 0;
        for (var block = FirstChromaBlock; block < Blocks; block++)
        {
            var residue = Block.Difference(wanted[block], predicted[block]).Dct();
            cost += trial.Quantize(block, ref residue, macroblock.Quantizer.Chroma);
            error += Show(block, residue);
        }

        trial.Score = Score(error, trial.ModeCost, cost, macroblock.Quantizer.Chroma);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryWholeLuma()
    {
        Predict(shown.Y, FirstLumaBlock, FirstChromaBlock);
        Block y2 = default;
        for (var block = FirstLumaBlock; block < FirstChromaBlock; block++)
        {
            coefficients[block] = Block.Difference(wanted[block], predicted[block]).Dct();
            Block.Values(ref y2)[block - FirstLumaBlock] = coefficients[block].A[0];
        }

        y2 = y2.Wht();
        var cost = trial.Quantize(Y2Block, ref y2, macroblock.Quantizer.Y2);
        y2 = y2.InverseWht();
        var error = 0;
        for (var block = FirstLumaBlock; block < FirstChromaBlock; block++)
        {
            cost += trial.Quantize(block, ref coefficients[block], macroblock.Quantizer.LumaAfterY2);
            Block.Values(ref coefficients[block])[0] = Block.Values(ref y2)[block - FirstLumaBlock];
            error += Show(block, coefficients[block]);
        }

        trial.Above.Modes.AsSpan().Fill((byte)trial.Mode);
        trial.Left.Modes.AsSpan().Fill((byte)trial.Mode);
        var isSkipped = !trial.HasTokens && !chroma.HasTokens;
        trial.Score = Score(error, trial.ModeCost, isSkipped ? 0 : cost, macroblock.Quantizer.Y2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSubblock(int block)
    {
        var steps = macroblock.Quantizer.LumaWithDc;
        var (row, column) = Math.DivRem(block - FirstLumaBlock, SubblocksInSide);
        var x = macroblock.Column * MacroblockSide + column * SubblockSide;
        var y = macroblock.Row * MacroblockSide + row * SubblockSide;
        var modeCosts = Costs.OfSubblockModes(trial.Above.Modes[column], trial.Left.Modes[row]);
        Prediction.OfSubblock(shown.Y, x, y, MemoryMarshal.AsBytes(predicted.AsSpan()));
        for (var mode = 0; mode < estimates.Length; mode++)
        {
            estimates[mode] = Score(Block.SquaredError(wanted[block], predicted[mode]), modeCosts[mode], tokenCost: 0, steps);
        }

        var best = long.MaxValue;
        for (var tried = 0; tried < SubblockModesTried; tried++)
        {
            var mode = TakeBestEstimate();
            var residue = Block.Difference(wanted[block], predicted[mode]).Dct();
            var cost = trial.Try(block, ref residue, steps, levels);
            var samples = residue.InverseDct().AddedTo(predicted[mode]);
            var score = Score(Block.SquaredError(wanted[block], samples), modeCosts[mode], cost, steps);
            if (score < best)
            {
                best = score;
                trial.SubblockModes[block] = (byte)mode;
                trial.Shown[block] = samples;
                levels.AsSpan().CopyTo(trial.LevelsOf(block));
            }
        }

        trial.Settle(block);
        trial.Score += best;
        trial.ModeCost += modeCosts[trial.SubblockModes[block]];
        trial.Above.Modes[column] = trial.SubblockModes[block];
        trial.Left.Modes[row] = trial.SubblockModes[block];
        shown.Y.Write(x, y, trial.Shown[block]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeBestEstimate()
    {
        var best = 0;
        for (var mode = 1; mode < estimates.Length; mode++)
        {
            best = estimates[mode] < estimates[best] ? mode : best;
        }

        estimates[best] = long.MaxValue;
        return best;
    }
}
