using System.Text;
using static ImageAssets.Tests.Fixtures.RawHeif;
using static ImageAssets.Tests.Fixtures.RawPng;

namespace ImageAssets.Tests.Fixtures;

/// <summary>MP4 files with no picture, each of which holds a position in its own way.</summary>
internal static class RawVideo
{
    public static string[] Names { get; } =
        ["xyz", "loci", "keys", "item list", "XMP_", "uuid", "cover", "camm 5", "camm 6", "gpmd", "mebx"];

    private static byte[] FileType => Box("ftyp", Text("mp42\0\0\0\0isom"));

    public static byte[] Make(string name, bool hasFix = true)
    {
        var point = Text(hasFix ? "+12.3456+065.4321/" : "+00.0000+000.0000/");
        var degrees = hasFix ? 12.3456 : 0;
        byte[] doubles = [.. BitConverter.GetBytes(degrees), .. BitConverter.GetBytes(degrees)];
        var fixedPoint = BigEndian((long)(degrees * 65536));
        var xmp = Text(Hideouts.Xmp(hasFix));
        return name switch
        {
            "xyz" => WithUserData(Box("©xyz", [0, (byte)point.Length, 0x15, 0xC7, .. point])),
            "loci" => WithUserData(FullBox("loci", [0x15, 0xC7, .. Text("a\0\0"), .. fixedPoint, .. fixedPoint, .. new byte[6]])),
            "keys" => [.. FileType, .. Box("moov", Box("meta", [.. Handler("mdta"), .. Keys(), .. List("\0\0\0\u0001", point)]))],
            "item list" => WithUserData(FullBox("meta", [.. Handler("mdir"), .. List("©xyz", point)])),
            "XMP_" => WithUserData(Box("XMP_", xmp)),
            "uuid" => [.. FileType, .. Box("uuid", [.. Convert.FromHexString("BE7ACFCB97A942E89C71999491E3AFAC"), .. xmp])],
            "cover" => WithUserData(FullBox("meta", [.. Handler("mdir"), .. List("covr", Hideouts.Photo(hasFix))])),
            "camm 5" => WithTrack(Box("camm", new byte[8]), [0, 0, 5, 0, .. doubles, .. new byte[8]]),
            "camm 6" => WithTrack(Box("camm", new byte[8]), [0, 0, 6, 0, .. new byte[12], .. doubles, .. new byte[28]]),
            "gpmd" => WithTrack(Box("gpmd", new byte[8]), Gpmf(fixedPoint)),
            "mebx" => WithTrack(Box("mebx", [.. new byte[8], .. TimedKeys()]), Box("\0\0\0\u0001", point)),
            _ => throw new ArgumentException($"No video is named '{name}'.", nameof(name)),
        };
    }

    /// <summary>A track with one sample, or with none, as where fragments list them.</summary>
    public static byte[] WithTrack(byte[] entry, byte[] sample)
    {
        var count = BigEndian(Math.Sign(sample.Length));
        var entries = FullBox("stsd", [.. BigEndian(1), .. entry]);
        var times = FullBox("stts", [.. count, .. BigEndian(1), .. BigEndian(1)]);
        var runs = FullBox("stsc", [.. count, .. BigEndian(1), .. BigEndian(1), .. BigEndian(1)]);
        var sizes = FullBox("stsz", [.. BigEndian(0), .. count, .. BigEndian(sample.Length)]);
        var offsets = FullBox("stco", [.. count, .. BigEndian(FileType.Length + Box("mdat", []).Length)]);
        var table = Box("stbl", [.. entries, .. times, .. runs, .. sizes, .. offsets]);
        var track = Box("trak", Box("mdia", [.. Handler("meta"), .. Box("minf", table)]));
        return [.. FileType, .. Box("mdat", sample), .. Box("moov", track)];
    }

    private static byte[] WithUserData(byte[] box) => [.. FileType, .. Box("moov", Box("udta", box))];

    private static byte[] Handler(string type) => FullBox("hdlr", [.. BigEndian(0), .. Text(type), .. new byte[13]]);

    private static byte[] Keys() =>
        FullBox("keys", [.. BigEndian(1), .. Box("mdta", Text("com.apple.quicktime.location.ISO6709"))]);

    private static byte[] TimedKeys()
    {
        var declaration = Box("keyd", Text("mdtacom.apple.quicktime.location.ISO6709"));
        var type = Box("dtyp", [.. BigEndian(0), .. BigEndian(1)]);
        return Box("keys", Box("\0\0\0\u0001", [.. declaration, .. type]));
    }

    private static byte[] List(string key, byte[] value) =>
        Box("ilst", Box(key, Box("data", [.. BigEndian(1), .. BigEndian(0), .. value])));

    private static byte[] Gpmf(byte[] coordinate)
    {
        byte[] fix = [.. Text("GPS5l"), 20, 0, 1, .. coordinate, .. coordinate, .. new byte[12]];
        byte[] stream = [.. Text("STRM\0"), 1, 0, (byte)fix.Length, .. fix];
        return [.. Text("DEVC\0"), 1, 0, (byte)stream.Length, .. stream];
    }

    private static byte[] Text(string text) => Encoding.Latin1.GetBytes(text);
}
