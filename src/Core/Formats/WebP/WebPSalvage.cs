namespace ImageAssets.Formats.WebP;

/// <summary>
/// Keeps the top of a still image whose bitstream is cut. The rows that the real data decides are those that
/// come out the same whatever stands in for the rest.
/// </summary>
internal static class WebPSalvage
{
    private const int BytesPerPixel = 4;
    private const int GuessesNeeded = 2;
    private const int SpareFillerBytes = 1024;
    private const int MostFillerBytes = 64 * 1024 * 1024;

    // Zeros are the commonest codes. Those of a flat area take a bit for each channel at most.
    private const int LeastFlatPixelsInByte = 2;

    // A macroblock's side. Lossy data settles into a flat area within two of them.
    private const int LeastFlatRows = 16;
    private const int MostRowsBeforeFlatArea = 2 * LeastFlatRows;

    // A decoder may refuse what one filler spells, so there are more of them than the two needed.
    private static ReadOnlySpan<byte> Fillers => [0x00, 0x55, 0x11, 0x01, 0xAA, 0x80];

    /// <summary>The last chunk is the one that is cut. Null if no row is left.</summary>
    public static byte[]? KeepRows(List<RiffChunk> chunks, Inspection found)
    {
        var top = Decide(chunks, found);
        return top is null ? null : Encode(top, found);
    }

    /// <summary>The same where zeros followed the cut. A flat area that they draw is kept too.</summary>
    public static byte[]? KeepRowsAndFlatArea(List<RiffChunk> chunks, Inspection found)
    {
        if (Decide(chunks, found) is not { } top)
        {
            return null;
        }

        var lostPixels = (long)(found.Height - top.Rows) * found.Width;
        var zeros = new byte[Math.Min(MostFillerBytes, (lostPixels / LeastFlatPixelsInByte) + SpareFillerBytes)];
        var cut = chunks[^1];
        var withZeros = Decide([.. chunks[..^1], cut with { Data = (byte[])[.. cut.Data.Span, .. zeros] }], found);
        if (withZeros is null || withZeros.Rows < found.Height)
        {
            return Encode(top, found);
        }

        return Encode(withZeros with { Rows = EndOfFlatArea(withZeros.Image, top.Rows) }, found);
    }

    /// <summary>The row after a flat area that starts at this row or soon after it; this row if there is none.</summary>
    private static int EndOfFlatArea(RgbaImage image, int firstRow)
    {
        var start = firstRow;
        while (start < image.Height && start <= firstRow + MostRowsBeforeFlatArea)
        {
            var end = start + 1;
            while (end < image.Height && image.Row(end).SequenceEqual(image.Row(start)))
            {
                end++;
            }

            if (end - start >= LeastFlatRows)
            {
                return end;
            }

            start = end;
        }

        return firstRow;
    }

    private static Top? Decide(List<RiffChunk> chunks, Inspection found)
    {
        var size = BitstreamSize.Of(chunks[^1]);
        if (size is null)
        {
            return null;
        }

        found.Limits.RequireBitmap(size.Width, size.Height);
        found.SetSize(size.Width, size.Height);

        // The verifier looks at the alpha only together with a whole bitstream.
        var alpha = chunks.Find(chunk => chunk.Type == ChunkType.Alpha);
        if (alpha is not null && AlphaData.Check(alpha.Data, size.Width, size.Height) is not null)
        {
            return null;
        }

        var guesses = Guess(chunks, found);
        if (guesses.Count < GuessesNeeded)
        {
            return null;
        }

        var image = guesses[0];
        var sameBytes = image.Pixels.CommonPrefixLength(guesses[1].Pixels);
        return new Top(image, Rows: sameBytes / (image.Width * BytesPerPixel));
    }

    private static byte[]? Encode(Top top, Inspection found)
    {
        if (top.Rows == 0)
        {
            return null;
        }

        var image = top.Image;
        image.Pixels[(top.Rows * image.Width * BytesPerPixel)..].Clear();
        var file = WebPEncoder.Encode(image, quality: null, profile: null, found.Cancellation);
        var profile = found.ReadProfile?.Invoke();
        return WebPContainer.WithMetadata(file, image, profile, found.Orientation);
    }

    private static List<RgbaImage> Guess(List<RiffChunk> chunks, Inspection found)
    {
        var guesses = new List<RgbaImage>();
        for (var i = 0; i < Fillers.Length && guesses.Count < GuessesNeeded; i++)
        {
            var guess = TryDecode(chunks, Fillers[i], found);
            if (guess is not null)
            {
                guesses.Add(guess);
            }
        }

        return guesses;
    }

    private static RgbaImage? TryDecode(List<RiffChunk> chunks, byte filler, Inspection found)
    {
        var cut = chunks[^1];
        var bitmapBytes = (long)BytesPerPixel * found.Width * found.Height;
        var fillerBytes = Math.Min(MostFillerBytes, bitmapBytes + SpareFillerBytes);
        var filled = new byte[cut.Data.Length + fillerBytes];
        Array.Fill(filled, filler);
        cut.Data.CopyTo(filled);

        try
        {
            return WebPFormat.DecodeChunks([.. chunks[..^1], RiffChunk.Of(cut.Type, filled)], found);
        }
        catch (UnsupportedImageTypeException)
        {
            return null;
        }
    }

    /// <summary>A decoded image, and how many of its rows count.</summary>
    private sealed record Top(RgbaImage Image, int Rows);
}
