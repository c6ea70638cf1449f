using System.Runtime.CompilerServices;
using static ImageAssets.Formats.WebP.Vp8ModeTrees;
using static ImageAssets.Formats.WebP.Vp8TokenProbabilities;
using static ImageAssets.Formats.WebP.Vp8TokenTree;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>What each mode and token would cost, in 256ths of a bit.</summary>
internal sealed class Costs
{
    public const int WholeBlockModes = Horizontal + 1;
    public const int SubblockModes = HorizontalUp + 1;

    // All of the last category cost about the same.
    private const int Magnitudes = TokenWriter.LeastOfCategory6 + 1;

    private static readonly int[] LumaCosts = OfLeaves(LumaTree, LumaProbabilities);
    private static readonly int[] ChromaCosts = OfLeaves(ChromaTree, ChromaProbabilities);
    private static readonly int[][] SubblockCosts = [.. Enumerable.Range(0, SubblockModes * SubblockModes).Select(OfSubblocks)];

    private readonly Probabilities probabilities;
    private readonly BoolLog scratch = new(new Probabilities());
    private readonly int[] levelCosts = new int[Probabilities.OfTokens / ContextSize * Magnitudes];

    public Costs(Probabilities probabilities)
    {
        this.probabilities = probabilities;
        Refresh();
    }

    public static int OfLumaMode(int mode) => LumaCosts[mode];

    public static int OfChromaMode(int mode) => ChromaCosts[mode];

    public static int[] OfSubblockModes(int above, int left) => SubblockCosts[above * SubblockModes + left];

    /// <summary>Follows a change of the probabilities.</summary>
    public void Refresh()
    {
        for (var i = 0; i < levelCosts.Length; i++)
        {
            TokenWriter.AddLevel(scratch, i % Magnitudes, i / Magnitudes * ContextSize);
            levelCosts[i] = scratch.TakeCost(probabilities);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OfLevel(int magnitude, int at) =>
        levelCosts[(uint)at / ContextSize * Magnitudes + Math.Min(magnitude, Magnitudes - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OfEnding(int at) => probabilities.CostOf(false, at + IsNotEnd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OfGoingOn(int at) => probabilities.CostOf(true, at + IsNotEnd);

    private static int[] OfSubblocks(int neighbours) =>
        OfLeaves(SubblockTree, Vp8SubblockProbabilities.Given(neighbours / SubblockModes, neighbours % SubblockModes));

    private static int[] OfLeaves(ReadOnlySpan<sbyte> tree, ReadOnlySpan<byte> fixedProbabilities)
    {
        var all = new Probabilities();
        var log = new BoolLog(all);
        var costs = new int[BySubblock + 1];
        foreach (var node in tree)
        {
            if (node <= 0)
            {
                log.AddLeaf(tree, fixedProbabilities, -node);
                costs[-node] = log.TakeCost(all);
            }
        }

        return costs;
    }
}
