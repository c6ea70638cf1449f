using System.Text;

namespace ImageAssets.Tests.Fixtures;

/// <summary>JPEG segments, written and found byte by byte.</summary>
internal static class RawJpeg
{
    public const byte Sof0 = 0xC0;
    public const byte Dht = 0xC4;
    public const byte Sos = 0xDA;
    public const byte Dqt = 0xDB;
    public const byte App1 = 0xE1;

    private const int Short = 3;
    private const int Long = 4;

    public static byte[] Segment(byte marker, byte[] data) => [0xFF, marker, .. Word(data.Length + 2), .. data];

    public static int Find(this byte[] jpeg, byte marker, int from = 0) =>
        from + jpeg.AsSpan(from).IndexOf((byte[])[0xFF, marker]);

    public static byte[] WithSegment(this byte[] jpeg, byte[] segment)
    {
        var tables = jpeg.Find(Dqt);
        return [.. jpeg[..tables], .. segment, .. jpeg[tables..]];
    }

    public static byte[] WithOrientation(this byte[] jpeg, int orientation) => jpeg.WithSegment(Exif(orientation));

    /// <summary>EXIF for a picture of 64 by 32, whose width is a SHORT and whose height is a LONG.</summary>
    public static byte[] Exif(int orientation, byte[] thumbnail = null)
    {
        const int ExifDirectory = 38;
        const int ThumbnailDirectory = 68;
        const int Thumbnail = 98;
        var next = thumbnail is null ? 0 : ThumbnailDirectory;
        List<byte> data = [.. "Exif\0\0MM\0*"u8, .. RawPng.BigEndian(8)];
        data.AddRange(Directory(Entry(0x0112, Short, orientation), Entry(0x8769, Long, ExifDirectory), next));
        data.AddRange(Directory(Entry(0xA002, Short, 64), Entry(0xA003, Long, 32), next: 0));
        if (thumbnail is not null)
        {
            data.AddRange(Directory(Entry(0x0201, Long, Thumbnail), Entry(0x0202, Long, thumbnail.Length), next: 0));
            data.AddRange(thumbnail);
        }

        return Segment(App1, [.. data]);
    }

    public static byte[] Xmp(string attributes, string elements = "")
    {
        var packet = $"""
            <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
            <rdf:Description xmlns:tiff="http://ns.adobe.com/tiff/1.0/" xmlns:exif="http://ns.adobe.com/exif/1.0/"
            {attributes}>{elements}</rdf:Description></rdf:RDF></x:xmpmeta>
            """;
        return Segment(App1, [.. "http://ns.adobe.com/xap/1.0/\0"u8, .. Encoding.UTF8.GetBytes(packet)]);
    }

    private static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    private static byte[] Directory(byte[] first, byte[] second, int next) =>
        [.. Word(2), .. first, .. second, .. RawPng.BigEndian(next)];

    private static byte[] Entry(int tag, int type, int value) =>
        [.. Word(tag), .. Word(type), .. RawPng.BigEndian(1), .. RawPng.BigEndian(type == Short ? value << 16 : value)];
}
