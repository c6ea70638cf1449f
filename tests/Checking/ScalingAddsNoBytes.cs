using ImageAssets.Formats.Png;

namespace ImageAssets.Tests.Checking;

public sealed class ScalingAddsNoBytes : IDisposable
{
    private readonly Scratch scratch = new();

    private static RgbaImage Photo { get; } = Art.Draw(400, 300, (x, y) =>
    {
        var grain = new Random((y * 400) + x).Next(24);
        return new Rgba((byte)((x / 2) + grain), (byte)(115 + (100 * Math.Sin(x * y / 900.0)) + grain), (byte)((y / 2) + grain));
    });

    private static RgbaImage Chart { get; } = Art.Draw(400, 300, (x, y) => ((x / 7 * 31) % 300, x % 7) switch
    {
        (_, 0) => default,
        var (height, _) when y > height => x % 3 == 0 ? Art.Red : Art.Blue,
        _ => Art.White,
    });

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("60 2x2,1x1,1x1 None", "-quality", "60", "-sampling-factor", "2x2")]
    [InlineData("85 2x1,1x1,1x1 JPEG", "-quality", "85", "-sampling-factor", "2x1", "-interlace", "JPEG")]
    [InlineData("70 1x1 None", "-quality", "70", "-colorspace", "Gray")]
    public void A_jpeg_keeps_its_quality_subsampling_and_progression(string style, params string[] steps)
    {
        var source = Magick(Photo, "jpg", steps);

        var result = ImageChecker.Check(source, options: new() { Resize = new(300, 300) }).Is(CheckStatus.Mended);

        Assert.Equal(style, StyleOf(result.MendedBytes()));
        Assert.InRange(result.MendedBytes().Length, 1, source.Length);
        Assert.Empty(result.Notes);
    }

    [Fact]
    public void A_quality_that_is_asked_for_holds_and_what_grows_gets_a_note()
    {
        var source = Magick(Photo, "jpg", "-quality", "30");

        var result = ImageChecker.Check(source, "a.jpg", new() { Resize = new(399, 399), Widths = [398], Quality = 95 });

        Assert.Equal("95 1x1,1x1,1x1 None", StyleOf(result.Is(CheckStatus.Mended).MendedBytes()));
        Assert.Equal([Codes.LargerThanSource, Codes.LargerThanSource], result.Notes.Select(note => note.Code));
        Assert.Contains("'a-398.jpg'", result.Notes[1].Message);
    }

    [Theory]
    [InlineData("jpg", "30")]
    [InlineData("jpg", "75")]
    [InlineData("webp", "40")]
    public void A_webp_of_a_lossy_source_is_smaller_at_every_width(string format, string quality)
    {
        var source = Magick(Photo, format, "-quality", quality);
        var options = new CheckOptions { ConvertTo = [ImageFormat.WebP], Widths = [200, 395, 400] };

        var files = ImageChecker.Check(source, $"a.{format}", options).Is(CheckStatus.Sound).Variants;

        Assert.All(files, file => Assert.InRange(file.Data.Length, 1, source.Length));
        var whole = format == "webp" ? source : files[0].Data.ToArray();
        Assert.Equal(whole, files[^1].Data.ToArray());
    }

    [Fact]
    public void The_width_that_ships_is_that_file_unless_it_tells_where_it_was_taken()
    {
        var options = new CheckOptions { Widths = [200], Optimize = true };

        var plain = ImageChecker.Check(Art.Photo(Art.Gradient(200, 50)), "a.jpg", options);
        var resized = ImageChecker.Check(Photo.As("png"), "a.png", options with { Resize = new(200, 200) });
        var located = ImageChecker.Check(Art.Photo(Art.Gradient(200, 50), hasGps: true), "a.jpg", options);

        Assert.All([plain, resized], result => Assert.Equal(result.MendedBytes(), result.Variants.Single().Data.ToArray()));
        ImageChecker.Check(located.Variants.Single().Data).Is(CheckStatus.Sound);
    }

    [Fact]
    public void A_palette_stays_and_flat_art_gets_one_with_its_flat_colours_exact()
    {
        var halves = Art.Draw(400, 300, (x, y) => new Rgba(30, 144, (byte)(x < 2 * y ? 255 : 7)));
        var flat = Art.Draw(400, 300, (x, y) => x + y < 200 ? default : halves[x, y]);
        var options = new CheckOptions { Resize = new(310, 310) };

        var ofPalette = ImageChecker.Check(Magick(Photo, "png", "-colors", "64"), options: options).MendedBytes();
        var ofFlat = ImageChecker.Check(flat.As("png"), options: options).MendedBytes();

        Assert.All([ofPalette, ofFlat], file => Assert.Equal(PngHeader.Indexed, PngHeader.OfFile(file).ColourType));
        var pixels = Peers.Magick(scratch.Write("flat.png", ofFlat));
        Assert.InRange(Peers.MeanDifference(flat.Resize(310, 233).Visible(), pixels), 0, 0.2);
        var decoded = RgbaImage.Decode(ofFlat);
        Assert.Equal([default, new(30, 144, 7), new(30, 144, 255)], new[] { decoded[5, 5], decoded[300, 5], decoded[200, 200] });
    }

    [Fact]
    public void No_palette_is_given_where_it_would_show_or_where_code_may_draw()
    {
        var smooth = Art.Draw(256, 256, (x, y) => new Rgba((byte)x, (byte)y, 90));
        var options = new CheckOptions { Resize = new(200, 200) };

        var ofSmooth = ImageChecker.Check(smooth.As("png"), options: options).MendedBytes();
        var forCode = ImageChecker.Check(Chart.As("png"), options: options with { KeepsColourType = true }).MendedBytes();

        Assert.Equal(smooth.Resize(200, 200).Visible(), Peers.Magick(scratch.Write("a.png", ofSmooth)));
        Assert.True(PngHeader.OfFile(forCode).IsRgba8);
    }

    [Fact]
    public void An_extra_file_over_its_sources_budget_is_a_warning()
    {
        var jpeg = Photo.As("jpg");
        var options = new CheckOptions { ConvertTo = [ImageFormat.Png], MaxBytes = jpeg.Length };

        var result = ImageChecker.Check(jpeg, "a.jpg", options).Is(CheckStatus.Flawed, Codes.OverBudget);

        Assert.StartsWith("The extra file 'a.png' is", result.Findings[0].Message);
        Assert.Single(result.Variants);
    }

    [Theory]
    [InlineData("iTXt")]
    [InlineData("mkBT")]
    public void A_file_that_is_mostly_metadata_gets_a_note_with_the_true_saving(string chunk)
    {
        var icon = Art.Png(16);
        var heavy = icon.WithChunks(RawPng.Chunk(chunk, [.. "XML:com.adobe.xmp"u8, .. new byte[14_971]]));

        var note = Assert.Single(ImageChecker.Check(heavy).Is(CheckStatus.Sound).Notes);
        var stripped = ImageChecker.Check(heavy, options: new() { StripMetadata = true });

        Assert.Equal(Codes.MostlyMetadata, note.Code);
        Assert.Contains("15,000 are metadata", note.Message);
        Assert.Equal(icon, stripped.MendedBytes());
        Assert.Empty(stripped.Notes);
        Assert.Empty(ImageChecker.Check(heavy, options: new() { NoWarn = [Codes.MostlyMetadata] }).Notes);
        Assert.Empty(ImageChecker.Check(icon.WithChunks(RawPng.Chunk("tEXt", [.. "a\0b"u8]))).Notes);
    }

    [Fact]
    public void The_command_says_when_the_total_has_grown()
    {
        var source = Magick(Photo, "jpg", "-quality", "30");
        scratch.Write("art/a.jpg", source);

        var ran = scratch.Run("check", "art", "--out", "out", "--resize", "399", "--quality", "95", "--widths", "99").Succeeds();

        var added = scratch.Read("out/a.jpg").Length - source.Length;
        var extra = scratch.Read("out/a-99.jpg").Length;
        FormattableString line = $"Optimising adds {added:N0} bytes to 1 image. With 1 extra file of {extra:N0} bytes";
        Assert.Contains(FormattableString.Invariant($"{line}, the total grows by {added + extra:N0} bytes."), ran.Output);
    }

    private byte[] Magick(RgbaImage picture, string format, params string[] steps)
    {
        var source = scratch.Write("source.png", picture.As("png"));
        return Shell.Tool("convert", [source, "-strip", .. steps, $"{format}:-"]).Succeeds().Bytes;
    }

    private string StyleOf(byte[] jpeg) =>
        Shell.Tool("identify", "-format", "%Q %[jpeg:sampling-factor] %[interlace]", scratch.Write("a.jpg", jpeg)).Lines.Single();
}
