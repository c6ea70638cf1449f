using System.Numerics;
using System.Runtime.CompilerServices;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>The boolean encoder of RFC 6386, section 7.</summary>
internal sealed class BoolEncoder
{
    public const int Half = 128;

    private const int BitsInByte = 8;

    private readonly List<byte> bytes = [];
    private int bottom;
    private int range = 255;

    // How many bits of the bottom lie above the eight that line up with the range.
    private int pendingBits;

    /// <summary>The probability is that of false, in 256ths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(bool value, int probability = Half)
    {
        var split = 1 + (((range - 1) * probability) >> BitsInByte);
        bottom += value ? split : 0;
        range = value ? range - split : split;
        Shift(BitsInByte - 1 - BitOperations.Log2((uint)range));
    }

    /// <summary>An unsigned number, most significant bit first.</summary>
    public void WriteLiteral(int value, int bits)
    {
        for (var bit = bits - 1; bit >= 0; bit--)
        {
            Write(((value >> bit) & 1) != 0);
        }
    }

    /// <summary>A flag and, unless the value is zero, its magnitude and sign. The sign is one of the bits.</summary>
    public void WriteOptionalSigned(int value, int bits)
    {
        Write(value != 0);
        if (value != 0)
        {
            WriteLiteral(Math.Abs(value), bits - 1);
            Write(value < 0);
        }
    }

    public byte[] Finish()
    {
        Shift(BitsInByte);
        Shift(BitsInByte);
        return [.. bytes];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(int bits)
    {
        range <<= bits;
        bottom <<= bits;
        pendingBits += bits;
        if (pendingBits >= BitsInByte)
        {
            WriteTopByte();
        }
    }

    private void WriteTopByte()
    {
        var top = bottom >> pendingBits;
        var carries = top > byte.MaxValue;
        for (var at = bytes.Count - 1; carries; at--)
        {
            bytes[at]++;
            carries = bytes[at] == 0;
        }

        bytes.Add((byte)top);
        bottom &= (1 << pendingBits) - 1;
        pendingBits -= BitsInByte;
    }
}
