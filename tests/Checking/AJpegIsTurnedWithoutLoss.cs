using System.Text;
using ImageAssets.Formats.Jpeg;

namespace ImageAssets.Tests.Checking;

public sealed class AJpegIsTurnedWithoutLoss : IDisposable
{
    private const string Lossless = "The EXIF rotation is applied to the pixels, without loss.";
    private const string ScanForEach = "0;1;2;";
    private const int RightTop = 6;

    private static readonly CheckOptions AutoOrient = new() { AutoOrient = true };

    private static readonly Dictionary<int, string> FlagsOfOrientation = new()
    {
        [2] = "-flip horizontal",
        [3] = "-rotate 180",
        [4] = "-flip vertical",
        [5] = "-transpose",
        [6] = "-rotate 90",
        [7] = "-transverse",
        [8] = "-rotate 270",
    };

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("-sample 1x1 -quality 100")]
    [InlineData("-sample 2x1 -restart 2B")]
    [InlineData("-sample 2x2 -progressive")]
    [InlineData("-sample 1x2 -progressive -restart 1")]
    [InlineData("-sample 4x1 -optimize")]
    [InlineData("-sample 2x2,2x1,1x2")]
    [InlineData("-sample 3x2 -grayscale")]
    [InlineData("-rgb")]
    [InlineData("-quality 3")]
    public void It_is_turned_when_and_as_jpegtran_turns_it(string flags)
    {
        foreach (var (width, height) in new[] { (64, 32), (64, 21), (40, 32) })
        {
            var jpeg = Encode(flags, width, height);
            AgreesWithJpegtran(jpeg, judged: jpeg);
        }
    }

    [Fact]
    public void Inks_keep_their_meaning()
    {
        var source = scratch.Write("a.png", Art.Gradient(32, 16).As("png"));
        var jpeg = Shell.Tool("convert", source, "-colorspace", "CMYK", "jpg:-").Succeeds().Bytes;

        AgreesWithJpegtran(jpeg, judged: jpeg);
    }

    [Fact]
    public void An_mcu_of_more_than_ten_blocks_gets_a_scan_for_each_component()
    {
        var jpeg = Encode("-sample 4x2,2x2,1x1", script: ScanForEach);

        AgreesWithJpegtran(jpeg, judged: jpeg, "-scans", scratch["scans"]);
    }

    [Fact]
    public void A_progressive_image_may_stop_before_its_last_bits()
    {
        var jpeg = Encode("-quality 95", script: "0 1 2: 0-0,0,2; 0 1 2: 0-0,2,1; 0: 1-40,0,3; 0: 1-40,3,2; 2: 5-63,0,1;");

        AgreesWithJpegtran(jpeg, judged: jpeg);
    }

    [Fact]
    public void Missing_huffman_tables_are_the_typical_ones()
    {
        var jpeg = Encode("-quality 80");

        AgreesWithJpegtran([.. jpeg[..jpeg.Find(RawJpeg.Dht)], .. jpeg[jpeg.Find(RawJpeg.Sos)..]], judged: jpeg);
    }

    [Fact]
    public void A_component_keeps_its_quantization_table_when_a_later_scan_redefines_it()
    {
        const int TableSize = 64;
        const int ElementsInSegment = 5;
        const int TableOfSecondComponent = 15;
        const int TableOfThirdComponent = 18;
        var jpeg = Encode("-quality 60", script: ScanForEach);
        var chroma = jpeg.Find(RawJpeg.Dqt, jpeg.Find(RawJpeg.Dqt) + 1) + ElementsInSegment;
        var secondScan = jpeg.Find(RawJpeg.Sos, jpeg.Find(RawJpeg.Sos) + 1);
        var redefinition = RawJpeg.Segment(RawJpeg.Dqt, [0, .. jpeg.AsSpan(chroma, TableSize)]);
        byte[] redefined = [.. jpeg[..secondScan], .. redefinition, .. jpeg[secondScan..]];
        redefined[jpeg.Find(RawJpeg.Sof0) + TableOfSecondComponent] = 0;
        redefined[jpeg.Find(RawJpeg.Sof0) + TableOfThirdComponent] = 0;

        AgreesWithJpegtran(redefined, judged: jpeg);
    }

    [Fact]
    public void No_huffman_code_is_longer_than_sixteen_bits_however_rare_its_symbol()
    {
        var frequencies = new long[JpegTables.MostSymbols];
        for (var symbol = 0; symbol < frequencies.Length; symbol++)
        {
            frequencies[symbol] = 1L << Math.Min(symbol, 40);
        }

        var table = new JpegOptimalTable(frequencies);

        var bytes = table.ToBytes(JpegTables.AcClass, destination: 0);
        Assert.All(table.Lengths, length => Assert.InRange(length, 1, 16));
        Assert.True(new JpegHuffmanTable(bytes.AsSpan(1, 16), bytes.AsSpan(17)).IsValid);
    }

    [Fact]
    public void The_metadata_stays_and_describes_the_upright_picture()
    {
        var path = scratch.Write("a.jpg", Encode("-quality 80").WithOrientation(RightTop));
        string[] densities = ["-JFIF:XResolution=300", "-JFIF:YResolution=150", "-IFD0:XResolution=30", "-IFD0:YResolution=15"];
        var profile = $"-ICC_Profile<={scratch.Write("a.icc", RawProfile.DisplayP3)}";
        Shell.Tool("exiftool", [.. densities, profile, "-Comment=Hello", "-Artist=Me", "-XMP:Title=Sea", path]).Succeeds();

        var turned = Turn(scratch.Read(path));

        Assert.Equal(["1", "32", "64"], Peers.Exif(turned, "-n", "-Orientation", "-ExifImageWidth", "-ExifImageHeight"));
        Assert.Equal(["150", "300", "15", "30"], Peers.Exif(turned, [.. densities.Select(flag => flag.Split('=')[0])]));
        Assert.Equal(["Hello", "Me", "Sea"], Peers.Exif(turned, "-Comment", "-Artist", "-Title"));
        scratch.Read(turned).MustHold(RawProfile.DisplayP3);
    }

    [Theory]
    [InlineData("tiff:Orientation = '6' tiff:ImageWidth='64' tiff:ImageLength='32'", "")]
    [InlineData("tiff:ImageLength='32'", "<tiff:Orientation>6</tiff:Orientation><tiff:ImageWidth>64</tiff:ImageWidth>")]
    public void So_does_xmp(string attributes, string elements)
    {
        var turned = Turn(Encode("-quality 80").WithOrientation(RightTop).WithSegment(RawJpeg.Xmp(attributes, elements)));

        Assert.Equal(["1", "32", "64"], Peers.Exif(turned, "-n", "-XMP:Orientation", "-XMP:ImageWidth", "-XMP:ImageHeight"));
    }

    [Fact]
    public void A_thumbnail_is_turned_too_or_else_removed()
    {
        var jpeg = Encode("-quality 80");
        var fitting = Encode("-sample 2x1", width: 16, height: 8);
        var odd = Encode("-sample 2x2", width: 16, height: 8);
        var expected = Shell.Tool("jpegtran", "-rotate", "90", scratch.Write("small.jpg", fitting)).Succeeds().Bytes;

        var turned = Turn(jpeg.WithSegment(RawJpeg.Exif(RightTop, fitting)));
        Assert.Equal(Decode(expected), Decode(Shell.Tool("exiftool", "-b", "-ThumbnailImage", turned).Succeeds().Bytes));

        var without = Turn(jpeg.WithSegment(RawJpeg.Exif(RightTop, odd)));
        Assert.Equal(["1"], Peers.Exif(without, "-n", "-Orientation", "-ThumbnailLength"));
        scratch.Read(without).MustLack(odd);
    }

    [Fact]
    public void A_position_does_not_ship()
    {
        var photo = Art.Photo(Art.Gradient(), RightTop, hasGps: true, dpi: 300);

        var result = ImageChecker.Check(photo, options: AutoOrient).Is(CheckStatus.Mended);

        Assert.Equal([$"{Lossless} The metadata is removed, because of a GPS position."], result.Changes);
        var turned = scratch.Write("b.jpg", result.MendedBytes());
        Assert.Equal(["300"], Peers.Exif(turned, "-XResolution", "-GPSLatitude", "-Orientation"));
    }

    [Fact]
    public void Quality_counts_only_where_it_keeps_the_image_within_its_budget()
    {
        var jpeg = Encode("-quality 100").WithOrientation(RightTop);
        var lossless = ImageChecker.Check(jpeg, options: AutoOrient).MendedBytes();
        var options = AutoOrient with { Quality = 30, MaxBytes = lossless.Length };

        var within = ImageChecker.Check(jpeg, options: options);
        var over = ImageChecker.Check(jpeg, options: options with { MaxBytes = lossless.Length - 1 });

        Assert.Equal(lossless, within.MendedBytes());
        Assert.Matches("encoded again.*over its budget", Assert.Single(over.Is(CheckStatus.Mended).Changes));
    }

    [Fact]
    public void What_cannot_be_turned_or_decoded_stays_with_its_warning()
    {
        var arithmetic = Encode("-arithmetic").WithOrientation(RightTop);
        byte[] withTrailer = [.. Art.Photo(Art.Gradient(), RightTop), .. JpegEndings.SamsungTrailer([1, 2, 3])];

        ImageChecker.Check(arithmetic, options: AutoOrient).Is(CheckStatus.Flawed, Codes.RareEncoding, Codes.ExifRotation);
        ImageChecker.Check(withTrailer, options: AutoOrient).Is(CheckStatus.Flawed, Codes.ExifRotation);
    }

    [Fact]
    public void The_limit_on_pixels_holds()
    {
        var options = AutoOrient with { Limits = new ImageLimits { Pixels = 100 } };

        ImageChecker.Check(Art.Photo(Art.Gradient(), RightTop), options: options).Is(CheckStatus.Failed, Codes.PastLimit);
    }

    public void Dispose() => scratch.Dispose();

    private void AgreesWithJpegtran(byte[] jpeg, byte[] judged, params string[] moreFlags)
    {
        var path = scratch.Write("judged.jpg", judged);
        foreach (var (orientation, flags) in FlagsOfOrientation)
        {
            var theirs = Shell.Tool("jpegtran", ["-perfect", .. flags.Split(' '), .. moreFlags, path]).Bytes;
            var ours = ImageChecker.Check(jpeg.WithOrientation(orientation), options: AutoOrient).Is(CheckStatus.Mended);
            if (theirs.Length == 0)
            {
                Assert.Matches("encoded again.*is no multiple of", Assert.Single(ours.Changes));
                continue;
            }

            Assert.Equal([Lossless], ours.Changes);
            Assert.Equal(Decode(theirs), Decode(ours.MendedBytes()));

            // ConvertTo decodes the turned file, whose sampling may be one that no camera writes.
            var converted = RgbaImage.Decode(ours.MendedBytes()).Visible();
            var expected = RgbaImage.Decode(judged.WithOrientation(orientation)).Visible();
            Assert.InRange(Peers.MeanDifference(expected, converted), 0, 1);
        }
    }

    private string Turn(byte[] jpeg)
    {
        var result = ImageChecker.Check(jpeg, options: AutoOrient).Is(CheckStatus.Mended);
        Assert.Equal([Lossless], result.Changes);
        return scratch.Write("turned.jpg", result.MendedBytes());
    }

    private byte[] Decode(byte[] jpeg) => Shell.Tool("djpeg", scratch.Write("decoded.jpg", jpeg)).Succeeds().Bytes;

    private byte[] Encode(string flags, int width = 64, int height = 32, string script = null)
    {
        var samples = new byte[width * height * 3];
        new Random(1).NextBytes(samples);

        // A flat part gives runs of empty blocks.
        samples.AsSpan(samples.Length * 2 / 3).Fill(200);
        var source = scratch.Write("a.ppm", [.. Encoding.ASCII.GetBytes($"P6 {width} {height} 255\n"), .. samples]);
        List<string> arguments = [.. flags.Split(' ')];
        if (script is not null)
        {
            arguments.AddRange(["-scans", scratch.Write("scans", script)]);
        }

        return Shell.Tool("cjpeg", [.. arguments, source]).Succeeds().Bytes;
    }
}
