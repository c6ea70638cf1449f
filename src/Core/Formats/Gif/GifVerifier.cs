using static ImageAssets.Findings.Wording;

namespace ImageAssets.Formats.Gif;

/// <summary>Walks a GIF's blocks and the LZW data of every frame.</summary>
internal sealed class GifVerifier(ReadOnlyMemory<byte> file, Inspection found)
{
    // An extension is its introducer, a label, and sub-blocks.
    private const int LabelOffset = 1;
    private const int ExtensionBlocksOffset = 2;

    private readonly GifLzwDecoder lzw = new();
    private ReadOnlyMemory<byte> globalPalette;
    private int? transparentIndex;
    private int at;
    private int wholeFrames;
    private int endOfLastFrame;
    private bool looksAnimated;

    public GifFrame? FirstFrame { get; private set; }

    /// <summary>Edits that remove comments and XMP.</summary>
    public List<Edit> MetadataRemovals { get; } = [];

    /// <summary>The number of the frame that is being read, counted from 1.</summary>
    private int FrameNumber => wholeFrames + 1;

    public Damage? Run()
    {
        var data = file.Span;
        var damage = ReadHeader();
        while (damage is null && at < data.Length && data[at] != GifBlocks.Trailer)
        {
            damage = data[at] switch
            {
                GifBlocks.ExtensionIntroducer => ReadExtension(),
                GifBlocks.ImageSeparator => ReadFrame(),
                0 => SkipStrayZeros(),
                _ => Corrupt($"its blocks break off at byte {Grouped(at)}"),
            };
        }

        return damage ?? ReadEnd();
    }

    private static Damage Corrupt(string what) => Damage.Corrupt("GIF", what);

    /// <summary>Whether the first sub-block starts with this application identifier and authentication code.</summary>
    private static bool NamesApplication(ReadOnlySpan<byte> blocks, ReadOnlySpan<byte> name) =>
        blocks.HasAt(GifBlocks.SizeFieldSize, name);

    private Damage Truncated(string where) => Damage.Truncated("GIF", file.Length, where);

    private Damage? ReadHeader()
    {
        var header = GifHeader.Parse(file.Span);
        if (header is null || header.End > file.Length)
        {
            return Truncated("inside its header");
        }

        globalPalette = file[GifHeader.Size..header.End];
        at = header.End;
        endOfLastFrame = header.End;
        if (header.Width == 0 || header.Height == 0)
        {
            return Corrupt("its width or height is 0");
        }

        return found.SetSize(header.Width, header.Height);
    }

    private Damage? ReadEnd()
    {
        var hasTrailer = at < file.Length;
        if (hasTrailer)
        {
            found.EndsAt(file.Span, at + 1, "GIF");
            return wholeFrames == 0 ? Corrupt("it has no image") : null;
        }

        // Nothing says how many frames an animation had, so only a still image can be known to be whole.
        if (wholeFrames != 1 || looksAnimated)
        {
            return CutBetweenFrames();
        }

        found.AddFlaw("The GIF has all of its pixels, but no trailer.", Edit.Insert(file.Length, [GifBlocks.Trailer]));
        return null;
    }

    private Damage? SkipStrayZeros()
    {
        var rest = file.Span[at..];
        var count = rest.IndexOfAnyExcept((byte)0);
        if (count < 0)
        {
            count = rest.Length;
        }

        var problem = $"The GIF has {Count(count, "stray byte")} at byte {Grouped(at)}, between its blocks.";
        found.AddFlaw(problem, Edit.Remove(at, count));
        at += count;
        return null;
    }

    private Damage? ReadExtension()
    {
        var start = at;
        var blocksStart = start + ExtensionBlocksOffset;
        at = GifBlocks.SkipSubBlocks(file.Span, blocksStart);
        if (at > file.Length)
        {
            return CutBetweenFrames();
        }

        var label = file.Span[start + LabelOffset];
        var blocks = file.Span[blocksStart..at];
        var control = label == GifBlocks.GraphicControlLabel ? GifGraphicControl.Parse(blocks) : null;
        var isXmp = label == GifBlocks.ApplicationLabel && NamesApplication(blocks, "XMP DataXMP"u8);
        if (control is not null)
        {
            transparentIndex = control.TransparentIndex;
            looksAnimated |= control.DelayTime > 0;
        }
        else if (label == GifBlocks.CommentLabel || isXmp)
        {
            MetadataRemovals.Add(Edit.Remove(start, at - start));
            found.MetadataBytes += at - start;
        }
        else if (NamesApplication(blocks, "NETSCAPE2.0"u8) || NamesApplication(blocks, "ANIMEXTS1.0"u8))
        {
            looksAnimated = true;
        }

        return null;
    }

