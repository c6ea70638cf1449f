using System.Text;
using ImageAssets.Formats.Gif;
using ImageAssets.Formats.Icns;
using static ImageAssets.Tests.Fixtures.RawPng;

namespace ImageAssets.Tests.Fixtures;

/// <summary>Images that each hold a position in one place. With no fix, the same place holds zeros.</summary>
internal static class Hideouts
{
    private const int App0 = 0xE0;
    private const int App1 = 0xE1;
    private const int App2 = 0xE2;
    private const int App13 = 0xED;
    private const int Comment = 0xFE;

    private const int GpsInfo = 34853;
    private const int SubIfds = 330;

    private const string XmpIdentifier = "http://ns.adobe.com/xap/1.0/\0";

    private static readonly Dictionary<string, Func<bool, byte[]>> Makers = new()
    {
        ["thumbnail.jpg"] = fix => Jpeg(Segment(App1, [.. Text("Exif\0\0"), .. ExifWithThumbnail(Photo(fix))])),
        ["second directory.jpg"] = fix => Jpeg(Segment(App1, [.. Text("Exif\0\0"), .. Tiff(fix, inSubIfd: false)])),
        ["jfxx.jpg"] = fix => Jpeg(Segment(App0, [.. Text("JFXX\0\u0010"), .. Photo(fix)])),
        ["photoshop.jpg"] = fix => Jpeg(Photoshop(Exif(fix))),
        ["comment.jpg"] = fix => Jpeg(Segment(Comment, Text(Xmp(fix)))),
        ["preview.jpg"] = fix => WithCompanion(Segment(App2, Photo(fix)), Art.Jpeg(8)),
        ["further image.jpg"] = fix => WithCompanion([], Jpeg(XmpSegment(Xmp(fix)))),
        ["extended xmp.jpg"] = fix => WithCompanion(ExtendedXmp(Xmp(fix)), Art.Jpeg(8)),
        ["original.jpg"] = fix => WithCompanion(ExtendedXmp(Packet($"GImage:Data='{Base64(Photo(fix))}'", "")), Art.Jpeg(8)),
        ["drone.jpg"] = fix => WithCompanion(XmpSegment(Packet($"dji:GpsLongtitude = '+{Degrees(fix)}'", "")), Art.Jpeg(8)),
        ["trailer image.jpg"] = fix => WithTrailer(Photo(fix)),
        ["trailer video.jpg"] = fix => WithTrailer(RawVideo.Make("gpmd", fix)),
        ["trailer text.jpg"] = fix => WithTrailer(Text($$"""{"latitude":{{Degrees(fix)}}}""")),
        ["trailer png.jpg"] = fix => WithTrailer(CompressedXmpPng(fix)),
        ["compressed xmp.png"] = CompressedXmpPng,
        ["raw exif.png"] = fix => Png(Chunk("zTXt", [.. Text("Raw profile type APP1\0\0"), .. Zlib(RawProfile(Exif(fix)))])),
        ["raw xmp.png"] = fix => Png(Chunk("tEXt", [.. Text("Raw profile type xmp\0"), .. RawProfile(Text(Xmp(fix)))])),
        ["key.png"] = fix => Png(Chunk("tEXt", Text($"exif:GPSLatitude\0{(fix ? 12 : 0)}/1, 0/1, 0/1"))),
        ["late exif.png"] = fix => Png(Chunk("eXIf", Exif(fix))),
        ["private chunk.png"] = fix => Png(Chunk("prVw", Photo(fix))),
        ["xmp.webp"] = fix => WebP("XMP ", Encoding.Unicode.GetBytes(Xmp(fix))),
        ["private chunk.webp"] = fix => WebP("PSAI", Exif(fix)),
        ["extension.gif"] = fix => Gif([.. new byte[200], .. Exif(fix)]),
        ["second page.tif"] = fix => Tiff(fix, inSubIfd: false),
        ["sub-directory.tif"] = fix => Tiff(fix, inSubIfd: true),
        ["exif item.avif"] = fix => RawHeif.WithItem("Exif", "", [.. BigEndian(0), .. Exif(fix)]),
        ["xmp item.avif"] = fix => RawHeif.WithItem("mime", "application/rdf+xml\0", Text(Xmp(fix))),
        ["utf-16.avif"] = fix => RawHeif.WithItem("mime", "application/rdf+xml\0", Encoding.BigEndianUnicode.GetBytes(Xmp(fix))),
        ["motion.heic"] = fix => [.. RawHeif.Heic(), .. RawHeif.Box("mpvd", RawVideo.Make("camm 5", fix))],
        ["appended video.heic"] = fix => [.. RawHeif.Heic(), .. RawVideo.Make("mebx", fix)],
        ["entry.ico"] = fix => Ico(CompressedXmpPng(fix)),
        ["element.icns"] = fix => IcnsElement.Create("icns", IcnsElement.Create("icp4", Png(Chunk("eXIf", Exif(fix))))),
        ["metadata.svg"] = fix => Art.Svg($"<metadata>{Xmp(fix)}</metadata>"),
        ["data uri.svg"] = fix => Art.Svg($"""<image href="data:image/jpeg;base64,{Base64(Photo(fix))}"/>"""),
    };

