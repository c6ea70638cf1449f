using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ImageAssets.Compression;

/// <summary>
/// A zlib stream (RFC 1950) with a near-optimal choice of tokens. It is ours because no well-kept managed one is this strong,
/// and because .NET's own gives other bytes from version to version. It holds about ten megabytes, whatever the data's length.
/// </summary>
internal sealed class ZlibEncoder
{
    private const int LongestStretch = 512 << 10;
    private const int MostTokensHeld = 256 << 10;
    private const uint AdlerModulus = 65521;

    // This many bytes can be summed before the sums of Adler-32 could overflow.
    private const int AdlerRun = 5552;

    private readonly ArrayBufferWriter<byte> output;
    private readonly List<Token> tokens = [];
    private readonly BitWriter bits;
    private readonly Effort effort;
    private readonly MatchTable matches;
    private readonly CheapestPath path;
    private readonly byte[] buffer;
    private readonly CancellationToken cancellation;
    private int filled;
    private int coded;
    private int codedPosition;
    private uint adlerLow = 1;
    private uint adlerHigh;

    /// <summary>Takes the length of all that will be written.</summary>
    public ZlibEncoder(int length, ArrayBufferWriter<byte> output, CancellationToken cancellation)
    {
        this.output = output;
        this.cancellation = cancellation;
        effort = Effort.For(length);
        matches = new MatchTable(Math.Min(length, LongestStretch), effort);
        path = new CheapestPath(Math.Min(length, LongestStretch));
        buffer = new byte[Math.Min(length, Token.Window + (2 * LongestStretch))];
        bits = new BitWriter(output);
        output.Write(Header);
    }

    // Deflate with the largest window, at the strongest level.
    private static ReadOnlySpan<byte> Header => [0x78, 0xDA];

    public void Write(ReadOnlySpan<byte> data)
    {
        AddToChecksum(data);
        while (!data.IsEmpty)
        {
            if (filled == buffer.Length)
            {
                MakeRoom();
            }

            var part = data[..Math.Min(data.Length, buffer.Length - filled)];
            part.CopyTo(buffer.AsSpan(filled));
            filled += part.Length;
            data = data[part.Length..];
        }
    }

    public void Finish()
    {
        while (coded < filled)
        {
            CodeStretch(end: filled);
        }

        BlockWriter.Write(CollectionsMarshal.AsSpan(tokens), isLast: true, bits);
        bits.Finish();
        BinaryPrimitives.WriteUInt32BigEndian(output.GetSpan(sizeof(uint)), (adlerHigh << 16) | adlerLow);
        output.Advance(sizeof(uint));
    }

    private void MakeRoom()
    {
        // Every position that is searched has the longest match's bytes after it.
        while (filled - coded > LongestStretch + Token.LongestMatch)
        {
            CodeStretch(end: filled - Token.LongestMatch);
        }

        var dropped = coded - Token.Window;
        buffer.AsSpan(dropped..filled).CopyTo(buffer);
        filled -= dropped;
        coded -= dropped;
    }

    private void CodeStretch(int end)
    {
        cancellation.ThrowIfCancellationRequested();
        if (tokens.Count > MostTokensHeld)
        {
            BlockWriter.Write(CollectionsMarshal.AsSpan(tokens), isLast: false, bits);
            tokens.Clear();
        }

        var length = matches.Fill(buffer.AsSpan(0, filled), coded, end, codedPosition);
        path.AddTokens(buffer.AsSpan(coded, length), matches, effort, tokens);
        coded += length;
        codedPosition += length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToChecksum(ReadOnlySpan<byte> data)
    {
        for (var start = 0; start < data.Length; start += AdlerRun)
        {
            var low = adlerLow;
            var high = adlerHigh;
            foreach (var value in data.Slice(start, Math.Min(AdlerRun, data.Length - start)))
            {
                low += value;
                high += low;
            }

            adlerLow = low % AdlerModulus;
            adlerHigh = high % AdlerModulus;
        }
    }
}
