using System.Buffers;
using System.IO.Compression;
using ImageAssets.Compression;
using ImageAssets.Formats.Icns;
using ImageAssets.Formats.Png;

namespace ImageAssets.Tests.Checking;

public sealed class OptimisingKeepsEveryPixel : IDisposable
{
    private static readonly CheckOptions Optimize = new() { Optimize = true };

    private readonly Scratch scratch = new();

    public static TheoryData<int, int> ColourTypesAndDepths => new()
    {
        { 0, 1 }, { 0, 2 }, { 0, 4 }, { 0, 8 }, { 0, 16 }, { 2, 8 }, { 2, 16 }, { 3, 1 }, { 3, 2 }, { 3, 4 }, { 3, 8 },
        { 4, 8 }, { 4, 16 }, { 6, 8 }, { 6, 16 },
    };

    [Theory]
    [MemberData(nameof(ColourTypesAndDepths))]
    public void Every_kind_of_png_keeps_its_pixels_and_a_second_run_changes_nothing(int colourType, int depth)
    {
        var random = new Random((colourType * 100) + depth);
        for (var index = 0; index < 16; index++)
        {
            var png = LoosePng.Random(colourType, depth, random);

            var smaller = ImageChecker.Check(png, options: Optimize).Mended?.ToArray() ?? png;

            ImageChecker.Check(smaller, options: Optimize).Is(CheckStatus.Sound);
            scratch.Write($"before/{index:00}.png", png);
            scratch.Write($"after/{index:00}.png", smaller);
        }

        Assert.Equal(Samples("before"), Samples("after"));
        Assert.InRange(Paths("after").Zip(Paths("before")).Count(IsSmaller), 12, 16);
        Shell.Tool("pngcheck", ["-q", .. Paths("after")]).Succeeds();
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(5, 256)]
    [InlineData(70_000, 256)]
    [InlineData(1_400_000, 1)]
    [InlineData(1_400_000, 5)]
    public void What_we_deflate_inflates_to_the_same_bytes(int length, int values)
    {
        var random = new Random(length);
        var data = new byte[length];
        for (var at = 0; at < length; at++)
        {
            var repeats = at > 40_000 && at / 1000 % 3 == 0;
            data[at] = repeats ? data[at - 32_767 - (at / 3000 % 3)] : (byte)random.Next(values);
        }

        var deflated = new ArrayBufferWriter<byte>();
        var encoder = new ZlibEncoder(length, deflated, CancellationToken.None);
        Array.ForEach([.. data.Chunk(9973)], part => encoder.Write(part));
        encoder.Finish();

        using var inflated = new MemoryStream();
        using var stream = new ZLibStream(new MemoryStream(deflated.WrittenSpan.ToArray()), CompressionMode.Decompress);
        stream.CopyTo(inflated);
        Assert.True(data.AsSpan().SequenceEqual(inflated.ToArray()));
    }

    [Fact]
    public void No_code_is_longer_than_deflate_allows()
    {
        int[] counts = [.. Enumerable.Range(0, 25).Select(symbol => 1 << symbol)];

        var lengths = HuffmanCode.For(counts).Lengths;

        Assert.Equal(15, lengths.Max());
        Assert.Equal(1, lengths.Sum(length => Math.Pow(2, -length)));
    }

    [Fact]
    public void Metadata_stays_and_the_background_follows_the_colour_type()
    {
        byte[][] kept = [RawPng.Chunk("tEXt", [.. "Title\0Logo"u8]), RawProfile.Iccp(RawProfile.DisplayP3)];
        var png = LoosePng.Of(Art.Draw(200, 200, Dots)).WithChunks([.. kept, RawPng.Chunk("bKGD", [0, 1, 0, 2, 0, 3])]);

        var smaller = ImageChecker.Check(png, options: Optimize).MendedBytes();

        Assert.Equal(PngHeader.Indexed, PngHeader.OfFile(smaller).ColourType);
        Assert.All(kept, chunk => Assert.True(smaller.AsSpan().IndexOf(chunk) > 0));
        var chunks = Shell.Tool("pngcheck", "-vp", scratch.Write("a.png", smaller)).Succeeds().Output;
        Assert.Matches(@"(?s) (\d+): +\( *1, *2, *3\).*bKGD.*index = \1\b", chunks);
    }

