namespace ImageAssets.Compression;

/// <summary>How hard to search. It follows from the data's length alone, so that the same data gives the same bytes.</summary>
/// <param name="Depth">The most earlier strings that are compared at one position.</param>
/// <param name="GoodLength">A match this long is taken without looking inside it.</param>
/// <param name="Passes">How often the cheapest tokens are found, each time with the costs that the last ones had.</param>
/// <param name="TriesStarts">Whether each choice of first costs gets a pass of its own before one is taken.</param>
internal sealed record Effort(int Depth, int GoodLength, int Passes, bool TriesStarts = true)
{
    /// <summary>The costs of symbols are learnt anew after this many searches.</summary>
    public const int PositionsInStretch = 128 << 10;

    private const int SmallData = 64 << 10;
    private const int HugeData = 32 << 20;

    public static Effort For(long length) => length switch
    {
        <= SmallData => new(Depth: 64, GoodLength: Token.LongestMatch, Passes: 3),
        <= HugeData => new(Depth: 64, GoodLength: Token.LongestMatch, Passes: 2),
        _ => new(Depth: 6, GoodLength: 32, Passes: 1, TriesStarts: false),
    };
}
