using static ImageAssets.Findings.Wording;
using static ImageAssets.Formats.Jpeg.JpegDamage;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Walks the markers of one JPEG image from SOI to EOI (annex B).</summary>
internal sealed class JpegVerifier
{
    private readonly ReadOnlyMemory<byte> file;
    private readonly Inspection found;
    private readonly JpegStrayBytes strayBytes;
    private readonly JpegPicture picture;

    private int at = JpegSegment.FirstOffset;
    private bool followsScan;
    private bool hasJunk;

    public JpegVerifier(ReadOnlyMemory<byte> file, Inspection found)
    {
        this.file = file[..JpegMakerTrailer.Start(file.Span)];
        this.found = found;
        Metadata = new JpegMetadata(found);
        strayBytes = new JpegStrayBytes(file, Metadata, found);
        picture = new JpegPicture(this.file, strayBytes, found);
    }

    public JpegMetadata Metadata { get; }

    public JpegPicture Picture => picture;

    public bool UsesTypicalTables => picture.Tables.UsesTypicalTables;

    /// <summary>The offset after EOI, once <see cref="Run"/> has found no damage.</summary>
    public int End => at;

    public Damage? Run()
    {
        var data = file.Span;
        while (true)
        {
            var next = JpegMarker.Find(data, at);
            if (next < 0)
            {
                return StopShort();
            }

            if (CheckGapBefore(next) is { } misread)
            {
                return misread;
            }

            var marker = data[next + 1];
            if (marker == JpegMarker.Eoi)
            {
                at = next + JpegMarker.Size;
                return Finish();
            }

            var standsAlone = marker == JpegMarker.Tem || JpegMarker.IsRestart(marker);
            if (standsAlone)
            {
                at = next + JpegMarker.Size;
                continue;
            }

            if (!HoldsSegmentAt(next))
            {
                return StopInSegment(next);
            }

            var hadEveryComponent = picture.HasEveryComponent;
            if (ReadSegmentAt(next, marker) is { } damage)
            {
                return BlameZeros(next, hadEveryComponent, damage) ?? damage;
            }
        }
    }

    /// <summary>A segment that is malformed because a tail of zeros starts in it was cut.</summary>
    private Damage? BlameZeros(int offset, bool hadEveryComponent, Damage damage)
    {
        var end = Math.Max(offset + JpegSegment.HeaderSize, JpegSegment.DeclaredEnd(file.Span, offset));
        if (damage.Code != Codes.Corrupt || JpegZeroTail.Start(file.Span) >= end)
        {
            return null;
        }

        var cut = Cut(file.Span, "inside a segment");
        return hadEveryComponent ? cut with { Salvage = () => JpegSalvage.Close(file, offset) } : cut;
    }

    private Damage? CheckGapBefore(int next)
    {
        var isOnlyFill = !file.Span[at..next].ContainsAnyExcept(JpegMarker.Prefix);
        if (isOnlyFill)
        {
            return null;
        }

        if (followsScan)
        {
            return Corrupt($"it has more compressed data than the picture needs, at byte {Grouped(at)}");
        }

        hasJunk = true;
        strayBytes.Report(at, next);
        return null;
    }

    private bool HoldsSegmentAt(int offset) =>
        offset + JpegSegment.HeaderSize <= file.Length && JpegSegment.DeclaredEnd(file.Span, offset) <= file.Length;

    private Damage? ReadSegmentAt(int offset, int marker)
    {
        at = JpegSegment.DeclaredEnd(file.Span, offset);
        followsScan = false;

        var dataOffset = offset + JpegSegment.HeaderSize;
        if (at < dataOffset)
        {
            return Corrupt($"the segment at byte {Grouped(offset)} has no length");
        }

        return Read(new JpegSegment(marker, offset, file[dataOffset..at]));
    }

    private Damage? Read(JpegSegment segment)
    {
        if (JpegMarker.IsFrame(segment.Marker))
        {
            return picture.ReadFrame(segment);
        }

        var data = segment.Data.Span;
        switch (segment.Marker)
        {
            case JpegMarker.Dht:
                return picture.Tables.ReadHuffman(data) ? null : Corrupt("a Huffman table is malformed");
            case JpegMarker.Dqt:
                return picture.Tables.ReadQuantization(data) ? null : Corrupt("a quantization table is malformed");
            case JpegMarker.Dri when data.Length == sizeof(ushort):
                picture.RestartInterval = data.U16Be(0);
                return null;
            case JpegMarker.Sos:
                return ReadScan(segment);
            case JpegMarker.Dhp:
                return picture.ReadHierarchy(segment);
            case JpegMarker.Dnl:
            case JpegMarker.Dac:
            case JpegMarker.Exp when picture.IsHierarchical:
                return null;
            case JpegMarker.Com:
            case >= JpegMarker.App0 and <= JpegMarker.App15:
                Metadata.Read(segment);
                return null;
            default:
                var name = $"FF{segment.Marker:X2}";
                return Corrupt($"the marker {name} at byte {Grouped(segment.Offset)} is malformed or out of place");
        }
    }

    private Damage? ReadScan(JpegSegment header)
    {
        var damage = picture.ReadScan(header);
        at = picture.EndOfScan;
        followsScan = true;
        return damage;
    }

    private Damage? Finish()
    {
        if (!picture.HasEveryComponent)
        {
            return Corrupt(picture.Scans == 0 ? "it has no pixel data" : "a colour component has no scan");
        }

        // What looked like junk was then a segment whose marker is destroyed.
        if (hasJunk && (!picture.IsComplete || UsesTypicalTables))
        {
            return Corrupt("one of its segments is destroyed");
        }

        Metadata.CheckColourTransform(picture.Frame!.Components.Length);
        Metadata.CheckProfile(picture.Frame.Components.Length);
        return null;
    }

    private Damage? StopInSegment(int offset)
    {
        if (file.Span.EndsWith(JpegMarker.EndOfImage))
        {
            return Corrupt($"the segment at byte {Grouped(offset)} runs past the end");
        }

        return StopShort();
    }

    private Damage? StopShort()
    {
        var end = at;

        // An encoder may leave the end marker out. Only a cut leaves half a marker, and what it began is unknown.
        var endsInMarker = file.Span[^1] == JpegMarker.Prefix;
        var hasAllPixels = picture.IsComplete && !picture.EndsUnwalked && !picture.IsHierarchical;
        if (hasAllPixels && !endsInMarker)
        {
            var repair = new Edit(end, file.Length - end, JpegMarker.EndOfImage.ToArray());
            found.AddFlaw("The JPEG has all of its pixels, but no end marker.", repair);
            at = file.Length;
            return Finish();
        }

        var cut = Cut(file.Span, WhereItStops());
        if (!picture.HasEveryComponent || picture.EndsUnwalked)
        {
            return cut;
        }

        return cut with { Salvage = () => JpegSalvage.Close(file, end) };
    }

    private string WhereItStops()
    {
        if (picture.EndsUnwalked)
        {
            return "inside its compressed data";
        }

        if (picture.Scans == 0)
        {
            return "before its pixel data";
        }

        if (picture.IsComplete)
        {
            return "inside a marker";
        }

        return $"after {Count(picture.Scans, "scan")}, with more to come";
    }
}
