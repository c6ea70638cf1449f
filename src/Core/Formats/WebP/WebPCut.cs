using static ImageAssets.Findings.Wording;

namespace ImageAssets.Formats.WebP;

/// <summary>Describes a WebP that stops early, at its end or in zeros, after this many whole images.</summary>
internal sealed class WebPCut(ReadOnlyMemory<byte> file, List<RiffChunk> chunks, Inspection found, bool isAnimated, int images)
{
    // Sound data often ends in a few zeros.
    private const int LeastZeroFill = 16;

    // What follows the declared length is no part of the image.
    private ReadOnlySpan<byte> Content => file.Span[..(int)Math.Min(file.Length, WebPContainer.DeclaredLength(file.Span))];

    /// <summary>The first chunk that is nothing but zeros to the end of the file.</summary>
    public RiffChunk? FirstChunkOfZeros()
    {
        var zerosAt = Content.ZerosAt();
        return chunks.Find(chunk => chunk.Offset >= zerosAt);
    }

    /// <summary>Whether the damage in this chunk comes of zeros that run from there to the end of the file.</summary>
    public bool ZerosExplain(RiffChunk chunk, Damage damage)
    {
        var zerosAt = Content.ZerosAt();
        if (damage.Code != Codes.Corrupt || zerosAt >= chunk.End || Content.Length - zerosAt < LeastZeroFill)
        {
            return false;
        }

        var coversNextChunk = chunk.End + RiffChunk.HeaderSize <= Content.Length;
        return coversNextChunk || !damage.RulesOutZeroFill;
    }

    /// <summary>A download that stopped in a file of its full length is the same as a file cut where the zeros start.</summary>
    public Damage AtZeros(RiffChunk firstLost)
    {
        var zerosAt = Content.ZerosAt();
        var kept = chunks.FindAll(chunk => chunk.Offset < firstLost.Offset);
        kept.RemoveAll(chunk => chunk.End > zerosAt && !chunk.IsBitstream && chunk.Type != ChunkType.Frame);

        var realBytes = zerosAt - firstLost.Offset - RiffChunk.HeaderSize;
        if (realBytes > 0 && realBytes < firstLost.Size)
        {
            kept.Add(firstLost with { Data = firstLost.Data[..realBytes] });
        }

        return Truncated(kept, zerosAt, $"only zeros follow, up to byte {Grouped(Content.Length)}");
    }

    public Damage AtEndOfFile(long declaredLength) =>
        Truncated(chunks, file.Length, $"it should have {Count(declaredLength, "byte")}");

    private Damage Truncated(List<RiffChunk> kept, int length, string evidence)
    {
        var damage = Damage.Truncated("WebP", length, $"{Place()}; {evidence}");
        if (images > 0)
        {
            return damage with { Salvage = () => WebPContainer.Write(kept.FindAll(chunk => chunk.IsWhole)) };
        }

        var isCutInBitstream = kept.Count > 0 && kept[^1].IsBitstream && !kept[^1].IsWhole;
        if (isCutInBitstream && !isAnimated)
        {
            return damage with { Salvage = () => WebPSalvage.KeepRows(kept, found) };
        }

        return damage;
    }

    private string Place()
    {
        if (isAnimated)
        {
            return $"after {Count(images, "whole frame")}";
        }

        return images > 0 ? "after its pixel data" : "before the end of its pixel data";
    }
}