    public static IEnumerable<string> Names => Makers.Keys;

    /// <summary>The numerator of the latitude in EXIF.</summary>
    public static byte[] ExifLatitude => BigEndian(123_456);

    public static byte[] Make(string name, bool hasFix = true) => Makers[name](hasFix);

    public static byte[] Photo(bool hasFix) => Jpeg(Segment(App1, [.. Text("Exif\0\0"), .. Exif(hasFix)]));

    public static byte[] MotionPhoto(byte[] video) =>
        [.. Jpeg(XmpSegment(Packet($"GCamera:MicroVideoOffset='{video.Length}'", ""))), .. video];

    public static string Xmp(bool hasFix) => Packet("", $"<e:GPSLatitude xml:lang='x'>{Degrees(hasFix)}N</e:GPSLatitude>");

    /// <summary>EXIF whose GPS directory has this many fields, which all have the same block as their values.</summary>
    public static byte[] Exif(bool hasFix, int fields = 1, int values = 3)
    {
        const int GpsOffset = 26;
        var valuesOffset = GpsOffset + Directory(0, []).Length + (fields * Entry(0, 0, 0, 0).Length);
        var gps = Directory(0, [.. Enumerable.Repeat(Entry(2, 5, values, valuesOffset), fields)]);
        var first = Directory(0, Entry(GpsInfo, 4, 1, GpsOffset));
        return [.. Header(), .. first, .. gps, .. Latitude(hasFix), .. new byte[values * 8]];
    }

    private static string Degrees(bool hasFix) => hasFix ? "12.3456" : "0.0";

    private static byte[] Latitude(bool hasFix) =>
        [.. hasFix ? ExifLatitude : BigEndian(0), .. BigEndian(10_000), .. BigEndian(0), .. BigEndian(1), .. new byte[7], 1];

    private static string Packet(string attributes, string elements) => $"""
        <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
        <rdf:Description xmlns:e="http://ns.adobe.com/exif/1.0/" xmlns:dji="http://www.dji.com/drone-dji/1.0/"
        xmlns:GCamera="http://ns.google.com/photos/1.0/camera/" xmlns:GImage="http://ns.google.com/photos/1.0/image/"
        {attributes}>{elements}</rdf:Description></rdf:RDF></x:xmpmeta>
        """;

    private static byte[] Jpeg(byte[] segments) => [.. Art.Jpeg(8)[..2], .. segments, .. Art.Jpeg(8)[2..]];

    // With a further image, segments are blanked and not removed.
    private static byte[] WithCompanion(byte[] segments, byte[] image) =>
        [.. Jpeg([.. XmpSegment(Packet("", "<!-- Container:Directory -->")), .. segments]), .. image];

    private static byte[] WithTrailer(byte[] block) => [.. Art.Jpeg(8), .. JpegEndings.SamsungTrailer(block)];

    private static byte[] Segment(int marker, byte[] data) => [0xFF, (byte)marker, .. Word(data.Length + 2), .. data];

    private static byte[] XmpSegment(string packet) => Segment(App1, Text(XmpIdentifier + packet));

