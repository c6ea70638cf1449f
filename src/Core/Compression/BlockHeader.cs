namespace ImageAssets.Compression;

/// <summary>The code lengths at the start of a dynamic block, run-length coded (RFC 1951, section 3.2.7).</summary>
internal sealed class BlockHeader
{
    private const int RepeatLast = 16;
    private const int LongestCode = 7;
    private const int BitsOfCodeLength = 3;
    private const int BitsOfSymbolCount = 5;
    private const int BitsOfLengthCount = 4;
    private const int FewestLiteralSymbols = 257;
    private const int FewestCodeLengths = 4;

    private static readonly Repeat Last = new(RepeatLast, Fewest: 3, ExtraBits: 2);
    private static readonly Repeat FewZeros = new(Symbol: 17, Fewest: 3, ExtraBits: 3);
    private static readonly Repeat ManyZeros = new(Symbol: 18, Fewest: 11, ExtraBits: 7);
    private static readonly int[] Order = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

    private readonly List<(int Symbol, int Extra, int ExtraBits)> runs = [];
    private readonly int literalCount;
    private readonly int distanceCount;
    private readonly int lengthCount;
    private readonly HuffmanCode code;

    public BlockHeader(HuffmanCode literals, HuffmanCode distances)
    {
        literalCount = Math.Max(FewestLiteralSymbols, literals.Lengths.AsSpan().LastIndexOfAnyExcept((byte)0) + 1);
        distanceCount = distances.Lengths.AsSpan().LastIndexOfAnyExcept((byte)0) + 1;
        AddRuns([.. literals.Lengths.AsSpan(0, literalCount), .. distances.Lengths.AsSpan(0, distanceCount)]);

        var counts = new int[Order.Length];
        runs.ForEach(run => counts[run.Symbol]++);
        code = HuffmanCode.For(counts, LongestCode);
        lengthCount = Math.Max(FewestCodeLengths, Array.FindLastIndex(Order, symbol => code.Lengths[symbol] > 0) + 1);
        var fixedBits = (2 * BitsOfSymbolCount) + BitsOfLengthCount + (BitsOfCodeLength * lengthCount);
        Bits = fixedBits + code.BitsFor(counts) + runs.Sum(run => run.ExtraBits);
    }

    public long Bits { get; }

    public void WriteTo(BitWriter bits)
    {
        bits.Write(literalCount - FewestLiteralSymbols, BitsOfSymbolCount);
        bits.Write(distanceCount - 1, BitsOfSymbolCount);
        bits.Write(lengthCount - FewestCodeLengths, BitsOfLengthCount);
        foreach (var symbol in Order.Take(lengthCount))
        {
            bits.Write(code.Lengths[symbol], BitsOfCodeLength);
        }

        foreach (var (symbol, extra, extraBits) in runs)
        {
            bits.Write(code, symbol);
            bits.Write(extra, extraBits);
        }
    }

    private void AddRuns(ReadOnlySpan<byte> lengths)
    {
        var last = -1;
        while (!lengths.IsEmpty)
        {
            var length = lengths[0];
            var run = lengths.Length - lengths.TrimStart(length).Length;
            var zeros = run >= ManyZeros.Fewest ? ManyZeros : FewZeros;
            var repeat = length == 0 ? zeros : Last;
            var repeats = run >= repeat.Fewest && (length == 0 || length == last);
            var taken = repeats ? Math.Min(run, repeat.Fewest + (1 << repeat.ExtraBits) - 1) : 1;
            runs.Add(repeats ? (repeat.Symbol, taken - repeat.Fewest, repeat.ExtraBits) : (length, 0, 0));
            last = length;
            lengths = lengths[taken..];
        }
    }

    private sealed record Repeat(int Symbol, int Fewest, int ExtraBits);
}
