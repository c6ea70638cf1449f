using System.Runtime.CompilerServices;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Packs bits into entropy-coded data, with a zero stuffed after each 0xFF (clause F.1.2.3).</summary>
internal sealed class JpegBitWriter(MemoryStream output)
{
    private const int BitsInByte = JpegEntropySegment.BitsInByte;

    // The low bits of this are not yet written.
    private ulong pending;
    private int pendingBits;

    /// <summary>Writes the low bits of a value, the highest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int value, int count)
    {
        var mask = (1UL << count) - 1;
        pending = (pending << count) | ((uint)value & mask);
        pendingBits += count;
        while (pendingBits >= BitsInByte)
        {
            pendingBits -= BitsInByte;
            var next = (byte)(pending >> pendingBits);
            output.WriteByte(next);
            if (next == JpegMarker.Prefix)
            {
                output.WriteByte(JpegMarker.StuffedZero);
            }
        }
    }

    /// <summary>Completes the last byte with ones.</summary>
    public void Finish()
    {
        if (pendingBits > 0)
        {
            Write(byte.MaxValue, BitsInByte - pendingBits);
        }
    }
}
