using ImageAssets.Formats;
using ImageAssets.Formats.Jpeg;

namespace ImageAssets.Tests.Checking;

public sealed class AProgressiveJpegStaysProgressive : IDisposable
{
    private static readonly CheckOptions Optimize = new() { Optimize = true };

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("-sample 1x1 -quality 100")]
    [InlineData("-sample 2x1")]
    [InlineData("-sample 2x2")]
    [InlineData("-sample 4x1")]
    [InlineData("-sample 2x2,2x1,1x2")]
    [InlineData("-sample 3x2 -grayscale")]
    [InlineData("-rgb")]
    [InlineData("-quality 3")]
    public void It_is_as_small_as_jpegtran_makes_it_and_has_the_same_pixels(string flags)
    {
        var source = Cjpeg([.. flags.Split(' '), "-progressive", "-restart", "1"]);

        var smaller = Optimised(source);

        var peers = Shell.Tool("jpegtran", "-optimize", "-progressive", source).Succeeds().Bytes;
        Assert.InRange(scratch.Read(smaller).Length, 0, peers.Length);
    }

    [Fact]
    public void So_does_one_of_four_inks()
    {
        var png = scratch.Write("a.png", Picture().As("png"));
        var inks = Shell.Tool("convert", png, "-colorspace", "CMYK", "jpg:-").Succeeds().Bytes;
        var loose = Shell.Tool("jpegtran", "-progressive", "-restart", "1", scratch.Write("inks.jpg", inks)).Succeeds().Bytes;

        Optimised(scratch.Write("a.jpg", loose));
    }

    [Fact]
    public void So_does_one_whose_mcu_has_more_than_ten_blocks()
    {
        var script = scratch.Write("scans", "0: 0-0,0,0; 1: 0-0,0,0; 2: 0-0,0,0; 0: 1-63,0,0; 1: 1-63,0,0; 2: 1-63,0,0;");

        Optimised(Cjpeg("-sample", "4x2,2x2,1x1", "-restart", "1B", "-scans", script));
    }

    [Fact]
    public void So_does_one_that_is_turned()
    {
        var source = Cjpeg("-progressive");

        var result = ImageChecker.Check(scratch.Read(source).WithOrientation(5), options: new CheckOptions { AutoOrient = true });

        var turned = scratch.Write("b.jpg", result.MendedBytes());
        var peers = Shell.Tool("jpegtran", "-perfect", "-transpose", source).Succeeds().Bytes;
        Assert.True(IsProgressive(turned));
        Assert.Equal(Djpeg(scratch.Write("c.jpg", peers)), Djpeg(turned));
    }

    [Fact]
    public void One_that_lacks_its_last_scans_is_left_alone_because_decoders_smooth_it()
    {
        var source = Cjpeg("-restart", "1B", "-scans", scratch.Write("scans", "0 1 2: 0-0,0,0; 0: 1-2,0,1;"));

        ImageChecker.CheckFile(source, Optimize).Is(CheckStatus.Sound);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(2, 63)]
    [InlineData(-7, 40)]
    public void A_run_of_ends_of_band_may_be_longer_than_one_code_can_count(short value, int last)
    {
        const int Blocks = 182;
        var plane = new JpegPlane(Id: 1, Horizontal: 1, Vertical: 1, Blocks, Blocks, [.. Enumerable.Repeat<ushort>(3, 64)]);
        for (var i = 0; i < Blocks * Blocks; i++)
        {
            plane.Block(i % Blocks, i / Blocks).Slice(1, last).Fill(value);
        }

        var picture = new JpegCoefficients(Blocks * 8, Blocks * 8, [plane]);

        var sequential = Djpeg(Write(picture));
        Assert.True(sequential.SequenceEqual(Djpeg(Write(picture with { IsProgressive = true }))));
    }

    [Fact]
    public void Components_with_one_identifier_are_written_in_one_scan()
    {
        var picture = JpegCoefficientReader.Open(scratch.Read(Cjpeg("-progressive")), new Inspection(new ImageLimits())).Read();

        var written = Write(picture with { Planes = [.. picture.Planes.Select(plane => plane with { Id = 1 })] });

        ImageChecker.CheckFile(written).Is(CheckStatus.Sound);
    }

    public void Dispose() => scratch.Dispose();

    private static bool IsProgressive(string path) => Peers.Exif(path, "-EncodingProcess")[0].Contains("Progressive");

    private static byte[] Djpeg(string path) => Shell.Tool("djpeg", path).Succeeds().Bytes;

    // Noise above gives every category of value, and the gradient below gives runs of empty blocks.
    private static RgbaImage Picture()
    {
        var picture = Art.Gradient(149, 101);
        Art.Noise(149, 30).Over(Art.White).Pixels.CopyTo(picture.Pixels);
        return picture;
    }

    private string Write(JpegCoefficients picture) =>
        scratch.Write("written.jpg", JpegCoefficientWriter.Write(picture, [], CancellationToken.None));

    private string Cjpeg(params string[] flags)
    {
        var bitmap = scratch.Write("a.bmp", Picture().ToBmp(24));
        return scratch.Write("a.jpg", Shell.Tool("cjpeg", [.. flags, bitmap]).Succeeds().Bytes);
    }

    private string Optimised(string source)
    {
        var smaller = scratch.Write("b.jpg", ImageChecker.CheckFile(source, Optimize).Is(CheckStatus.Mended).MendedBytes());
        Assert.True(IsProgressive(smaller));
        Assert.Equal(Djpeg(source), Djpeg(smaller));
        return smaller;
    }
}
