namespace ImageAssets.Tests.Icons;

public sealed class EveryPlatformGetsItsSet : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void Every_file_passes_our_check_and_pngcheck_and_icns2png_reads_the_icns()
    {
        var logo = Checkout.File("testprojects/art/logo.svg");

        scratch.Run("icon", logo, "-o", "out", "--formats", "ico,icns,favicon,hicolor,msix", "--padding", "5").Succeeds();

        Assert.EndsWith("95 sound, 0 flawed, 0 repairable, 0 failed.", scratch.Run("check", "out").Succeeds().Lines[^1]);
        Shell.Tool("pngcheck", [.. scratch.Files("out", "*.png").Select(name => scratch["out/" + name])]).Succeeds();
        Shell.Tool("icns2png", "-x", "-o", scratch.Root, scratch["out/logo.icns"]).Succeeds();
        foreach (var side in new[] { 16, 32, 256, 512 })
        {
            var fromIcns = Peers.Magick(scratch[$"logo_{side}x{side}x32.png"]);
            Assert.Equal(Peers.Magick(scratch[$"out/hicolor/{side}x{side}/apps/logo.png"]), fromIcns);
        }

        var scalable = scratch["out/hicolor/scalable/apps/logo.svg"];
        Shell.Tool("rsvg-convert", "-w", "256", "-o", scratch["framed.png"], scalable).Succeeds();
        var ours = Peers.Magick(scratch["out/hicolor/256x256/apps/logo.png"]);
        Assert.InRange(Peers.MeanDifference(Peers.Magick(scratch["framed.png"]), ours), 0, 4);
    }

    [Fact]
    public void Touch_icons_are_opaque_and_the_maskable_art_fits_its_circle()
    {
        const int Side = 512;
        const double Centre = (Side - 1) / 2.0;
        const double SafeRadius = 409 / 2.0;

        // The square reaches furthest towards the circle, and only the disc has transparent pixels to fill.
        var fromSquare = Generate(Art.Flat(Side, Art.Red), IconFormats.Favicon);
        var fromDisc = Generate(Art.Disc(Side, Art.Red), IconFormats.Favicon);

        Assert.True(Decode(fromDisc, "apple-touch-icon.png").IsOpaque(), "The touch icon has transparent pixels.");
        Assert.True(Decode(fromDisc, "icon-maskable-512.png").IsOpaque(), "The maskable icon has transparent pixels.");
        var maskable = Decode(fromSquare, "icon-maskable-512.png");
        Assert.Equal(Art.Red, maskable[113, 113]);
        for (var y = 0; y < Side; y++)
        {
            var outside = Enumerable.Range(0, Side).Where(x => double.Hypot(x - Centre, y - Centre) > SafeRadius);
            Assert.All(outside, x => Assert.Equal(Art.White, maskable[x, y]));
        }
    }

    [Fact]
    public void Msix_logos_have_the_names_and_sizes_of_a_real_set()
    {
        var real = Checkout.Corpus("apps/Files/src/Files.App/Assets/AppTiles/Release");
        string RealPath(string path) => Path.Combine(real, Path.GetFileName(path));

        var files = Generate(Art.Disc(1240, Art.Blue), IconFormats.Msix).Files;

        var shared = files.Where(file => File.Exists(RealPath(file.Path))).ToList();
        Assert.Equal(39, shared.Count);
        Assert.All(shared, file =>
        {
            var ours = ImageChecker.Check(file.Data);
            var theirs = ImageChecker.CheckFile(RealPath(file.Path));
            Assert.Equal((file.Path, theirs.Width, theirs.Height), (file.Path, ours.Width, ours.Height));
        });
    }

    [Fact]
    public void Each_msix_logo_that_is_too_heavy_is_a_warning_and_a_small_source_leaves_scales_out()
    {
        var result = Generate(Art.Noise(320, 320), IconFormats.Msix);

        var heavy = result.Files.Where(file => file.Data.Length > 204_800).Select(file => Path.GetFileName(file.Path)).ToList();
        Assert.NotEmpty(heavy);
        var warnings = result.Findings.Where(finding => finding.Code == Codes.PlatformRule);
        Assert.Equal(heavy, warnings.Select(finding => finding.Message.Split(' ')[0]));
        Assert.Single(result.Findings, finding => finding.Code == Codes.SourceTooSmall);
        Assert.Contains(result.Files, file => file.Path == "Assets/Square310x310Logo.scale-100.png");
        Assert.DoesNotContain(result.Files, file => file.Path == "Assets/Square310x310Logo.scale-125.png");
    }

    [Fact]
    public void An_icns_is_listed_and_extracted()
    {
        Generate(Art.Gradient(512, 512), IconFormats.Icns).Save(scratch.Root);

        Assert.Contains("9 entries", scratch.Run("list", "a.icns").Succeeds().Output);
        scratch.Run("extract", "a.icns", "-o", "a.ico").Succeeds();

        Assert.Equal(["256x256", "128x128", "64x64", "32x32", "16x16"], Peers.Sizes(scratch["a.ico"]));
    }

    public void Dispose() => scratch.Dispose();

    private static RgbaImage Decode(IconResult result, string path) =>
        RgbaImage.Decode(Assert.Single(result.Files, file => file.Path == path).Data);

    private IconResult Generate(RgbaImage art, IconFormats formats) =>
        IconGenerator.Generate([scratch.Write("a.png", art.ToPng())], new IconOptions { Formats = formats });
}
