using ImageAssets.Formats.Metadata;
using static ImageAssets.Findings.Wording;

namespace ImageAssets.Formats.WebP;

/// <summary>Checks the sizes and order of a WebP's chunks, and the bitstream of the image or of every frame.</summary>
internal sealed class WebPVerifier(ReadOnlyMemory<byte> file, Inspection found)
{
    // An ANIM chunk holds a background colour and a loop count.
    private const int AnimationParametersSize = 6;

    private bool isExtended;
    private bool isAnimated;
    private bool hasAnimationParameters;
    private RiffChunk? alpha;
    private int images;

    private bool AwaitsStillImage => !isAnimated && images == 0;

    public Damage? Run()
    {
        var chunks = WebPContainer.Chunks(file);
        foreach (var chunk in chunks)
        {
            if (!chunk.IsWhole)
            {
                break;
            }

            if (Read(chunk) is { } damage)
            {
                var cut = CutOf(chunks);
                return cut.ZerosExplain(chunk, damage) ? cut.AtZeros(firstLost: chunk) : damage;
            }
        }

        return CheckEnd(chunks);
    }

    private static Damage Corrupt(string what) => Damage.Corrupt("WebP", what);

    private static Damage Misplaced(RiffChunk chunk) =>
        Corrupt($"the chunk at byte {Grouped(chunk.Offset)} is malformed or out of order");

    private static bool LooksLikeFrame(RiffChunk chunk)
    {
        var firstPart = RiffChunk.All(chunk.Data, FrameHeader.Size).FirstOrDefault();
        return firstPart?.Type is ChunkType.Lossy or ChunkType.Lossless or ChunkType.Alpha;
    }

    /// <summary>Returns what is wrong, or null.</summary>
    private StreamFault? CheckPixelData(RiffChunk bitstream, RiffChunk? alphaChunk, BitstreamSize size)
    {
        if (bitstream.Type == ChunkType.Lossless)
        {
            return Vp8LWalk.Check(bitstream.Data[Vp8LHeader.Size..], size.Width, size.Height);
        }

        if (alphaChunk is not null && AlphaData.Check(alphaChunk.Data, size.Width, size.Height) is { } problem)
        {
            return new StreamFault(problem);
        }

        return Vp8Walk.Check(bitstream.Data, size, found.Cancellation);
    }

    private WebPCut CutOf(List<RiffChunk> chunks) => new(file, chunks, found, isAnimated, images);

    private Damage? CheckEnd(List<RiffChunk> chunks)
    {
        var declared = WebPContainer.DeclaredLength(file.Span);
        var end = chunks.Count == 0 ? RiffChunk.FirstOffset : chunks[^1].End;

        // The header may or may not count the byte that is missing.
        var isOneByteShort = end == file.Length + 1 && chunks[^1].IsWhole;
        var lacksPadByte = isOneByteShort && (declared == file.Length || declared == end);
        if (declared > file.Length && !lacksPadByte)
        {
            return CutOf(chunks).AtEndOfFile(declared);
        }

        var addsUp = end == declared || lacksPadByte;
        var firstOfZeros = CutOf(chunks).FirstChunkOfZeros();
        if (firstOfZeros is not null && (isAnimated || !addsUp || images == 0))
        {
            return CutOf(chunks).AtZeros(firstOfZeros);
        }

        if (!addsUp || images == 0)
        {
            return Corrupt(end == declared ? "it has no image" : "its chunks do not add up to the size in its header");
        }

        if (lacksPadByte)
        {
            var correctSize = Edit.Overwrite(RiffChunk.SizeOffset, Bytes.Le32(end - RiffChunk.HeaderSize));
            var addPadByte = Edit.Insert(file.Length, [0]);
            found.AddFlaw("The WebP's last chunk lacks its padding byte.", correctSize, addPadByte);
        }
        else
        {
            found.EndsAt(file.Span, (int)end, "WebP");
        }

        return null;
    }

    private Damage? Read(RiffChunk chunk) => chunk.Type switch
    {
        ChunkType.ExtendedHeader => ReadExtendedHeader(chunk),
        ChunkType.Frame => ReadFrame(chunk),
        ChunkType.Alpha => ReadAlpha(chunk),
        ChunkType.Lossy or ChunkType.Lossless => ReadStillImage(chunk),
        _ => ReadOther(chunk),
    };

