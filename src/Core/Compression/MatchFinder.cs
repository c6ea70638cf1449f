using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ImageAssets.Compression;

/// <summary>
/// Finds the earlier strings that match at each position. Those with one hash are kept in a binary search tree whose root is the
/// newest, so a walk down meets ever longer and ever farther matches. Positions count from the start of the stream.
/// </summary>
internal sealed class MatchFinder
{
    /// <summary>The bytes that a position needs to be hashed.</summary>
    public const int HashedBytes = 4;
    public const int HashBits = 15;

    private const int None = -Token.Window;
    private const uint ThreeBytes = 0xFFFFFF;

    // A string of three has one place, and a clash loses its match. So there are many more places than positions.
    private const int PlacesForPosition = 8;

    private readonly int[] roots = new int[1 << HashBits];
    private readonly int[] newestOfThree;
    private readonly int bitsOfThree;

    // For each position in the window, its smaller child and then its larger one.
    private readonly int[] children;
    private readonly int depth;

    public MatchFinder(int length, int depth)
    {
        this.depth = depth;
        children = new int[2 * Math.Min(length, Token.Window)];
        bitsOfThree = BitOperations.Log2((uint)(PlacesForPosition * Math.Clamp(length, 1, Token.Window)));
        newestOfThree = new int[1 << bitsOfThree];
        Array.Fill(roots, None);
        Array.Fill(newestOfThree, None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint FourBytes(ReadOnlySpan<byte> data, int at) => BinaryPrimitives.ReadUInt32LittleEndian(data[at..]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Hash(uint bytes, int bits = HashBits) => (int)((bytes * 0x9E3779B1) >> (32 - bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Extend(ReadOnlySpan<byte> data, int at, int earlier, int length, int most)
    {
        const int BitsInByte = 8;
        for (; length + sizeof(ulong) <= most; length += sizeof(ulong))
        {
            var here = BinaryPrimitives.ReadUInt64LittleEndian(data.Slice(at + length, sizeof(ulong)));
            var difference = here ^ BinaryPrimitives.ReadUInt64LittleEndian(data.Slice(earlier + length, sizeof(ulong)));
            if (difference != 0)
            {
                return length + (BitOperations.TrailingZeroCount(difference) / BitsInByte);
            }
        }

        while (length < most && data[at + length] == data[earlier + length])
        {
            length++;
        }

        return length;
    }

    /// <summary>Adds a position, and gives its matches, each longer than the last. Returns how many there are.</summary>
    /// <param name="data">The window, and all that is known after it.</param>
    /// <param name="at">The offset in the data.</param>
    /// <param name="position">The same place in the stream.</param>
    /// <param name="found">Room for one more than the depth.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Advance(ReadOnlySpan<byte> data, int at, int position, Span<Token> found)
    {
        var most = Math.Min(Token.LongestMatch, data.Length - at);
        var start = FourBytes(data, at);
        var count = 0;
        var best = Token.ShortestMatch - 1;

        ref var newest = ref newestOfThree[Hash(start & ThreeBytes, bitsOfThree)];
        var distance = position - newest;
        newest = position;
        if (distance < Token.Window && ((FourBytes(data, at - distance) ^ start) & ThreeBytes) == 0)
        {
            best = Token.ShortestMatch;
            found[count++] = new Token(Token.ShortestMatch, (ushort)distance);
        }

        ref var root = ref roots[Hash(start)];
        var node = root;
        root = position;

        // The old tree is split in two, which become the new root's children.
        var tree = children;
        var smallerSlot = 2 * (position & (Token.Window - 1));
        var largerSlot = smallerSlot + 1;
        var smallerLength = 0;
        var largerLength = 0;
        for (var left = depth; left > 0 && position - node < Token.Window; left--)
        {
            var earlier = at - (position - node);
            var length = Extend(data, at, earlier, Math.Min(smallerLength, largerLength), most);
            var slot = 2 * (node & (Token.Window - 1));
            if (length > best)
            {
                best = length;
                found[count++] = new Token((ushort)length, (ushort)(position - node));
            }

            if (length == most)
            {
                tree[smallerSlot] = tree[slot];
                tree[largerSlot] = tree[slot + 1];
                return count;
            }

            if (data[earlier + length] < data[at + length])
            {
                tree[smallerSlot] = node;
                smallerSlot = slot + 1;
                smallerLength = length;
                node = tree[smallerSlot];
            }
            else
            {
                tree[largerSlot] = node;
                largerSlot = slot;
                largerLength = length;
                node = tree[largerSlot];
            }
        }

        tree[smallerSlot] = None;
        tree[largerSlot] = None;
        return count;
    }
}
