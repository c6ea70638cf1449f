using System.Security.Cryptography;
using ImageAssets.Formats;
using ImageAssets.Formats.Jpeg;

namespace ImageAssets.Tests.Checking;

public sealed class AJpegIsEncodedInItsStyle : IDisposable
{
    private static readonly RgbaImage Picture = Art.Gradient(75, 43);

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(5, "2x2")]
    [InlineData(33, "2x2")]
    [InlineData(89, "2x2")]
    [InlineData(90, "1x1")]
    [InlineData(99, "1x1")]
    public void A_quality_means_what_it_means_to_cjpeg(int quality, string sampling)
    {
        var style = JpegStyle.OfQuality(quality);

        Assert.Equal(Describe(Cjpeg($"-baseline -quality {quality} -sample {sampling}")), Describe(Encode(Picture, style)));
        Assert.Equal(quality, style.Quality);
    }

    [Theory]
    [InlineData("-quality 60")]
    [InlineData("-quality 85,40 -sample 2x1 -progressive")]
    [InlineData("-quality 97 -sample 1x2")]
    [InlineData("-sample 4x1")]
    [InlineData("-sample 1x1 -progressive")]
    [InlineData("-grayscale")]
    [InlineData("-grayscale -progressive")]
    public void A_source_is_followed_as_faithfully_as_cjpeg_encodes(string flags)
    {
        var source = Cjpeg(flags);

        var ours = Encode(Picture, StyleOf(source));

        Assert.Equal(Describe(source), Describe(ours));
        Assert.InRange(ErrorOf(ours, Picture), 0, ErrorOf(source, Picture) + 0.25);
        ImageChecker.Check(ours).Is(CheckStatus.Sound);
    }

    [Theory]
    [InlineData("-quality 3", "-quality 3 -baseline")]
    [InlineData("-quality 70 -rgb", "-quality 70,70 -qslots 0,0,0 -sample 1x1")]
    [InlineData("-quality 70 -arithmetic", "-quality 70")]
    [InlineData("-sample 2x2,2x1,1x2", "-sample 1x1")]
    [InlineData("-sample 1x1,2x2,2x2", "-sample 1x1")]
    [InlineData("-sample 3x1", "-sample 2x1")]
    [InlineData("-sample 4x2", "-sample 2x2")]
    [InlineData("-sample 2x2 -grayscale", "-grayscale")]
    public void A_rare_source_gets_the_nearest_common_style(string rare, string common) =>
        Assert.Equal(Describe(Cjpeg(common)), Describe(Encode(Picture, StyleOf(Cjpeg(rare)))));

    [Fact]
    public void Inks_become_colours_of_the_same_quality()
    {
        var png = scratch.Write("a.png", Picture.As("png"));
        var inks = Shell.Tool("convert", png, "-colorspace", "CMYK", "-quality", "92", "jpg:-").Succeeds().Bytes;

        Assert.Equal(Describe(Cjpeg("-quality 92 -sample 1x1")), Describe(Encode(Picture, StyleOf(inks))));
    }

    [Theory]
    [InlineData("-sample 2x1 -progressive")]
    [InlineData("-grayscale")]
    public void A_coarser_style_changes_only_the_tables(string flags)
    {
        var style = StyleOf(Cjpeg($"{flags} -quality 95"));

        Assert.Equal(95, style.Quality);
        Assert.Equal(Describe(Cjpeg($"{flags} -quality 40")), Describe(Encode(Picture, style.Coarser(40))));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(17, 9)]
    [InlineData(3, 33)]
    public void The_best_quality_is_near_exact_and_transparency_is_flattened_onto_white(int width, int height)
    {
        var noise = Art.Noise(width, height);

        Assert.InRange(ErrorOf(Encode(noise, JpegStyle.OfQuality(100)), noise.Over(Art.White)), 0, 0.6);
    }

    [Fact]
    public void The_strongest_contrasts_fit()
    {
        Rgba[] colours = [new(0, 0, 0), Art.White, Art.Blue, new(255, 255, 0), Art.Red, new(0, 255, 255)];
        var bars = Art.Draw(48, 48, (x, y) => colours[(y / 16 * 2) + (y % 16 < 8 ? x / 8 % 2 : (x + 1) / 2 % 2)]);

        Assert.InRange(ErrorOf(Encode(bars, JpegStyle.OfQuality(100)), bars), 0, 0.6);
    }

    [Fact]
    public void It_takes_a_profile_and_a_density()
    {
        var jpeg = JpegEncoder.Encode(Picture, JpegStyle.OfQuality(80), RawProfile.DisplayP3, CancellationToken.None);

        var dense = new JpegFormat().WithDensity(jpeg, new Inspection(new ImageLimits()), dpi: 300);

        Assert.Equal(["96", "inches"], Peers.Exif(scratch.Write("a.jpg", jpeg), "-XResolution", "-ResolutionUnit"));
        Assert.Equal(["300"], Peers.Exif(scratch.Write("b.jpg", dense), "-XResolution"));
        dense.MustHold(RawProfile.DisplayP3);
    }

    [Fact]
    public void The_bytes_are_the_same_on_every_machine()
    {
        var picture = Art.Draw(75, 43, (x, y) => new Rgba((byte)(x * y), (byte)(3 * x), (byte)(x ^ y), (byte)(255 - y)));

        var jpeg = Encode(picture, JpegStyle.OfQuality(80) with { IsProgressive = true });

        Assert.Equal("B04156B0126C818D", Convert.ToHexString(SHA256.HashData(jpeg))[..16]);
    }

    [Fact]
    public void Encoding_and_verifying_can_be_cancelled()
    {
        var cancelled = new CancellationToken(canceled: true);
        var style = JpegStyle.OfQuality(80);
        var found = new Inspection(new ImageLimits(), cancelled);

        Assert.Throws<OperationCanceledException>(() => JpegEncoder.Encode(Picture, style, profile: null, cancelled));
        Assert.Throws<OperationCanceledException>(() => new JpegVerifier(Art.Jpeg(), found).Run());
    }

    public void Dispose() => scratch.Dispose();

    private static byte[] Encode(RgbaImage image, JpegStyle style) =>
        JpegEncoder.Encode(image, style, profile: null, CancellationToken.None);

    private static JpegStyle StyleOf(byte[] jpeg) => JpegStyle.Of(jpeg, new Inspection(new ImageLimits()));

    private double ErrorOf(byte[] jpeg, RgbaImage original) =>
        Peers.MeanDifference(original.Visible(), Peers.Magick(scratch.Write("judged.jpg", jpeg)));

    private byte[] Cjpeg(string flags) =>
        Shell.Tool("cjpeg", [.. flags.Split(' '), scratch.Write("a.bmp", Picture.ToBmp(24))]).Succeeds().Bytes;

    /// <summary>The quantization tables and the frame header, as djpeg prints them.</summary>
    private string[] Describe(byte[] jpeg)
    {
        var path = scratch.Write("described.jpg", jpeg);
        var lines = Shell.Tool("djpeg", "-verbose", "-verbose", path).Succeeds().Error.Split('\n');
        var fromTables = lines.SkipWhile(line => !line.Contains("Define Quantization Table"));
        string[] description = [.. fromTables.TakeWhile(line => !line.Contains("Define Huffman Table"))];
        Assert.NotEmpty(description);
        return description;
    }
}