    [Fact]
    public void An_icons_png_stays_rgba_and_a_nine_patch_stays_as_it_is()
    {
        var png = LoosePng.Of(Art.Draw(256, 256, Dots));
        var ico = new IconBuilder().AddEncoded(png).Build().ToBytes();

        var entry = IconFile.Read(ImageChecker.Check(ico, options: Optimize).MendedBytes()).Entries[0];

        Assert.True(PngHeader.OfFile(entry.Data.Span).IsRgba8);
        Assert.Equal(RgbaImage.Decode(png).Pixels, entry.Decode().Pixels);
        ImageChecker.Check(png, "button.9.png", Optimize).Is(CheckStatus.Sound);
    }

    [Fact]
    public void An_icons_directory_keeps_the_depth_that_it_states()
    {
        const int FirstDepthAt = 12;
        var ico = new IconBuilder().AddEncoded(LoosePng.Of(Art.Draw(256, 256, Dots))).Build().ToBytes();
        ico[FirstDepthAt] = 24;

        var smaller = ImageChecker.Check(ico, options: Optimize).MendedBytes();

        Assert.Equal(ico[..(FirstDepthAt + 2)], smaller[..(FirstDepthAt + 2)]);
    }

    [Fact]
    public void An_icns_keeps_its_dark_variant_and_a_png_that_lacks_its_end()
    {
        var png = LoosePng.Of(Art.Flat(128, Art.Red));
        byte[] dark = [0xFD, 0xD9, 0x2F, 0xA8, .. RawPng.BigEndian(9), 1];
        var cut = IcnsElement.Create("ic08", LoosePng.Of(Art.Flat(256, Art.Red)).AsSpan(..^2));
        var icns = IcnsElement.Create("icns", [.. IcnsElement.Create("ic07", png), .. cut, .. dark]);

        var smaller = ImageChecker.Check(icns, options: Optimize).MendedBytes();

        Assert.True(smaller.AsSpan().EndsWith([.. cut, .. dark]));
    }

    [Theory]
    [InlineData("prIV", CheckStatus.Sound)]
    [InlineData("prIv", CheckStatus.Mended)]
    public void An_unknown_chunk_that_is_unsafe_to_copy_keeps_the_file_as_it_is(string type, CheckStatus status)
    {
        var png = LoosePng.Of(Art.Flat(100, Art.Red)).WithChunks(RawPng.Chunk(type, [1]));

        ImageChecker.Check(png, options: Optimize).Is(status);
    }

    [Fact]
    public void A_profile_that_decoders_ignore_stays_behind_the_palette()
    {
        byte[] tables = [.. RawPng.Chunk("PLTE", new byte[3 * 256]), .. RawProfile.Iccp(RawProfile.DisplayP3)];
        var header = new PngHeader(50, 50, 8, PngHeader.Indexed, IsInterlaced: false);
        var png = LoosePng.Write(header, tables, Enumerable.Repeat(new byte[50], 50));

        var smaller = ImageChecker.Check(png, options: Optimize).MendedBytes();

        Assert.True(smaller.AsSpan().IndexOf(tables) > 0);
    }

    [Fact]
    public void The_first_frames_control_may_come_before_the_animations()
    {
        var apng = RawPng.Animated();
        var chunks = PngChunk.All(apng).Select(chunk => apng[chunk.Offset..chunk.End]).ToList();
        chunks.Reverse(index: 1, count: 2);
        byte[] swapped = [.. PngChunk.Signature, .. chunks.SelectMany(chunk => chunk)];

        Assert.Equal(2, ImageChecker.Check(swapped).Is(CheckStatus.Sound).Frames);
        Assert.Empty(ImageChecker.Check(swapped, options: Optimize).Findings);
    }

    [Theory]
    [InlineData("fcTL")]
    [InlineData("fdAT")]
    public void A_frames_chunk_outside_an_animation_keeps_the_file_as_it_is(string type)
    {
        var png = LoosePng.Of(Art.Flat(100, Art.Red));
        byte[] stray = [.. png[..^PngChunk.Overhead], .. RawPng.Chunk(type, [1]), .. PngChunk.Iend];

        ImageChecker.Check(stray, options: Optimize).Is(CheckStatus.Sound);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(4, 9)]
    public void A_palette_that_decoders_read_differently_is_kept(int entries, int alphas)
    {
        byte[] transparency = alphas > 0 ? RawPng.Chunk("tRNS", new byte[alphas]) : [];
        byte[] tables = [.. RawPng.Chunk("PLTE", [.. Enumerable.Repeat((byte)7, 3 * entries)]), .. transparency];
        var header = new PngHeader(50, 50, 8, PngHeader.Indexed, IsInterlaced: false);
        var png = LoosePng.Write(header, tables, Enumerable.Repeat(Enumerable.Repeat((byte)3, 50).ToArray(), 50));

        var smaller = ImageChecker.Check(png, options: Optimize).MendedBytes();

        Assert.Equal(header, PngHeader.OfFile(smaller));
        Assert.True(smaller.AsSpan().IndexOf(tables) > 0);
    }