    private Damage? ReadFrame()
    {
        var frame = TakeFrame();
        if (frame is null)
        {
            return CutBetweenFrames();
        }

        if (frame.CodeSize is 0 or > GifLzwDecoder.LargestMinimumCodeSize)
        {
            return Corrupt($"frame {FrameNumber} has an LZW code size of {frame.CodeSize}");
        }

        var pixels = lzw.Decode(frame.Blocks.Span, frame.CodeSize, frame.PixelCount, output: []);
        if (pixels == GifLzwDecoder.InvalidCode)
        {
            return Corrupt($"frame {FrameNumber} has an invalid LZW code");
        }

        if (pixels < frame.PixelCount)
        {
            return JudgeShortFrame(frame, rows: pixels / frame.Width);
        }

        FirstFrame ??= frame;
        transparentIndex = null;
        if (at > file.Length)
        {
            return CutInFrame(frame, $"before the end of frame {FrameNumber}", hasWholeRow: pixels > 0);
        }

        endOfLastFrame = at;
        wholeFrames++;
        return found.SetFrames(wholeFrames);
    }

    /// <summary>Moves past the frame that starts here. Null if the file ends before its sub-blocks start.</summary>
    private GifFrame? TakeFrame()
    {
        var descriptor = GifImageDescriptor.Parse(file.Span[at..]);
        if (descriptor is null)
        {
            return null;
        }

        var paletteStart = at + GifImageDescriptor.Size;
        var codeSizeAt = paletteStart + descriptor.ColourTableSize;
        if (codeSizeAt >= file.Length)
        {
            return null;
        }

        var palette = descriptor.ColourTableSize > 0 ? file[paletteStart..codeSizeAt] : globalPalette;
        var codeSize = file.Span[codeSizeAt];
        var blocksStart = codeSizeAt + 1;
        at = GifBlocks.SkipSubBlocks(file.Span, blocksStart);
        var blocks = file[blocksStart..Math.Min(at, file.Length)];
        return new GifFrame(descriptor, palette, transparentIndex, codeSize, blocks);
    }

    private Damage JudgeShortFrame(GifFrame frame, long rows)
    {
        var where = $"in frame {FrameNumber}, {Damage.AfterRows(rows, frame.Height)}";
        if (HasMoreBlocks())
        {
            return Corrupt($"its pixel data stops {where}");
        }

        return CutInFrame(frame, where, hasWholeRow: rows > 0);
    }

    /// <summary>Whether anything is left but a trailer and padding.</summary>
    private bool HasMoreBlocks()
    {
        if (at >= file.Length)
        {
            return false;
        }

        var rest = file.Span[at..];
        return rest[0] != GifBlocks.Trailer || !Bytes.IsPadding(rest[1..]);
    }

    private Damage CutBetweenFrames()
    {
        if (wholeFrames == 0)
        {
            return Truncated("before its pixel data");
        }

        var damage = Truncated($"after {Count(wholeFrames, "whole frame")}");
        return damage with { Salvage = () => [.. file.Span[..endOfLastFrame], GifBlocks.Trailer] };
    }

    private Damage CutInFrame(GifFrame frame, string where, bool hasWholeRow)
    {
        var damage = Truncated(where);
        if (wholeFrames > 0)
        {
            return damage with { Salvage = () => WholeFramesAnd([]) };
        }

        if (hasWholeRow)
        {
            return damage with { Salvage = () => WholeFramesAnd(frame.KeepWholeRows(found)) };
        }

        return damage;
    }

    /// <summary>A GIF89a file of the whole frames and these blocks.</summary>
    private byte[] WholeFramesAnd(byte[] blocks)
    {
        var kept = file.Span[GifHeader.SignatureSize..endOfLastFrame];
        return [.. "GIF89a"u8, .. kept, .. blocks, GifBlocks.Trailer];
    }
}
