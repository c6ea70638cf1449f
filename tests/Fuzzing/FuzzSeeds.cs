using System.Text;
using ImageAssets.Formats;
using ImageAssets.Formats.Tiff;

namespace ImageAssets.Tests.Fuzzing;

/// <summary>For each parser, the files to start from: our own fixtures, and the public corpus where it is there.</summary>
internal static class FuzzSeeds
{
    private const int LargestSeed = 48 * 1024;

    private const string Theme = """
        [Icon Theme]
        Inherits=a,b
        Directories=16x16/apps,big
        [16x16/apps]
        Size=16
        Scale=2
        Threshold=2
        [big]
        Size=48
        Type=Scalable
        MinSize=8
        MaxSize=512

        """;

    public static string[] Parsers { get; } =
    [
        "png", "jpeg", "gif", "webp", "bmp", "ico", "icns", "tiff", "heif", "svg", "base64", "resx", "pe", "ne", "theme", "icc",
        "imagelist", "jpeg-turn", "positions", "video", "markup",
    ];

    public static byte[][] All(string parser) => [.. Own(parser), .. Public(parser)];

    public static byte[][] Own(string parser) => parser switch
    {
        "png" => [Art.Png(), RawPng.Animated()],
        "jpeg" => [Art.Jpeg(), Art.Photo(Art.Gradient(), orientation: 6, hasGps: true), .. JpegEndings.Seeds()],
        "gif" => [Art.Animation()],
        "webp" => [Art.Disc(24, Art.Red).As("webp"), Art.Disc(24, Art.Red).As("lossy.webp"), AnimatedWebP()],
        "bmp" => [Art.Gradient().As("bmp")],
        "ico" => [Art.Gradient().As("ico"), Cursor()],
        "icns" => [Icns()],
        "tiff" => [Art.Gradient(8, 8).As("tif"), .. CompressedTiffs()],
        "heif" => [RawHeif.Heic(hasGps: true), RawHeif.Avif(), RawHeif.Sequence()],
        "svg" => [Art.Svg("""<script>a()</script><a href="javascript:b()" onclick="c()"><text>d</text></a>""")],
        "base64" => Base64Forms(),
        "resx" => [Resx(), Text(Containers.Resx(Containers.Linked("a", "a.png", Containers.IconType)))],
        "imagelist" => [Containers.ImageListData(), Containers.ImageListStream(Containers.ImageListData())],
        "pe" => [PortableExecutable()],
        "ne" => [Containers.NewExecutable("APP", IconEntry.FromImage(Art.Gradient(4, 4), 24))],
        "theme" => [Text(Theme)],
        "icc" => Profiles(),
        "markup" => MarkupTarget.Seeds(),
        "jpeg-turn" => TurnTarget.Seeds(),
        "positions" => [.. Hideouts.Names.Select(name => Hideouts.Make(name))],
        "video" => [.. RawVideo.Names.Select(name => Hideouts.MotionPhoto(RawVideo.Make(name)))],
        _ => throw new ArgumentException($"No parser is named '{parser}'.", nameof(parser)),
    };

    private static byte[][] Public(string parser) => parser switch
    {
        "png" or "jpeg" or "gif" or "webp" or "bmp" or "tiff" => Corpus(parser, "*"),
        "ico" => [.. Corpus("ico", "*.ico"), .. Corpus("ico", "*.cur")],
        "icns" => Corpus("ico", "*.icns"),
        "heif" => Corpus("avif", "*"),
        "svg" => Corpus("apps", "*.svg"),
        "jpeg-turn" => Corpus("jpeg", "*"),
        _ => [],
    };

    private static byte[][] Corpus(string folder, string pattern)
    {
        if (!Checkout.HasCorpus)
        {
            return [];
        }

        var paths = Directory.GetFiles(Checkout.Corpus(folder), pattern, SearchOption.AllDirectories);
        return [.. paths.Where(IsSmallImage).Order(StringComparer.Ordinal).Select(File.ReadAllBytes)];
    }

    private static bool IsSmallImage(string path) =>
        KnownFormats.IsImageName(path) && new FileInfo(path).Length is > 0 and <= LargestSeed;

    private static byte[] AnimatedWebP() =>
        RawWebP.Animated(24, Art.Noise(24, 24).As("lossy.webp"), Art.Gradient(24, 24).As("webp"));

    private static byte[][] Profiles() =>
    [
        RawProfile.DisplayP3, RawProfile.LinearGrey,
        RawProfile.Table("mft1"), RawProfile.Table("mft2"), RawProfile.Table("mAB Lab"), RawProfile.Table("mAB XYZ"),
    ];

    private static byte[][] CompressedTiffs() =>
    [
        RawTiff.Grey(TiffCoding.Lzw),
        RawTiff.Grey(TiffCoding.Lzw, RawTiff.Lzw(RawTiff.RowsInLastStrip, isOldStyle: true)),
        RawTiff.Grey(TiffCoding.Deflate),
        RawTiff.Grey(TiffCoding.PackBits),
    ];

    private static byte[] Cursor() => new IconBuilder().Add(Art.Gradient(), 8, 4, hotspot: new Hotspot(3, 5)).Build().ToBytes();

    private static byte[] Icns()
    {
        using var scratch = new Scratch();
        var source = scratch.Write("a.png", Art.Png(32));
        var result = IconGenerator.Generate([source], new IconOptions { Formats = IconFormats.Icns });
        return result.Files[0].Data.ToArray();
    }

    private static byte[][] Base64Forms() =>
    [
        Text($"data:image/png;base64,{Convert.ToBase64String(Art.Png(8))}"),
        Text(Convert.ToBase64String(Art.Jpeg(8), Base64FormattingOptions.InsertLineBreaks)),
        Text("data:image/svg+xml,%3Csvg/%3E"),
    ];

    private static byte[] Resx()
    {
        var flawed = RawPng.Grey(2, 2).WithScript();
        var link = Containers.Linked("a", "\"a;b.png\"");
        var list = Containers.Binary("d", Convert.ToBase64String(Containers.ImageListStream(flawed)));
        return Text(Containers.Resx(link, Containers.Held("b", flawed), Containers.Serialised("c", flawed), list));
    }

    private static byte[] PortableExecutable()
    {
        var icon = new IconBuilder().Add(Art.Gradient(), 4, 1).Add(Art.Gradient(), 2).Build();
        return Containers.PortableExecutable(icon);
    }

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text);
}
