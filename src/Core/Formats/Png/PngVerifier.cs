using static ImageAssets.Findings.Wording;

namespace ImageAssets.Formats.Png;

/// <summary>Walks a PNG's chunks: their order (clause 5.6), their CRCs, and the data of every frame.</summary>
internal sealed partial class PngVerifier(ReadOnlyMemory<byte> file, Inspection found)
{
    private readonly List<ReadOnlyMemory<byte>> frameData = [];
    private readonly List<PngChunk> frameChunks = [];
    private PngHeader? header;
    private PngAnimation? animation;
    private PngChunk? palette;
    private PngChunk? firstData;
    private PngChunk? earlyTransparency;
    private PngChunk? earlyFrameControl;
    private string previousType = "";
    private bool isCgbi;

    // Whether the IDAT chunks have been walked, and held a whole image.
    private bool hasImage;

    public Damage? Run()
    {
        var at = PngChunk.Signature.Length;
        while (true)
        {
            var chunk = PngChunk.At(file.Span, at);
            if (chunk is null || chunk.End > file.Length)
            {
                return JudgeEarlyEnd(at, chunk);
            }

            var damage = CheckCrc(chunk);
            damage ??= Read(chunk);
            if (damage is not null)
            {
                return damage;
            }

            if (chunk.Type == "IEND")
            {
                found.EndsAt(file.Span, chunk.End, "PNG");
                return null;
            }

            at = chunk.End;
            previousType = chunk.Type;
        }
    }

    private static Damage Corrupt(string what) => Damage.Corrupt("PNG", what);

    private Damage? CheckCrc(PngChunk chunk)
    {
        var stored = file.Span.U32Be(chunk.CrcOffset);
        var computed = chunk.ComputeCrc(file.Span);
        if (stored == computed)
        {
            return null;
        }

        var whichChunk = $"{chunk.Type} chunk at byte {Grouped(chunk.Offset)}";
        if (!PngCrc.IsMerelyStale(file, chunk, stored, computed, isCgbi))
        {
            return Corrupt($"its {whichChunk} fails its CRC");
        }

        var repair = Edit.Overwrite(chunk.CrcOffset, Bytes.Be32(computed));
        found.AddFlaw($"The PNG's {whichChunk} has a stale CRC.", repair);
        return null;
    }

    private Damage? Read(PngChunk chunk)
    {
        if (header is null)
        {
            return ReadHeader(chunk);
        }

        switch (chunk.Type)
        {
            case "IHDR":
                return Corrupt("it has two IHDR chunks");
            case "PLTE":
                return ReadPalette(chunk, header);
            case "IDAT":
                return ReadImageData(chunk, header);
            case "acTL" when firstData is null && animation is null:
                return ReadAnimationControl(chunk, header);
            case "fcTL" when animation is not null:
                return ReadFrameControl(chunk, header, animation);
            case "fcTL" when firstData is null:
                earlyFrameControl = chunk;
                return null;
            case "fdAT" when animation is not null:
                frameChunks.Add(chunk);
                return animation.ReadFrameData(chunk.Data(file), frameData);
            case "IEND":
                return ReadEnd(chunk, header);
            case "tRNS" when firstData is not null:
                MoveBefore(chunk, firstData);
                return null;
            case "gAMA" or "cHRM" or "sRGB" or "iCCP" when firstData is not null:
                MoveBefore(chunk, palette ?? firstData);
                return null;
            case "tRNS" when header.ColourType == PngHeader.Indexed && palette is null:
                earlyTransparency = chunk;
                return null;
            default:
                return ReadOther(chunk);
        }
    }

    private Damage? ReadHeader(PngChunk chunk)
    {
        if (chunk.Type == "CgBI" && !isCgbi)
        {
            isCgbi = true;
            found.RareEncoding = "Apple's CgBI variant";
            return null;
        }

        if (chunk.Type != "IHDR")
        {
            return Corrupt($"it starts with {chunk.Type} where the IHDR chunk belongs");
        }

        header = PngHeader.Parse(chunk.Data(file).Span);
        if (header is null)
        {
            return Corrupt("its header has a size, colour type or bit depth that PNG does not allow");
        }

        return found.SetSize(header.Width, header.Height);
    }

