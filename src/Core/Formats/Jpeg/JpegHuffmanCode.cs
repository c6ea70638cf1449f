using System.Runtime.CompilerServices;

namespace ImageAssets.Formats.Jpeg;

/// <summary>A Huffman code's length and its symbol, RRRRSSSS (clause F.1.2.2), packed so that one look-up reads both.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct JpegHuffmanCode(int packed)
{
    public const int MostBits = 16;

    /// <summary>The packed form of bits that start no code.</summary>
    public const int None = 0;

    /// <summary>ZRL: the one symbol with no size that does not end the block. It stands for 16 zeros.</summary>
    public const int ZeroRunLength = 0xF0;

    private const int LengthShift = 8;
    private const int RunShift = 4;
    private const int RunMask = 0xF0;
    private const int SizeMask = 0x0F;

    public bool IsValid
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => packed != None;
    }

    public int Length
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => packed >> LengthShift;
    }

    /// <summary>RRRR: the zero coefficients before this one. After an end of band, the bits that count its blocks.</summary>
    public int Run
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (packed & RunMask) >> RunShift;
    }

    /// <summary>SSSS: the bits of the value that follows the code. Category 16, of the lossless process, has none.</summary>
    public int ExtraBits
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => packed & SizeMask;
    }

    /// <summary>Whether this is EOB, or a progressive scan's EOBn. An invalid code ends the band too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EndsBand() => ExtraBits == 0 && (packed & RunMask) != ZeroRunLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ushort Pack(int length, byte symbol) => (ushort)((length << LengthShift) | symbol);
}