    private Damage? ReadExtendedHeader(RiffChunk chunk)
    {
        if (chunk.Offset != RiffChunk.FirstOffset || chunk.Data.Length < ExtendedHeader.Size)
        {
            return Misplaced(chunk);
        }

        var header = ExtendedHeader.Parse(chunk.Data.Span);
        isExtended = true;
        isAnimated = header.IsAnimated;
        return found.SetSize(header.CanvasWidth, header.CanvasHeight);
    }

    private Damage? ReadAlpha(RiffChunk chunk)
    {
        if (!isExtended || !AwaitsStillImage || alpha is not null)
        {
            return Misplaced(chunk);
        }

        alpha = chunk;
        return null;
    }

    private Damage? ReadStillImage(RiffChunk chunk)
    {
        if (!AwaitsStillImage)
        {
            return Misplaced(chunk);
        }

        var canvas = isExtended ? new BitstreamSize(found.Width, found.Height) : null;
        return ReadImage(chunk, alpha, canvas);
    }

    private Damage? ReadOther(RiffChunk chunk)
    {
        if (chunk.Offset == RiffChunk.FirstOffset)
        {
            return Misplaced(chunk);
        }

        found.MetadataBytes += chunk.IsMetadata ? chunk.Data.Length : 0;
        if (chunk.Type == ChunkType.Animation && isAnimated && chunk.Data.Length >= AnimationParametersSize)
        {
            hasAnimationParameters = true;
        }
        else if (chunk.Type == ChunkType.Profile)
        {
            found.ReadProfile = chunk.Data.ToArray;
        }
        else if (chunk.Type == ChunkType.Exif && isExtended)
        {
            Exif.Read(chunk.Data, found);
        }
        else if (isAnimated && chunk.Type != ChunkType.Xmp && LooksLikeFrame(chunk))
        {
            return Corrupt($"the frame at byte {Grouped(chunk.Offset)} is named {chunk.Type} and not ANMF");
        }

        return null;
    }

    private Damage? ReadFrame(RiffChunk chunk)
    {
        if (!hasAnimationParameters || chunk.Data.Length < FrameHeader.Size)
        {
            return Misplaced(chunk);
        }

        var number = images + 1;
        if (found.SetFrames(number) is { } tooMany)
        {
            return tooMany;
        }

        var frame = FrameHeader.Parse(chunk.Data.Span);
        if (frame.X + frame.Width > found.Width || frame.Y + frame.Height > found.Height)
        {
            return Corrupt($"frame {number} lies outside the canvas");
        }

        var parts = RiffChunk.All(chunk.Data, FrameHeader.Size).ToList();
        var hasAlpha = parts.Count > 0 && parts[0].Type == ChunkType.Alpha;
        var bitstream = parts.ElementAtOrDefault(hasAlpha ? 1 : 0);
        if (bitstream is null || !bitstream.IsBitstream || !parts.TrueForAll(part => part.IsWhole))
        {
            return Corrupt($"frame {number} has no whole image");
        }

        var alphaChunk = hasAlpha ? parts[0] : null;
        return ReadImage(bitstream, alphaChunk, new BitstreamSize(frame.Width, frame.Height));
    }

    /// <summary>No size is expected of a simple file, whose bitstream alone states one.</summary>
    private Damage? ReadImage(RiffChunk bitstream, RiffChunk? alphaChunk, BitstreamSize? expectedSize)
    {
        var subject = isAnimated ? $"frame {images + 1}" : "its image";
        var size = BitstreamSize.Of(bitstream);
        if (size is null || (expectedSize is not null && size != expectedSize))
        {
            var damage = Corrupt($"the header of {subject} is invalid or disagrees with the container");
            return damage with { RulesOutZeroFill = true };
        }

        if (expectedSize is null)
        {
            var tooLarge = found.SetSize(size.Width, size.Height);
            if (tooLarge is not null)
            {
                return tooLarge;
            }
        }

        if (CheckPixelData(bitstream, alphaChunk, size) is { } fault)
        {
            return Corrupt($"in {subject}, {fault.Problem}") with { RulesOutZeroFill = !fault.MayBeZeroFill };
        }

        images++;
        return null;
    }
}
