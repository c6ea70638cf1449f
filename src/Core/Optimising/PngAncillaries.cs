using ImageAssets.Formats;
using ImageAssets.Formats.Png;

namespace ImageAssets.Optimising;

/// <summary>What a PNG's ancillary chunks allow, and the two that must be written anew for another colour type.</summary>
internal sealed class PngAncillaries(ReadOnlyMemory<byte> file, List<PngChunk> chunks, PngLayout layout)
{
    private const int ByteDepth = 8;
    private const int UsualGamma = 45455;
    private const int GammaTolerance = 200;

    // The chunks that are marked unsafe to copy, and known here.
    private static readonly string[] OfColourSpace = ["gAMA", "cHRM", "sRGB", "iCCP", "cICP", "mDCV", "cLLI"];
    private static readonly string[] OfAnyType = ["tRNS", "sBIT", "bKGD", "sPLT", "tIME", "sCAL", "sTER", "iDOT"];
    private static readonly string[] OfOneType = ["hIST", "pCAL", "acTL", "fcTL", "fdAT"];

    /// <summary>A signature covers the stored bytes, and Apple's variant is not compressed with zlib.</summary>
    public bool ForbidChange => chunks.Exists(chunk => chunk.Type is "caBX" or "CgBI" || MayDependOnStoredBytes(chunk));

    public bool AllowOtherTypes
    {
        get
        {
            var hasSuggestedPalette = !layout.Palette.IsEmpty && layout.Header.ColourType != PngHeader.Indexed;
            var hasOtherBits = Data("sBIT").ContainsAnyExcept((byte)ByteDepth);
            var hasOtherBackground = !Data("bKGD").IsEmpty && Background is null;
            var needsItsType = chunks.Exists(chunk => OfOneType.Contains(chunk.Type)) || HasUnusualGamma || HasLateColourSpace;
            return !hasSuggestedPalette && !hasOtherBits && !hasOtherBackground && !needsItsType;
        }
    }

    public bool HasColourSpace => chunks.Exists(chunk => chunk.Type is "iCCP" or "cICP");

    /// <summary>Null if there is none, or if it is no colour of eight bits.</summary>
    public Rgba? Background => (layout.Header, Data("bKGD").ToArray()) switch
    {
        ({ ColourType: PngHeader.Indexed }, [var index]) => EntryAt(index),
        ({ BitDepth: ByteDepth }, [0, var grey]) => new Rgba(grey, grey, grey),
        ({ BitDepth: ByteDepth }, [0, var red, 0, var green, 0, var blue]) => new Rgba(red, green, blue),
        _ => null,
    };

    // GDI+ and WPF apply a gamma to some colour types and not to others.
    private bool HasUnusualGamma =>
        Data("gAMA") is { Length: sizeof(uint) } gamma && Math.Abs(gamma.U32Be(0) - UsualGamma) > GammaTolerance;

    // Decoders ignore these after a palette (clause 5.6), and would heed them once that has moved.
    private bool HasLateColourSpace =>
        chunks.SkipWhile(chunk => chunk.Type != "PLTE").Any(chunk => OfColourSpace.Contains(chunk.Type));

    public static byte[] SignificantBits(PngLayout other)
    {
        var count = other.Header.ColourType == PngHeader.Indexed ? PngHeader.PaletteEntrySize : other.Header.Channels;
        return [.. Enumerable.Repeat((byte)ByteDepth, count)];
    }

    public byte[] BackgroundIn(PngLayout other)
    {
        var (red, green, blue, _) = Background!.Value;
        var entries = other.Palette.ToArray().Chunk(PngHeader.PaletteEntrySize).ToList();
        return other.Header.ColourType switch
        {
            PngHeader.Indexed => [(byte)entries.FindIndex(IsBackground)],
            PngHeader.Greyscale or PngHeader.GreyscaleWithAlpha => [0, red],
            _ => [0, red, 0, green, 0, blue],
        };

        bool IsBackground(byte[] entry) => entry.AsSpan().SequenceEqual([red, green, blue]);
    }

    // A capital as the last letter marks a chunk as unsafe to copy (clause 5.4) once the pixel data is written anew.
    private static bool MayDependOnStoredBytes(PngChunk chunk)
    {
        var isKnown = OfColourSpace.Contains(chunk.Type) || OfAnyType.Contains(chunk.Type) || OfOneType.Contains(chunk.Type);
        return !chunk.IsCritical && char.IsUpper(chunk.Type[^1]) && !isKnown;
    }

    private Rgba? EntryAt(int index)
    {
        var start = Math.Min(index * PngHeader.PaletteEntrySize, layout.Palette.Length);
        return layout.Palette.Span[start..] is [var red, var green, var blue, ..] ? new Rgba(red, green, blue) : null;
    }

    private ReadOnlySpan<byte> Data(string type) => (chunks.Find(chunk => chunk.Type == type)?.Data(file) ?? default).Span;
}
