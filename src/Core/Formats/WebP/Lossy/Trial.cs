using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static ImageAssets.Formats.WebP.Vp8ModeTrees;
using static ImageAssets.Formats.WebP.Vp8TokenProbabilities;
using static ImageAssets.Formats.WebP.Vp8TokenTree;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>What a macroblock leaves along one side, as the context of its neighbour there.</summary>
internal sealed class Side
{
    /// <summary>One for each block that had tokens.</summary>
    public byte[] Flags { get; } = new byte[FlagsInSide];

    public byte[] Modes { get; } = new byte[SubblocksInSide];

    public void CopyFrom(Side other)
    {
        other.Flags.AsSpan().CopyTo(Flags);
        other.Modes.AsSpan().CopyTo(Modes);
    }
}

/// <summary>One way to code a macroblock's luma or its chroma. Blocks are numbered in the order of their tokens.</summary>
internal sealed class Trial(Costs costs)
{
    private readonly short[] levels = new short[Blocks * Coefficients];
    private readonly int[] contexts = new int[Blocks];

    public int Mode { get; private set; }

    public int ModeCost { get; set; }

    public long Score { get; set; }

    public bool HasTokens { get; private set; }

    public Side Above { get; } = new();

    public Side Left { get; } = new();

    public byte[] SubblockModes { get; } = new byte[Blocks];

    /// <summary>What a decoder shows for each block, before its loop filter.</summary>
    public Vector128<byte>[] Shown { get; } = new Vector128<byte>[Blocks];

    public void Start(int mode, int modeCost, Side above, Side left)
    {
        Mode = mode;
        ModeCost = modeCost;
        HasTokens = false;
        Above.CopyFrom(above);
        Left.CopyFrom(left);
    }

    public Span<short> LevelsOf(int block) => levels.AsSpan(block * Coefficients, Coefficients);

    /// <summary>Quantizes the next block into these levels, and returns their cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Try(int block, ref Block coefficients, Steps steps, Span<short> into)
    {
        contexts[block] = (Above.Flags[FlagAboveBlock[block]] + Left.Flags[FlagLeftOfBlock[block]]) * ContextSize;
        return Trellis.Quantize(ref coefficients, steps, contexts[block], costs, into);
    }

    /// <summary>Makes the block's levels the context of its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle(int block)
    {
        var hasTokens = LevelsOf(block).ContainsAnyExcept((short)0);
        var flag = hasTokens ? (byte)1 : (byte)0;
        Above.Flags[FlagAboveBlock[block]] = flag;
        Left.Flags[FlagLeftOfBlock[block]] = flag;
        HasTokens |= hasTokens;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Quantize(int block, ref Block coefficients, Steps steps)
    {
        var cost = Try(block, ref coefficients, steps, LevelsOf(block));
        Settle(block);
        return cost;
    }

    public void AddTokens(BoolLog log, int from, int to, int plane)
    {
        for (var block = from; block < to; block++)
        {
            TokenWriter.AddBlock(log, LevelsOf(block), plane, contexts[block]);
        }
    }
}
