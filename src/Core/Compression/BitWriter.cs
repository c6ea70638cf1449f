using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace ImageAssets.Compression;

/// <summary>Writes bits from the lowest of each byte, as Deflate does.</summary>
internal sealed class BitWriter(ArrayBufferWriter<byte> output)
{
    private const int BitsInWord = 32;
    private const int BitsInByte = 8;

    private ulong pending;
    private int pendingCount;

    /// <summary>Takes the low bits of the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int value, int count)
    {
        pending |= (ulong)(value & ((1 << count) - 1)) << pendingCount;
        pendingCount += count;
        if (pendingCount >= BitsInWord)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(output.GetSpan(sizeof(uint)), (uint)pending);
            output.Advance(sizeof(uint));
            pending >>= BitsInWord;
            pendingCount -= BitsInWord;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(HuffmanCode code, int symbol) => Write(code.Codes[symbol], code.Lengths[symbol]);

    public void Finish()
    {
        for (; pendingCount > 0; pendingCount -= BitsInByte)
        {
            output.Write([(byte)pending]);
            pending >>= BitsInByte;
        }
    }
}
