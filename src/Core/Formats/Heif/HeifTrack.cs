namespace ImageAssets.Formats.Heif;

/// <summary>A track of an image sequence: its size, its samples, and their coding if it is one that is walked.</summary>
internal sealed record HeifTrack(HeifSize Size, HeifSampleTable Samples, HeifCoding? Coding)
{
    // The track header, tkhd, ends with the size, as two 16.16 numbers.
    private const int LeastHeaderSize = 84;
    private const int WidthFromEnd = 8;
    private const int HeightFromEnd = 4;

    // The sample description box, stsd, has a count and then entries. A visual entry's boxes follow its fields.
    private const int FirstEntryOffset = FullBoxHeader.Size + sizeof(uint);
    private const int VisualEntrySize = 78;

    /// <summary>Null if the sample table is missing or malformed.</summary>
    public static HeifTrack? Read(IsoBox trak)
    {
        var tkhd = trak.Child("tkhd");
        if (tkhd is null || tkhd.Body.Length < LeastHeaderSize)
        {
            return null;
        }

        var stbl = trak.Child("mdia")?.Child("minf")?.Child("stbl");
        if (stbl is null || HeifSampleTable.Read(stbl) is not { } samples)
        {
            return null;
        }

        var header = tkhd.Body.Span;
        var width = header.U16Be(header.Length - WidthFromEnd);
        var height = header.U16Be(header.Length - HeightFromEnd);
        return new HeifTrack(new HeifSize(width, height), samples, ReadCoding(stbl));
    }

    public static List<IsoBox> SampleEntries(IsoBox stbl) =>
        stbl.Child("stsd") is { } stsd ? IsoBox.All(stsd.Body, FirstEntryOffset) : [];

    public IEnumerable<HeifPicture> Pictures()
    {
        if (Coding is null)
        {
            return [];
        }

        return Samples.Extents().Select(sample => new HeifPicture($"frame {sample.Item}", Coding, [sample]));
    }

    // With several entries, the samples need not all be coded alike.
    private static HeifCoding? ReadCoding(IsoBox stbl)
    {
        if (SampleEntries(stbl) is not [var entry])
        {
            return null;
        }

        return HeifCoding.Of(entry.Type, entry.Child("hvcC", VisualEntrySize));
    }
}
