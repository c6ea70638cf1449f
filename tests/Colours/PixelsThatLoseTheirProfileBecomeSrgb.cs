using ImageAssets.Formats.WebP;

namespace ImageAssets.Tests.Colours;

public sealed class PixelsThatLoseTheirProfileBecomeSrgb : IDisposable
{
    private static readonly Rgba Stored = new(200, 80, 60);
    private static readonly Rgba FromP3 = new(216, 69, 50);
    private static readonly byte[] Plain = Art.Flat(16, Stored).ToPng();
    private static readonly byte[] P3 = Plain.WithChunks(RawProfile.Iccp(RawProfile.DisplayP3));

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("", 200, 80, 60)]
    [InlineData("gamma2.2", 200, 80, 60)]
    [InlineData("gamma2.2 primaries709", 200, 80, 60)]
    [InlineData("gamma1", 229, 152, 133)]
    [InlineData("primariesP3", 216, 69, 50)]
    [InlineData("gamma1 primariesP3 srgb", 200, 80, 60)]
    [InlineData("gamma1 srgb profileP3", 216, 69, 50)]
    [InlineData("profileP3 codesSrgb", 200, 80, 60)]
    [InlineData("gamma1 codesP3", 216, 69, 50)]
    public void An_icon_follows_the_png_chunk_of_highest_rank(string chunks, byte red, byte green, byte blue)
    {
        var png = Plain.WithChunks([.. chunks.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Chunk)]);

        var result = Generate(png);

        Assert.Empty(result.Findings);
        Assert.Equal(new Rgba(red, green, blue), ColourOf(result.Files[0].Data));
        Assert.Equal(Stored, ColourOf(png));
    }

    [Fact]
    public void Hdr_keeps_its_values_with_a_warning()
    {
        var result = Generate(Plain.WithChunks(Chunk("codesHdr")));

        Assert.Equal(Codes.NotSrgb, Assert.Single(result.Findings).Code);
        Assert.Equal(Stored, ColourOf(result.Files[0].Data));
    }

    [Fact]
    public void A_conversion_or_a_repair_that_loses_hdr_warns()
    {
        var hdr = Plain.WithChunks(Chunk("codesHdr"));

        var asWebP = ImageCleaner.Clean(hdr, new CleanOptions { Format = ImageFormat.WebP });
        var asPng = ImageCleaner.Clean(hdr, new CleanOptions { Format = ImageFormat.Png });

        Assert.Equal(Codes.NotSrgb, Assert.Single(asWebP.Findings).Code);
        ImageChecker.Check(hdr, "a.ico").Is(CheckStatus.Mended, Codes.WrongExtension, Codes.NotSrgb);
        Assert.Empty(asPng.Findings);
        Assert.Equal(Codes.NotSrgb, Assert.Single(Generate(asPng.Data.ToArray()).Findings).Code);
    }

    [Fact]
    public void An_image_inside_an_svg_is_converted()
    {
        var link = $"data:image/png;base64,{Convert.ToBase64String(P3)}";
        scratch.Write("a.svg", Art.Svg($"""<image width="16" height="16" href="{link}"/>"""));

        scratch.Run("icon", "a.svg", "-o", "a.ico", "--sizes", "16").Succeeds();

        Assert.Equal(FromP3, ColourOf(scratch.Read("a.ico")));
    }

    [Fact]
    public void A_png_that_is_named_ico_is_converted() =>
        Assert.Equal(FromP3, ColourOf(ImageChecker.Check(P3, "a.ico").Mended.Value));

    [Fact]
    public void A_conversion_keeps_an_rgb_profile_and_applies_what_it_cannot_keep()
    {
        var grey = RawPng.Grey(1, 1, [0, 80]).WithChunks(RawProfile.Iccp(RawProfile.LinearGrey), Chunk("gamma1"));

        var kept = Converted(P3, ImageFormat.WebP);

        Assert.Equal(Stored, ColourOf(kept));
        Assert.Equal(FromP3, ColourOf(Generate(kept).Files[0].Data));
        Assert.Equal(FromP3, ColourOf(Converted(Plain.WithChunks(Chunk("codesP3")), ImageFormat.WebP)));
        Assert.Equal(new Rgba(152, 152, 152), ColourOf(Generate(Converted(grey, ImageFormat.Png)).Files[0].Data));
    }

    [Theory]
    [InlineData("cut")]
    [InlineData("unreadable")]
    [InlineData("cmyk")]
    public void A_profile_that_cannot_be_used_is_removed_and_nothing_else(string fault)
    {
        var whole = RawProfile.DisplayP3;
        byte[] profile = fault switch
        {
            "cut" => whole[..^20],
            "unreadable" => new byte[whole.Length],
            _ => [.. whole[..16], .. "CMYK"u8, .. whole[20..]],
        };
        var webp = WebPContainer.Chunks(Converted(P3, ImageFormat.WebP));
        var faultyWebp = webp.ConvertAll(chunk => chunk.Type == "ICCP" ? RiffChunk.Of("ICCP", profile) : chunk);

        AssertMended(Plain, Plain.WithChunks(RawProfile.Iccp(profile)));
        AssertMended(Art.Jpeg(), RawProfile.InJpeg(Art.Jpeg(), profile));
        AssertMended(WebPContainer.Write(webp.FindAll(chunk => chunk.Type != "ICCP")), WebPContainer.Write(faultyWebp));
    }

    [Fact]
    public void A_jpeg_needs_every_part_of_its_profile()
    {
        Assert.Empty(ImageChecker.Check(RawProfile.InJpeg(Art.Jpeg(), RawProfile.DisplayP3)).Findings);
        AssertMended(Art.Jpeg(), RawProfile.InJpeg(Art.Jpeg(), RawProfile.DisplayP3, parts: 2));
    }

    public void Dispose() => scratch.Dispose();

    private static void AssertMended(byte[] expected, byte[] file)
    {
        var result = ImageChecker.Check(file);
        Assert.Equal(Codes.ContainerFlaw, Assert.Single(result.Findings).Code);
        Assert.Equal(expected, result.Mended.Value.ToArray());
    }

    private static byte[] Chunk(string name) => name switch
    {
        "gamma1" => Numbers("gAMA", 100_000),
        "gamma2.2" => Numbers("gAMA", 45_455),
        "primaries709" => Numbers("cHRM", 31_270, 32_900, 64_000, 33_000, 30_000, 60_000, 15_000, 6_000),
        "primariesP3" => Numbers("cHRM", 31_270, 32_900, 68_000, 32_000, 26_500, 69_000, 15_000, 6_000),
        "srgb" => RawPng.Chunk("sRGB", [0]),
        "profileP3" => RawProfile.Iccp(RawProfile.DisplayP3),
        "codesSrgb" => RawPng.Chunk("cICP", [1, 13, 0, 1]),
        "codesP3" => RawPng.Chunk("cICP", [12, 13, 0, 1]),
        "codesHdr" => RawPng.Chunk("cICP", [9, 16, 0, 1]),
        _ => throw new ArgumentException($"No chunk is named '{name}'.", nameof(name)),
    };

    private static byte[] Numbers(string type, params long[] numbers) =>
        RawPng.Chunk(type, [.. numbers.SelectMany(RawPng.BigEndian)]);

    private static byte[] Converted(byte[] file, ImageFormat format) =>
        ImageCleaner.Clean(file, new CleanOptions { Format = format }).Data.ToArray();

    private static Rgba ColourOf(ReadOnlyMemory<byte> file)
    {
        var image = RgbaImage.Decode(file);
        return image[image.Width / 2, image.Height / 2];
    }

    private IconResult Generate(byte[] source) =>
        IconGenerator.Generate([scratch.Write("a.png", source)], new IconOptions { Sizes = IconSizes.Source });
}
