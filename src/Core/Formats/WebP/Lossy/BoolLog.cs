using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>The bools of a partition. They wait here, since their best probabilities are known only after the last.</summary>
internal sealed class BoolLog(Probabilities probabilities)
{
    private const int BoolsBetweenChecks = 1 << 20;

    // Each is the index of a probability, and then the bool as the lowest bit.
    private readonly List<ushort> entries = [];

    /// <summary>Adds a bool whose probability the frame header may set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(bool value, int index)
    {
        var entry = Probabilities.EntryOf(value, index);
        entries.Add((ushort)entry);
        probabilities.Count(entry);
    }

    public void AddFixed(bool value, int probability) => Add(value, Probabilities.FirstFixed + probability);

    /// <summary>Adds the way to a leaf of a tree (RFC 6386, section 8.1).</summary>
    public void AddLeaf(ReadOnlySpan<sbyte> tree, ReadOnlySpan<byte> fixedProbabilities, int leaf) =>
        AddWayTo(tree, fixedProbabilities, tree.IndexOf((sbyte)-leaf));

    /// <summary>Empties the log, and returns what its bools would cost at these probabilities.</summary>
    public int TakeCost(Probabilities at)
    {
        var cost = 0;
        foreach (var entry in entries)
        {
            cost += at.CostOf((entry & 1) != 0, entry >> 1);
        }

        entries.Clear();
        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteTo(BoolEncoder encoder, CancellationToken cancellation)
    {
        var all = CollectionsMarshal.AsSpan(entries);
        for (var i = 0; i < all.Length; i++)
        {
            if (i % BoolsBetweenChecks == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            encoder.Write((all[i] & 1) != 0, probabilities[all[i] >> 1]);
        }
    }

    private void AddWayTo(ReadOnlySpan<sbyte> tree, ReadOnlySpan<byte> fixedProbabilities, int node)
    {
        var branch = node & ~1;
        if (branch > 0)
        {
            AddWayTo(tree, fixedProbabilities, tree.IndexOf((sbyte)branch));
        }

        AddFixed(node != branch, fixedProbabilities[branch >> 1]);
    }
}
