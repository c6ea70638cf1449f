using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Heif;

/// <summary>
/// AVIF and HEIC: checks the boxes and that every item and sample lies inside the file, and has the coded data walked.
/// </summary>
internal sealed class HeifFormat(ImageFormat format, string name, string mime, params string[] extensions)
    : FormatHandler(format, name, mime, extensions)
{
    private const int BrandSize = 4;
    private const int MostBytesSniffed = 1024;

    public override bool StripsOnlyGps => true;

    public override bool Matches(ReadOnlySpan<byte> data)
    {
        if (!data.HasAt(IsoBox.TypeOffset, "ftyp"u8))
        {
            return false;
        }

        var available = Math.Min(data.Length, MostBytesSniffed);
        var end = Math.Min(data.U32Be(IsoBox.SizeOffset), available);
        for (var at = IsoBox.HeaderSize; at + BrandSize <= end; at += BrandSize)
        {
            if (IsOwnBrand(data.FourCc(at)))
            {
                return true;
            }
        }

        return false;
    }

    public override Damage? Verify(ReadOnlyMemory<byte> file, Inspection found)
    {
        var boxes = IsoBox.All(file);
        if (boxes.Find(box => !box.IsWhole && box.IsEssential) is { } cut)
        {
            return Damage.Truncated(Name, file.Length, $"inside its {cut.Type} box");
        }

        boxes.RemoveAll(box => !box.IsWhole);
        var damage = VerifyImage(file, boxes, found);
        if (damage?.Code != Codes.Corrupt)
        {
            return damage;
        }

        var walk = new HeifDataWalk(file, Name, found.Cancellation);
        var endsInDescription = boxes is [.., { Type: "meta" or "moov" } last] && walk.ZerosStartBefore(last.End);
        return endsInDescription ? walk.ZeroTail("inside the boxes that describe its image") : damage;
    }

    public override void FindPositions(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        var end = IsoPositions.SearchFile(data, search);
        EmbeddedFiles.Search(data[end..], search);
    }

    /// <summary>Null if a track is malformed. A still image has none.</summary>
    private static List<HeifTrack>? ReadTracks(List<IsoBox> boxes)
    {
        var tracks = new List<HeifTrack>();
        if (boxes.Find(box => box.Type == "moov") is not { } moov)
        {
            return tracks;
        }

        foreach (var box in IsoBox.All(moov.Body))
        {
            if (box.Type != "trak")
            {
                continue;
            }

            if (HeifTrack.Read(box) is not { } track)
            {
                return null;
            }

            tracks.Add(track);
        }

        return tracks;
    }

    private static HeifSize? SizeOf(HeifItems? items, List<HeifTrack> tracks)
    {
        if (items?.PrimarySize is { } size)
        {
            return size;
        }

        return tracks.Count > 0 ? tracks[0].Size : null;
    }

    private static long EndOfImageData(HeifItems? items, List<HeifTrack> tracks)
    {
        long end = 0;
        foreach (var track in tracks)
        {
            end = Math.Max(end, track.Samples.End);
        }

        if (items is null)
        {
            return end;
        }

        foreach (var extent in items.Extents)
        {
            // A length of 0 means the rest of the file, which is at least a byte.
            var leastLength = Math.Max(1, extent.Length);
            end = Math.Max(end, extent.Offset + leastLength);
        }

        return end;
    }

    private static long CountFrames(List<HeifTrack> tracks)
    {
        long frames = 1;
        foreach (var track in tracks)
        {
            frames = Math.Max(frames, track.Samples.Count);
        }

        return frames;
    }

    private Damage? VerifyImage(ReadOnlyMemory<byte> file, List<IsoBox> boxes, Inspection found)
    {
        // A second ftyp box starts an appended video, whose offsets count from there.
        var own = boxes.TakeWhile((box, index) => index == 0 || box.Type != "ftyp").ToList();
        var items = HeifItems.Find(own);
        if (ReadTracks(own) is not { } tracks)
        {
            return Malformed();
        }

        var isOnlyHeader = items is null && tracks.Count == 0 && !boxes.Exists(box => box.Type == "mdat");
        if (isOnlyHeader)
        {
            return Damage.Truncated(Name, file.Length, "before it describes an image");
        }

        if (SizeOf(items, tracks) is not { } size)
        {
            return Malformed();
        }

        var end = Math.Max(boxes[^1].End, EndOfImageData(items, tracks));
        if (end > file.Length)
        {
            return Damage.Truncated(Name, file.Length, "before the end of its image data");
        }

        found.EndsAt(file.Span, (int)end, Name);
        var pastLimit = found.SetSize(size.Width, size.Height) ?? found.SetFrames(CountFrames(tracks));
        var stills = items?.Pictures(file) ?? [];
        var frames = tracks.SelectMany(track => track.Pictures());
        var walk = new HeifDataWalk(file[..(int)end], Name, found.Cancellation);
        return pastLimit ?? walk.Run(stills.Concat(frames));
    }

    private bool IsOwnBrand(string brand)
    {
        if (Format == ImageFormat.Avif)
        {
            return brand is "avif" or "avis";
        }

        return brand is "heic" or "heix" or "heim" or "heis" or "hevc" or "mif1" or "msf1";
    }

    private Damage Malformed() => Damage.Corrupt(Name, "the boxes that describe its image are missing or malformed");
}
