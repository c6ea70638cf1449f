using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ImageAssets.Formats.WebP;

/// <summary>
/// The boolean decoder of RFC 6386, section 7. It reads zeros past the end. It is a struct so that a hot loop can
/// work on a copy that stays in registers.
/// </summary>
internal struct Vp8BoolDecoder
{
    private const int BitsInByte = 8;
    private const int ByteShift = 3;
    private const int BitsInWord = 32;
    private const int Half = 128;

    private readonly byte[] bytes;
    private ulong value;
    private uint range = 255;

    // How many bits of the value lie below the eight that are compared with the range.
    private int spareBits = -BitsInByte;
    private int at;

    public Vp8BoolDecoder(ReadOnlySpan<byte> partition)
    {
        bytes = new byte[partition.Length + sizeof(uint)];
        partition.CopyTo(bytes);
    }

    /// <summary>How many bytes the values so far have needed. It may be more than there are.</summary>
    public readonly int BytesRead => at - (spareBits >> ByteShift);

    /// <summary>The probability is that of false, in 256ths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Read(uint probability)
    {
        var split = Split(probability);
        var scaledSplit = (ulong)split << spareBits;
        if (value < scaledSplit)
        {
            range = split;
            return false;
        }

        value -= scaledSplit;
        range -= split;
        return true;
    }

    /// <summary>Passes over a value without a branch, which the processor would guess wrong half of the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SkipBool(uint probability = Half)
    {
        const int SignShift = 63;

        var split = Split(probability);
        var scaledSplit = (ulong)split << spareBits;
        var onesIfTrue = (ulong)((long)(scaledSplit - 1 - value) >> SignShift);
        value -= scaledSplit & onesIfTrue;
        range = split + ((range - split - split) & (uint)onesIfTrue);
    }

    /// <summary>Section 8.1. A tree has two entries for each branch: the index of a further branch, or a negated leaf.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadTree(ReadOnlySpan<sbyte> tree, ReadOnlySpan<byte> probabilities)
    {
        var node = 0;
        do
        {
            node = Read(probabilities[node >> 1]) ? tree[node + 1] : tree[node];
        }
        while (node > 0);

        return -node;
    }

    public bool ReadFlag() => Read(Half);

    /// <summary>An unsigned number, most significant bit first.</summary>
    public int ReadLiteral(int bits)
    {
        var literal = 0;
        for (var i = 0; i < bits; i++)
        {
            literal <<= 1;
            if (ReadFlag())
            {
                literal |= 1;
            }
        }

        return literal;
    }

    /// <summary>A magnitude and then its sign, which is one of the bits.</summary>
    public int ReadSigned(int bits)
    {
        var magnitude = ReadLiteral(bits - 1);
        return ReadFlag() ? -magnitude : magnitude;
    }

    public void Skip(int bits) => ReadLiteral(bits);

    /// <summary>Skips fields that each follow a flag, and are there only if it is set.</summary>
    public void SkipOptional(int count, int bits)
    {
        for (var i = 0; i < count; i++)
        {
            if (ReadFlag())
            {
                Skip(bits);
            }
        }
    }

    // The range is widened before a value and not after it, so that no byte counts as read until it is needed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Split(uint probability)
    {
        var shift = BitOperations.LeadingZeroCount(range) - (BitsInWord - BitsInByte);
        range <<= shift;
        spareBits -= shift;
        if (spareBits < 0)
        {
            var word = new ReadOnlySpan<byte>(bytes, Math.Min(at, bytes.Length - sizeof(uint)), sizeof(uint));
            value = (value << BitsInWord) | BinaryPrimitives.ReadUInt32BigEndian(word);
            spareBits += BitsInWord;
            at += sizeof(uint);
        }

        return 1 + (((range - 1) * probability) >> BitsInByte);
    }
}