    [Fact]
    public void A_jpeg_is_as_small_as_jpegtran_makes_it_and_has_the_same_pixels()
    {
        var path = scratch.Write("a.jpg", Art.Photo(Art.Gradient(333, 211), orientation: 6));
        var options = Optimize with { IsWebAsset = true };

        var smaller = scratch.Write("b.jpg", ImageChecker.CheckFile(path, options).MendedBytes());

        var peers = Shell.Tool("jpegtran", "-optimize", "-copy", "all", path).Succeeds().Bytes;
        Assert.InRange(new FileInfo(smaller).Length, peers.Length - 100, peers.Length);
        Assert.Equal(Shell.Tool("djpeg", path).Succeeds().Bytes, Shell.Tool("djpeg", smaller).Succeeds().Bytes);
        Assert.Equal(Peers.Exif(path, "-Orientation"), Peers.Exif(smaller, "-Orientation"));
        ImageChecker.CheckFile(smaller, options).Is(CheckStatus.Sound);
    }

    [Fact]
    public void A_budget_is_held_against_the_result_and_names_the_cures()
    {
        var png = LoosePng.Of(Art.Flat(100, Art.Red));
        var budget = new CheckOptions { MaxBytes = 1000 };

        var over = ImageChecker.Check(png, options: budget).Is(CheckStatus.Failed, Codes.OverBudget);

        Assert.Contains("Optimize or Resize", over.Findings[0].Message);
        ImageChecker.Check(png, options: budget with { Optimize = true }).Is(CheckStatus.Mended);
    }

    [Fact]
    public void A_file_whose_time_is_up_ships_as_it_is()
    {
        var png = LoosePng.Of(Art.Flat(100, Art.Red));

        ImageChecker.Check(png, options: Optimize with { LimitSeconds = 0 }).Is(CheckStatus.Sound);
    }

    [Fact]
    public void The_public_pngs_keep_their_pixels_and_frames()
    {
        foreach (var (index, path) in Directory.GetFiles(Checkout.Corpus("png"), "*.png", SearchOption.AllDirectories).Index())
        {
            if (ImageChecker.CheckFile(path, Optimize) is { BytesSaved: > 0, Findings: [] } result)
            {
                var folder = result.Frames > 1 ? "animated " : "";
                scratch.Write($"{folder}before/{index}.png", File.ReadAllBytes(path));
                scratch.Write($"{folder}after/{index}.png", result.MendedBytes());
            }
        }

        Assert.Equal(Samples("before"), Samples("after"));
        Assert.Equal(Paths("animated before").Take(8).Select(Frames), Paths("animated after").Take(8).Select(Frames));
    }

    public void Dispose() => scratch.Dispose();

    private static Rgba Dots(int x, int y) => HashOf(x, y) switch
    {
        0 => Art.Red,
        1 => new Rgba(9, 99, 199, 0),
        _ => Art.Blue,
    };

    private static bool IsSmaller((string After, string Before) paths) =>
        new FileInfo(paths.After).Length < new FileInfo(paths.Before).Length;

    private static uint HashOf(int x, int y) => System.IO.Hashing.Crc32.HashToUInt32([(byte)x, (byte)y]) % 3;

    private static string Frames(string path) => Shell.Tool("ffmpeg", "-i", path, "-pix_fmt", "rgba", "-f", "md5", "-").Output;

    private string[] Paths(string folder) => [.. Directory.GetFiles(scratch[folder]).Order()];

    /// <summary>As ImageMagick reads them, in 16 bits.</summary>
    private byte[] Samples(string folder) =>
        Shell.Tool("convert", [.. Paths(folder), "-set", "colorspace", "sRGB", "-depth", "16", "rgba:-"]).Succeeds().Bytes;
}
