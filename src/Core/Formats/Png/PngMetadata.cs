using System.IO.Compression;
using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Png;

/// <summary>The ancillary chunks that say something about the image: density, profile, EXIF and text.</summary>
internal static class PngMetadata
{
    private const double InchesPerMetre = 1 / 0.0254;
    private const int MostInflatedBytes = 16 << 20;
    private const int UprightOrientation = 1;

    // The pHYs chunk.
    private const int PixelsPerUnitXOffset = 0;
    private const int PixelsPerUnitYOffset = 4;
    private const int UnitOffset = 8;
    private const int PhysSize = 9;
    private const byte UnitIsMetre = 1;

    /// <summary>Whether the chunk is known to play no part in how the picture looks.</summary>
    public static bool IsHarmless(string type) =>
        IsPrivate(type) || type is "IEND" or "pHYs" or "bKGD" or "sBIT" or "hIST" or "sPLT" or "sRGB" or "iDOT";

    public static void Read(string type, ReadOnlyMemory<byte> data, Inspection found)
    {
        found.MetadataBytes += IsPrivate(type) ? PngChunk.Overhead + data.Length : 0;
        switch (type)
        {
            case "pHYs":
                ReadDensity(data.Span, found);
                break;
            case "iCCP":
                found.ReadProfile ??= () => InflateProfile(data);
                break;
            case "eXIf":
                Exif.Read(data, found);
                break;
        }
    }

    /// <summary>
    /// The data of an iCCP chunk: a name, a zero, the method, and a zlib stream. Null if that is invalid.
    /// </summary>
    public static byte[]? InflateProfile(ReadOnlyMemory<byte> data) => InflateProfile(data, out _);

    public static byte[]? InflateProfile(ReadOnlyMemory<byte> data, out bool isTooLarge)
    {
        isTooLarge = false;
        var nameLength = data.Span.IndexOf((byte)0);
        var methodOffset = nameLength + 1;
        if (nameLength < 0 || methodOffset >= data.Length)
        {
            return null;
        }

        var compressed = data[(methodOffset + 1)..];
        try
        {
            using var inflated = new ZLibStream(compressed.AsStream(), CompressionMode.Decompress);
            var profile = Files.FileContent.ReadAtMost(inflated, MostInflatedBytes);
            isTooLarge = profile is null;
            return profile;
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            return null;
        }
    }

    public static byte[] Strip(ReadOnlyMemory<byte> file, int orientation)
    {
        var edits = Removals(file, IsPrivate);
        if (orientation != UprightOrientation)
        {
            var exif = PngChunk.Create("eXIf", Exif.WithOrientationOnly(orientation));
            edits.Add(InsertAfterHeader(file, exif));
        }

        return Edit.Apply(file.Span, edits);
    }

    public static byte[] WithDensity(ReadOnlyMemory<byte> file, int dpi)
    {
        var perMetre = Bytes.Be32((long)Math.Round(dpi * InchesPerMetre));
        var density = PngChunk.Create("pHYs", [.. perMetre, .. perMetre, UnitIsMetre]);

        var edits = Removals(file, type => type == "pHYs");
        edits.Add(InsertAfterHeader(file, density));
        return Edit.Apply(file.Span, edits);
    }

    /// <summary>Gives a PNG that was encoded again the chunks that say what the original's samples mean.</summary>
    public static byte[] WithColourSpaceOf(ReadOnlyMemory<byte> original, byte[] encoded)
    {
        using var colourChunks = new MemoryStream();
        foreach (var chunk in PngChunk.All(original))
        {
            if (chunk.Type is "gAMA" or "cHRM" or "sRGB" or "cICP")
            {
                colourChunks.Write(chunk.Rebuild(original));
            }
        }

        var insertion = InsertAfterHeader(encoded, colourChunks.ToArray());
        return Edit.Apply(encoded, [insertion]);
    }

    private static bool IsPrivate(string type) =>
        type is "eXIf" or "exIf" or "tEXt" or "zTXt" or "iTXt" or "tIME" or "caBX" || IsEditorsOwn(type);

    // The layers and previews of Fireworks, and the properties that Microsoft's and ImageMagick's tools store.
    private static bool IsEditorsOwn(string type) =>
        type is "mkBF" or "mkBS" or "mkBT" or "mkTS" or "prVW" or "cpIp" or "cmOD" or "meTa" or "vpAg" or "caNv";

    private static void ReadDensity(ReadOnlySpan<byte> data, Inspection found)
    {
        if (data.Length != PhysSize || data[UnitOffset] != UnitIsMetre)
        {
            return;
        }

        var dpiX = data.U32Be(PixelsPerUnitXOffset) / InchesPerMetre;
        var dpiY = data.U32Be(PixelsPerUnitYOffset) / InchesPerMetre;
        found.Density = (dpiX, dpiY);
    }

    private static List<Edit> Removals(ReadOnlyMemory<byte> file, Func<string, bool> isUnwanted)
    {
        var removals = new List<Edit>();
        foreach (var chunk in PngChunk.All(file))
        {
            if (isUnwanted(chunk.Type))
            {
                removals.Add(chunk.Removal());
            }
        }

        return removals;
    }

    private static Edit InsertAfterHeader(ReadOnlyMemory<byte> file, byte[] chunks)
    {
        var header = PngChunk.First(file, "IHDR");
        return Edit.Insert(header.End, chunks);
    }
}
