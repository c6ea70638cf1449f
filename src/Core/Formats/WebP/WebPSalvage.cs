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

    // A decoder may refuse what one filler spells, so there are more of them than the two needed.
    private static ReadOnlySpan<byte> Fillers => [0x00, 0x55, 0x11, 0x01, 0xAA, 0x80];

    /// <summary>The last chunk is the one that is cut. Null if no row is left.</summary>
    public static byte[]? KeepRows(List<RiffChunk> chunks, Inspection found)
    {
        var size = BitstreamSize.Of(chunks[^1]);
        if (size is null)
        {
            return null;
        }

        found.Limits.RequireBitmap(size.Width, size.Height);
        found.SetSize(size.Width, size.Height);
        var guesses = Guess(chunks, found);
        if (guesses.Count < GuessesNeeded)
        {
            return null;
        }

        var image = guesses[0];
        var rowBytes = image.Width * BytesPerPixel;
        var rows = image.Pixels.CommonPrefixLength(guesses[1].Pixels) / rowBytes;
        if (rows == 0)
        {
            return null;
        }

        image.Pixels[(rows * rowBytes)..].Clear();
        var file = ImageSharpCodecs.EncodeWebP(image, quality: null);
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
}
