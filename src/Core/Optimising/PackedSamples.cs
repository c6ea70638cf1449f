namespace ImageAssets.Optimising;

/// <summary>Samples of up to a byte, from the highest bits of each byte.</summary>
internal static class PackedSamples
{
    private const int BitsInByte = 8;

    public static int Get(ReadOnlySpan<byte> row, int x, int bits) => (row[Index(x, bits)] >> Shift(x, bits)) & ((1 << bits) - 1);

    /// <summary>The sample's bits must be zero before.</summary>
    public static void Set(Span<byte> row, int x, int bits, int value) => row[Index(x, bits)] |= (byte)(value << Shift(x, bits));

    private static int Index(int x, int bits) => x / (BitsInByte / bits);

    private static int Shift(int x, int bits) => BitsInByte - bits - (x % (BitsInByte / bits) * bits);
}
