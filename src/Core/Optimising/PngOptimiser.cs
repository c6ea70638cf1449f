using System.Buffers;
using ImageAssets.Formats;
using ImageAssets.Formats.Png;

namespace ImageAssets.Optimising;

/// <summary>Writes a verified PNG again with the same pixels and chunks, in the fewest bytes that it finds.</summary>
internal sealed class PngOptimiser
{
    private const int SequenceSize = sizeof(uint);
    private const long MostSampleBytes = 1 << 30;

    private readonly ReadOnlyMemory<byte> file;
    private readonly Inspection found;
    private readonly List<PngChunk> chunks;
    private readonly PngLayout stored;
    private readonly PngAncillaries ancillaries;
    private readonly FrameCompressor compressor;
    private readonly PngOutput output;
    private int sequence;

    private PngOptimiser(ReadOnlyMemory<byte> file, Inspection found)
    {
        this.file = file;
        this.found = found;
        compressor = new FrameCompressor(found.Cancellation);
        output = new PngOutput(file.Length);
        chunks = [.. PngChunk.All(file)];
        stored = new PngLayout(PngHeader.OfFile(file.Span)!, DataOf("PLTE").FirstOrDefault(), DataOf("tRNS").FirstOrDefault());
        ancillaries = new PngAncillaries(file, chunks, stored);
    }

    private bool IsAnimated => chunks.TakeWhile(chunk => chunk.Type != "IDAT").Any(chunk => chunk.Type == "acTL");

    // Outside an animation these are ancillary chunks like any other, which no verifier has read.
    private bool HasStrayFrames => !IsAnimated && chunks.Exists(chunk => chunk.Type is "fcTL" or "fdAT");

    /// <summary>Empty where the file must stay as it is.</summary>
    public static ReadOnlyMemory<byte> Run(ReadOnlyMemory<byte> file, bool keepsColourType, Inspection found)
    {
        if (PngHeader.OfFile(file.Span) is not { } header || found.RefuseBitmap(header.Width, header.Height) is not null)
        {
            return default;
        }

        var isTooLarge = (long)header.Width * header.Height > MostSampleBytes / Math.Max(RgbaImage.Channels, header.FilterStep);
        if (isTooLarge)
        {
            return default;
        }

        var optimiser = new PngOptimiser(file, found);
        return optimiser.WriteFile(keepsColourType) ? optimiser.output.Buffer.WrittenMemory : default;
    }

    private bool WriteFile(bool keepsColourType)
    {
        if (ancillaries.ForbidChange || HasStrayFrames)
        {
            return false;
        }

        var raster = new PngRaster(stored, DataOf("IDAT"), found.Cancellation);
        var mayChangeType = !keepsColourType && !IsAnimated && ancillaries.AllowOtherTypes;
        var mayReduce = mayChangeType && raster.FitsInBytes() && raster.HasSureColours();
        var plan = compressor.Plan(raster, mayReduce ? Reductions(raster) : Enumerable.Empty<PngForm>());
        return WriteChunks(plan);
    }

    private List<ReadOnlyMemory<byte>> DataOf(string type) =>
        [.. chunks.Where(chunk => chunk.Type == type).Select(chunk => chunk.Data(file))];

    private IEnumerable<PngForm> Reductions(PngRaster raster)
    {
        var isGrey = stored.Header.ColourType is PngHeader.Greyscale or PngHeader.GreyscaleWithAlpha;
        var isFree = !ancillaries.HasColourSpace;
        var reductions = new PngReductions(raster, ancillaries.Background, found.Cancellation);
        return reductions.Forms(mayBeGrey: isGrey || isFree, mayBeColour: !isGrey || isFree);
    }

    private bool WriteChunks(FramePlan plan)
    {
        var layout = plan.Form.Layout;
        var isReduced = layout != plan.Raster.Layout;
        var firstData = chunks.Find(chunk => chunk.Type == "IDAT");
        foreach (var chunk in chunks)
        {
            switch (chunk.Type)
            {
                case "IHDR":
                    output.WriteChunk(chunk.Type, layout.Header.ToBytes());
                    break;
                case "IDAT" when chunk == firstData:
                    WriteTables(layout, isReduced);
                    if (!WriteData(chunk.Type, prefix: [], plan))
                    {
                        return false;
                    }

                    break;
                case "fcTL":
                    output.WriteChunk(chunk.Type, [.. Bytes.Be32(sequence++), .. chunk.Data(file).Span[SequenceSize..]]);
                    if (!WriteFrameAfter(chunk))
                    {
                        return false;
                    }

                    break;
                case "sBIT" when isReduced:
                    output.WriteChunk(chunk.Type, PngAncillaries.SignificantBits(layout));
                    break;

                // Apple's iDOT holds offsets into the old data.
                case "IDAT" or "fdAT" or "iDOT":
                case "PLTE" or "tRNS" or "bKGD" when isReduced:
                    break;
                default:
                    output.Buffer.Write(file.Span[chunk.Offset..chunk.End]);
                    break;
            }
        }

        return true;
    }

    // They go last, since the chunks of the colour space must come before a palette.
    private void WriteTables(PngLayout layout, bool isReduced)
    {
        if (isReduced && !layout.Palette.IsEmpty)
        {
            output.WriteChunk("PLTE", layout.Palette.Span);
        }

        if (isReduced && !layout.Transparency.IsEmpty)
        {
            output.WriteChunk("tRNS", layout.Transparency.Span);
        }

        if (isReduced && ancillaries.Background is not null)
        {
            output.WriteChunk("bKGD", ancillaries.BackgroundIn(layout));
        }
    }

    /// <summary>Writes the fdAT data that a control chunk is for, if its frame is not the default image.</summary>
    private bool WriteFrameAfter(PngChunk control)
    {
        var following = chunks.Skip(chunks.IndexOf(control) + 1).TakeWhile(chunk => chunk.Type != "fcTL");
        var parts = following.Where(chunk => chunk.Type == "fdAT").Select(chunk => chunk.Data(file)[SequenceSize..]).ToList();
        if (parts.Count == 0)
        {
            return true;
        }

        if (PngFrameControl.Parse(control.Data(file).Span) is not { } frame)
        {
            return false;
        }

        var header = stored.Header with { Width = (int)frame.Width, Height = (int)frame.Height };
        var raster = new PngRaster(new PngLayout(header, stored.Palette, stored.Transparency), parts, found.Cancellation);
        var plan = compressor.Plan(raster, otherForms: []);
        return WriteData("fdAT", prefix: Bytes.Be32(sequence++), plan);
    }

    private bool WriteData(string type, ReadOnlySpan<byte> prefix, FramePlan plan)
    {
        output.BeginChunk(type);
        output.Buffer.Write(prefix);
        var hasSamePixels = compressor.Write(plan, output.Buffer);
        output.EndChunk();
        return hasSamePixels;
    }
}