    private Damage? ReadPalette(PngChunk chunk, PngHeader header)
    {
        if (palette is not null || firstData is not null)
        {
            return Corrupt("its palette is repeated or follows the pixel data");
        }

        palette = chunk;
        if (header.ColourType is PngHeader.Greyscale or PngHeader.GreyscaleWithAlpha)
        {
            found.AddFlaw("The PNG is greyscale, yet has a palette.", chunk.Removal());
        }

        if (earlyTransparency is not null)
        {
            MoveTo(earlyTransparency, chunk.End, "before the palette");
        }

        var entries = chunk.Length / PngHeader.PaletteEntrySize;
        var hasPartOfAnEntry = chunk.Length % PngHeader.PaletteEntrySize != 0;
        if (entries == 0 || entries > PngHeader.MostPaletteEntries || hasPartOfAnEntry)
        {
            return Corrupt($"its palette is {Count(chunk.Length, "byte")} long");
        }

        return null;
    }

    private Damage? ReadImageData(PngChunk chunk, PngHeader header)
    {
        if (firstData is not null && previousType != "IDAT")
        {
            return Corrupt($"its IDAT chunks are parted by a {previousType} chunk");
        }

        if (header.ColourType == PngHeader.Indexed && palette is null)
        {
            return Corrupt("it has indexed colours and no palette");
        }

        firstData ??= chunk;
        frameChunks.Add(chunk);
        frameData.Add(chunk.Data(file));
        return null;
    }

    private Damage? ReadAnimationControl(PngChunk chunk, PngHeader header)
    {
        animation = new PngAnimation(header);
        var damage = animation.ReadControl(chunk.Data(file).Span);
        damage ??= found.SetFrames(animation.DeclaredFrames);

        // The default image's fcTL may come before acTL.
        if (earlyFrameControl is not null)
        {
            damage ??= ReadFrameControl(earlyFrameControl, header, animation);
        }

        return damage;
    }

    private Damage? ReadFrameControl(PngChunk chunk, PngHeader header, PngAnimation animation)
    {
        var damage = FinishFrame(header);
        return damage ?? animation.BeginFrame(chunk.Data(file).Span, isDefaultImage: firstData is null, chunk.Offset);
    }

    private Damage? ReadEnd(PngChunk chunk, PngHeader header)
    {
        if (chunk.Length > 0)
        {
            var repair = new Edit(chunk.Offset, chunk.Length + PngChunk.Overhead, PngChunk.Iend.ToArray());
            found.AddFlaw("The PNG's IEND chunk is not empty.", repair);
        }

        if (firstData is null)
        {
            return Corrupt("it has no pixel data");
        }

        var damage = FinishFrame(header);
        return damage ?? animation?.CheckFrameCount();
    }

    private Damage? ReadOther(PngChunk chunk)
    {
        if (chunk.IsCritical)
        {
            return Corrupt($"it has a critical chunk, {chunk.Type}, that PNG does not define");
        }

        PngMetadata.Read(chunk.Type, chunk.Data(file), found);
        return null;
    }

    private void MoveBefore(PngChunk late, PngChunk successor) => MoveTo(late, successor.Offset, "after the pixel data");

    private void MoveTo(PngChunk chunk, int offset, string wrongPlace)
    {
        var problem = $"The PNG has its {chunk.Type} chunk {wrongPlace}, where decoders ignore it.";
        var insertion = Edit.Insert(offset, chunk.Rebuild(file));
        found.AddFlaw(problem, chunk.Removal(), insertion);
    }

    private Damage? FinishFrame(PngHeader header)
    {
        var walk = WalkFrame(header);
        if (walk is { IsComplete: false })
        {
            return Corrupt(walk.Fault ?? $"its pixel data stops {walk.Progress}");
        }

        if (walk is { HasSurplus: true })
        {
            found.AddFlaw("The PNG has pixel data after its last row.", PngSurplus.Removal(file, frameChunks, walk.Header));
        }

        frameChunks.Clear();
        return null;
    }

    /// <summary>Walks the data gathered since the last frame; null if there is none.</summary>
    private PngRowWalk? WalkFrame(PngHeader header)
    {
        if (frameData.Count == 0)
        {
            return null;
        }

        var frameHeader = hasImage ? animation!.FrameHeader : header;
        var walk = new PngRowWalk(frameHeader);
        walk.Run(frameData, isCgbi, found.Cancellation);
        frameData.Clear();
        if (walk.IsComplete)
        {
            hasImage = true;
            animation?.CompleteFrame();
        }

        return walk;
    }
}
