using ImageAssets.Formats;
using ImageAssets.Formats.WebP;

namespace ImageAssets.Tests.Checking;

public sealed class WebPIsEncodedFaithfully : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1, 1, 75)]
    [InlineData(17, 33, 1)]
    [InlineData(16_383, 2, 75)]
    [InlineData(3, 200, 50)]
    [InlineData(160, 96, 30)]
    [InlineData(160, 96, 100)]
    public void A_lossy_file_is_sound_and_about_as_near_as_that_of_cwebp(int width, int height, int quality)
    {
        var picture = Scene(width, height);

        var file = Encode(picture, quality);

        ImageChecker.Check(file).Is(CheckStatus.Sound);
        var theirs = Peers.MeanDifference(picture.Visible(), Dwebp(Cwebp(picture, "-q", $"{quality}")));

        // At the lowest qualities our files are smaller than cwebp's, and coarser.
        var most = theirs * (quality < 10 ? 1.5 : 1.2) + 1;
        Assert.InRange(Peers.MeanDifference(picture.Visible(), Dwebp(file)), 0, most);
        Assert.Equal(Dwebp(file), RgbaImage.Decode(file).Visible());
    }

    // A prediction that differed from the decoder's would spread, and only the largest levels draw such contrast.
    [Fact]
    public void Black_and_white_noise_comes_back_at_the_best_quality()
    {
        var random = new Random(1);
        Rgba[] colours = [new Rgba(0, 0, 0), Art.White];
        var picture = Art.Draw(96, 96, (x, y) => colours[y < 48 ? random.Next(2) : x / 16 % 2]);

        var shown = Dwebp(Encode(picture, 100));

        Assert.InRange(shown.Zip(picture.Visible(), (a, b) => Math.Abs(a - b)).Max(), 0, 6);
    }

    [Theory]
    [InlineData(75)]
    [InlineData(null)]
    public void Alpha_is_exact_however_little_of_it_there_is(int? quality)
    {
        List<RgbaImage> pictures = [Art.Disc(100, Art.Red), Art.Flat(20, default), Art.Flat(1, new Rgba(9, 9, 9, 9))];
        pictures.Add(Art.Noise(40, 40).Map(pixel => pixel with { A = pixel.R }));
        for (var x = 0; x < 64; x += 9)
        {
            pictures.Add(Scene(64, 4));
            pictures[^1][x, 1] = new Rgba(1, 2, 3, 200);
        }

        foreach (var picture in pictures)
        {
            var file = Encode(picture, quality);

            ImageChecker.Check(file).Is(CheckStatus.Sound);
            Assert.Contains("Alpha: 1", Shell.Tool("webpinfo", scratch.Write("a.webp", file)).Succeeds().Lines.Select(Trimmed));
            Assert.Equal(AlphaOf(picture.Visible()), AlphaOf(Dwebp(file)));
            Assert.Equal(Dwebp(file), RgbaImage.Decode(file).Visible());
        }

        static string Trimmed(string line) => line.Trim();
    }

    [Fact]
    public void Colours_that_nobody_can_see_cost_a_lossy_file_nothing_and_do_not_show()
    {
        var noise = Art.Noise(96, 96);
        var plain = Art.Draw(96, 96, (x, y) => x < 32 && y < 45 ? Art.Blue : default);
        var noisy = Art.Draw(96, 96, (x, y) => plain[x, y].A == 0 ? noise[x, y] with { A = 0 } : plain[x, y]);

        var file = Encode(noisy, quality: 75);

        Assert.Equal(Encode(plain, quality: 75), file);
        Assert.InRange(Dwebp(file).Zip(plain.Visible(), (a, b) => Math.Abs(a - b)).Max(), 0, 6);
    }

    [Theory]
    [InlineData("none")]
    [InlineData("fast")]
    [InlineData("best")]
    public void The_alpha_of_cwebp_is_read_as_dwebp_reads_it(string filter)
    {
        Func<int, int, int>[] alphas = [(x, y) => x * y / 9, (x, y) => x * x + y, (x, y) => y * y + x, (x, _) => x % 3 * 100];
        foreach (var alpha in alphas)
        {
            var file = Cwebp(Art.Draw(70, 50, (x, y) => Art.Red with { A = (byte)alpha(x, y) }), "-alpha_filter", filter);

            Assert.Equal(Dwebp(file), RgbaImage.Decode(file).Visible());
        }
    }

    [Theory]
    [InlineData(20, "4")]
    [InlineData(50, "1")]
    [InlineData(75, "4")]
    [InlineData(90, "4")]
    public void The_quality_of_a_file_is_found_and_gives_about_its_bytes(int quality, string segments)
    {
        var picture = Scene(256, 192);
        var theirs = Cwebp(picture, "-q", $"{quality}", "-segments", segments);

        var found = WebPQuality.Of(theirs);

        Assert.InRange(found.Value, quality - 3, quality + 3);
        Assert.InRange(WebPQuality.Of(Encode(picture, quality)).Value, quality - 2, quality + 2);
        Assert.InRange(Encode(picture, found).Length, theirs.Length * 0.75, theirs.Length * 1.15);
    }

    [Fact]
    public void The_largest_side_keeps_its_alpha_if_lossy_and_is_refused_if_lossless()
    {
        var picture = Art.Draw(16_383, 1, (x, _) => Art.Red with { A = (byte)x });

        Assert.Equal(AlphaOf(picture.Visible()), AlphaOf(Dwebp(Encode(picture, 75))));
        Assert.Throws<UnsupportedImageTypeException>(() => Encode(picture, quality: null));
    }

    [Fact]
    public void A_lossless_file_has_no_quality() => Assert.Null(WebPQuality.Of(Encode(Scene(8, 8), quality: null)));

    [Theory]
    [InlineData(75)]
    [InlineData(null)]
    public void Encoding_stops_when_it_is_cancelled(int? quality)
    {
        var picture = Art.Noise(2000, 2000);
        using var source = new CancellationTokenSource();
        var canceller = new Thread(() =>
        {
            Thread.Sleep(10);
            source.Cancel();
        });
        canceller.Start();

        Assert.ThrowsAny<OperationCanceledException>(() => WebPEncoder.Encode(picture, quality, profile: null, source.Token));
        canceller.Join();
    }

    [Theory]
    [InlineData(75)]
    [InlineData(null)]
    public void A_token_changes_nothing_until_it_is_cancelled(int? quality)
    {
        var picture = Art.Disc(64, Art.Red);
        using var source = new CancellationTokenSource();
        var found = new Inspection(new ImageLimits(), source.Token);
        var format = KnownFormats.Of(ImageFormat.WebP);

        var file = WebPEncoder.Encode(picture, quality, profile: null, source.Token);

        Assert.Equal(Encode(picture, quality), file);
        Assert.Null(format.Verify(file, found));
        Assert.Equal(Dwebp(file), format.Decode(file, found).Visible());
        source.Cancel();
        Assert.ThrowsAny<OperationCanceledException>(() => format.Decode(file, found));
    }

    /// <summary>Gradients, slanting edges and grain, which between them call for every mode.</summary>
    private static RgbaImage Scene(int width, int height)
    {
        var random = new Random(1);
        return Art.Draw(width, height, (x, y) =>
        {
            var ring = ((x - 70) * (x - 70) + (y - 50) * (y - 50)) / 400 % 2 * 70;
            var grain = random.Next(1 + x % 256 / 8);
            return new Rgba((byte)(x % 256 / 2 + ring + grain), (byte)(y / 2 + ring + grain), (byte)(90 + ring + grain));
        });
    }

    private static byte[] Encode(RgbaImage picture, int? quality) =>
        WebPEncoder.Encode(picture, quality, profile: null, CancellationToken.None);

    private static byte[] AlphaOf(byte[] rgba) => [.. rgba.Chunk(4).Select(pixel => pixel[3])];

    private byte[] Cwebp(RgbaImage picture, params string[] flags) =>
        Shell.Tool("cwebp", [.. flags, scratch.Write("a.png", picture.ToPng()), "-o", "-"]).Succeeds().Bytes;

    private byte[] Dwebp(byte[] file)
    {
        var pam = Shell.Tool("dwebp", scratch.Write("a.webp", file), "-pam", "-o", "-").Succeeds().Bytes;
        var endOfHeader = "ENDHDR\n"u8;
        return Peers.Visible(pam[(pam.AsSpan().IndexOf(endOfHeader) + endOfHeader.Length)..]);
    }
}
