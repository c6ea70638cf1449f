using System.Numerics;
using System.Runtime.CompilerServices;

namespace ImageAssets.Compression;

/// <summary>A literal or a match (RFC 1951, section 3.2.5). A literal has no distance, and its byte as its length.</summary>
internal readonly record struct Token(ushort Length, ushort Distance)
{
    public const int ShortestMatch = 3;
    public const int LongestMatch = 258;
    public const int Window = 32 * 1024;
    public const int EndOfBlock = 256;
    public const int LiteralAndLengthSymbols = 286;
    public const int DistanceSymbols = 30;

    private const int FirstLengthSymbol = 257;
    private const int LongestMatchSymbol = 285;

    // Each further extra bit serves four symbols of length, or two of distance.
    private const int LengthGroupBits = 2;
    private const int DistanceGroupBits = 1;

    public bool IsLiteral => Distance == 0;

    public int Bytes => IsLiteral ? 1 : Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LengthSymbol(int length) =>
        length == LongestMatch ? LongestMatchSymbol : FirstLengthSymbol + SymbolOf(length - ShortestMatch, LengthGroupBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int DistanceSymbol(int distance) => SymbolOf(distance - 1, DistanceGroupBits);

    public static int ExtraBitsOfLength(int symbol) => symbol is < FirstLengthSymbol or LongestMatchSymbol
        ? 0
        : Math.Max(0, ((symbol - FirstLengthSymbol) >> LengthGroupBits) - 1);

    public static int ExtraBitsOfDistance(int symbol) => Math.Max(0, (symbol >> DistanceGroupBits) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SymbolOf(int value, int groupBits)
    {
        var extraBits = Math.Max(0, BitOperations.Log2((uint)value) - groupBits);
        return (extraBits << groupBits) + (value >> extraBits);
    }
}