    // The pieces are too short for a name, and are stored last first.
    private static byte[] ExtendedXmp(string packet)
    {
        const int PieceSize = 10;
        var digest = new string('A', 32);
        byte[] header = [.. Text($"http://ns.adobe.com/xmp/extension/\0{digest}"), .. BigEndian(packet.Length)];
        var pieces = Text(packet).Chunk(PieceSize)
            .Select((piece, i) => Segment(App1, [.. header, .. BigEndian(i * PieceSize), .. piece]));
        var note = Packet($"xmlns:xmpNote='http://ns.adobe.com/xmp/note/' xmpNote:HasExtendedXMP='{digest}'", "");
        return [.. XmpSegment(note), .. pieces.Reverse().SelectMany(piece => piece)];
    }

    private static byte[] Photoshop(byte[] exif)
    {
        byte[] resource = [.. Text("8BIM"), .. Word(0x0422), .. Word(0), .. BigEndian(exif.Length), .. exif];
        return [.. resource.Chunk(40).SelectMany(piece => Segment(App13, [.. Text("Photoshop 3.0\0"), .. piece]))];
    }

    private static byte[] ExifWithThumbnail(byte[] thumbnail) =>
    [
        .. Header(),
        .. Directory(next: 26, Entry(274, 3, 1, 1 << 16)),
        .. Directory(next: 0, Entry(513, 4, 1, 56), Entry(514, 4, 1, thumbnail.Length)),
        .. thumbnail,
    ];

    // Two pages of one pixel, of which the second has the position.
    private static byte[] Tiff(bool hasFix, bool inSubIfd)
    {
        const int PageSize = 2 + (8 * 12) + 4;
        const int Second = 8 + PageSize;
        const int Gps = Second + PageSize;
        const int Values = Gps + 18;
        const int Pixel = Values + 24;
        byte[][] fields =
        [
            Entry(256, 4, 1, 1), Entry(257, 4, 1, 1), Entry(258, 3, 1, 8 << 16), Entry(262, 3, 1, 1 << 16),
            Entry(273, 4, 1, Pixel), Entry(278, 4, 1, 1), Entry(279, 4, 1, 1),
        ];
        var first = inSubIfd
            ? Directory(next: 0, [.. fields, Entry(SubIfds, 4, 1, Second)])
            : Directory(next: Second, [.. fields, Entry(296, 3, 1, 1 << 16)]);
        var second = Directory(next: 0, [.. fields, Entry(GpsInfo, 4, 1, Gps)]);
        return [.. Header(), .. first, .. second, .. Directory(next: 0, Entry(2, 5, 3, Values)), .. Latitude(hasFix), 0x55];
    }

    private static byte[] Header() => [.. Text("MM\0*"), .. BigEndian(8)];

    private static byte[] Directory(int next, params byte[][] entries) =>
        [.. Word(entries.Length), .. entries.SelectMany(entry => entry), .. BigEndian(next)];

    private static byte[] Entry(int tag, int type, int count, int value) =>
        [.. Word(tag), .. Word(type), .. BigEndian(count), .. BigEndian(value)];

    private static byte[] Png(byte[] chunk) => [.. Grey(16, 16)[..^End.Length], .. chunk, .. End];

    private static byte[] CompressedXmpPng(bool hasFix) =>
        Png(Chunk("iTXt", [.. Text("XML:com.adobe.xmp\0\u0001\0\0\0"), .. Zlib(Text(Xmp(hasFix)))]));

    private static byte[] RawProfile(byte[] data) => Text($"\nname\n{data.Length,8}\n{Convert.ToHexString(data)}\n");

    private static byte[] WebP(string type, byte[] data)
    {
        byte[] content = [.. Art.Gradient(8, 8).As("webp")[8..], .. Text(type), .. BitConverter.GetBytes(data.Length), .. data];
        return [.. Text("RIFF"), .. BitConverter.GetBytes(content.Length), .. content];
    }

    private static byte[] Gif(List<byte> data) =>
        [.. Art.Gradient(8, 8).As("gif")[..^1], 0x21, 0xFF, 11, .. Text("MGK8BIM0000"), .. GifBlocks.ToSubBlocks(data), 0x3B];

    private static byte[] Ico(byte[] png) =>
        [0, 0, 1, 0, 1, 0, 16, 16, 0, 0, 1, 0, 32, 0, .. BitConverter.GetBytes(png.Length), .. BitConverter.GetBytes(22), .. png];

    private static string Base64(byte[] data) =>
        Convert.ToBase64String(data, Base64FormattingOptions.InsertLineBreaks).ReplaceLineEndings("&#xA;");

    private static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    private static byte[] Text(string text) => Encoding.Latin1.GetBytes(text);
}
