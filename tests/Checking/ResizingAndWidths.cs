namespace ImageAssets.Tests.Checking;

public class ResizingAndWidths
{
    private static readonly byte[] OnItsSide = Art.Photo(Art.Gradient(400, 200), orientation: 6, hasGps: true, dpi: 144);

    [Fact]
    public void What_ships_is_upright_fits_and_meets_its_budget()
    {
        var options = new CheckOptions { Resize = new(150, 100), MaxDimension = 100 };

        var result = ImageChecker.Check(OnItsSide, options: options).Is(CheckStatus.Mended);

        var resized = ImageChecker.Check(result.MendedBytes(), options: new() { Dpi = 144 }).Is(CheckStatus.Sound);
        Assert.Equal((ImageFormat.Jpeg, 50, 100), (resized.Format, resized.Width, resized.Height));
    }

    [Fact]
    public void What_fits_is_not_touched_and_what_cannot_be_resized_is_reported()
    {
        var options = new CheckOptions { Resize = new(4, 4) };

        ImageChecker.Check(Art.Png(4), options: options).Is(CheckStatus.Sound);
        ImageChecker.Check(Art.Svg(), options: options).Is(CheckStatus.Sound);
        ImageChecker.Check(Art.Animation(), options: options).Is(CheckStatus.Flawed, Codes.PixelsUnreadable);
        ImageChecker.Check(Art.Png(9), "button.9.png", options).Is(CheckStatus.Sound);
        ImageChecker.Check(Art.Animation(), options: new() { Widths = [2] }).Is(CheckStatus.Flawed, Codes.PixelsUnreadable);
        ImageChecker.Check(Art.Png(4), options: new() { Widths = [0] }).Is(CheckStatus.Failed, Codes.BadSetting);
    }

    [Fact]
    public void Widths_go_up_to_the_upright_width_and_are_in_srgb()
    {
        var p3 = Art.Flat(16, new Rgba(200, 80, 60)).ToPng().WithChunks(RawProfile.Iccp(RawProfile.DisplayP3));

        var photos = ImageChecker.Check(OnItsSide, "hero.jpeg", new() { Widths = [300, 200, 100] }).Variants;
        var small = ImageChecker.Check(p3, "a.png", new() { Widths = [8] }).Variants.Single();

        Assert.Equal(["-100.jpeg", "-200.jpeg"], photos.Select(variant => variant.Ending));
        Assert.Equal([200, 400], photos.Select(variant => RgbaImage.Decode(variant.Data).Height));
        Assert.Equal(new Rgba(216, 69, 50), RgbaImage.Decode(small.Data)[4, 4]);
    }

    [Fact]
    public void Widths_have_the_density_that_ships()
    {
        var variant = ImageChecker.Check(OnItsSide, "hero.jpg", new() { Widths = [100], Dpi = 96 }).Variants.Single();

        ImageChecker.Check(variant.Data, options: new() { Dpi = 96 }).Is(CheckStatus.Sound);
    }

    [Fact]
    public void A_file_that_no_copy_can_replace_is_said_not_to_be_resized()
    {
        var options = new CheckOptions { Resize = new(4, 4), WhyUnchangeable = "it is late" };

        var result = ImageChecker.Check(Art.Png(9), options: options).Is(CheckStatus.Flawed, Codes.BadSetting);

        Assert.StartsWith("The image is not resized, because it is late.", result.Findings[0].Message);
    }

    [Fact]
    public void Cleaning_knows_a_nine_patch_by_its_name()
    {
        using var scratch = new Scratch();
        var png = LoosePng.Of(Art.Flat(40, Art.Red));

        scratch.Run("clean", "-i", scratch.Write("a.9.png", png), "-o", "b.png", "--optimize", "--resize", "8").Succeeds();

        Assert.Equal(png, scratch.Read("b.png"));
    }

    [Fact]
    public void Cleaning_scales_straight_into_another_format()
    {
        var options = new CleanOptions { Format = ImageFormat.Png, Resize = new(12, 12) };

        var clean = ImageCleaner.Clean(Art.Gradient(48, 24).As("bmp"), options);

        Assert.Equal((12, 6), (clean.Width, clean.Height));
        Assert.Empty(clean.Findings);
    }

    [Fact]
    public void The_command_writes_them_to_its_output()
    {
        using var scratch = new Scratch();
        scratch.Write("art/save.svg", Art.Svg());
        scratch.Write("art/hero.png", Art.Png(64));

        scratch.Run("check", "art", "--out", "out", "--widths", "24,48", "--resize", "32", "--optimize").Succeeds();

        string[] files = ["hero-24.png", "hero.png", "save-24.png", "save-48.png"];
        Assert.Equal(files, scratch.Files("out").Order(StringComparer.Ordinal));
        Assert.Equal(Art.Red, RgbaImage.Load(scratch["out/save-48.png"])[24, 24]);
        scratch.Run("check", "art", "--widths", "24").Exits(2);
        scratch.Write("art/hero-24.png", Art.Png(4));
        Assert.Contains(Codes.Conflict, scratch.Run("check", "art", "--out", "out", "--widths", "24").Exits(1).Output);
    }
}
