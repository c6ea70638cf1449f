using ImageAssets.Formats.WebP;
using SixLabors.ImageSharp.Formats.Webp;

namespace ImageAssets.Tests.Checking;

public sealed class WebPDataIsWalkedToItsEnd : IDisposable
{
    private const int Side = 96;
    private const int Sector = 512;

    private static readonly CheckOptions Salvage = new() { Repair = RepairMode.Salvage };

    private readonly Scratch scratch = new();

    public static TheoryData<string> Formats => ["lossy.webp", "webp"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void Data_that_was_cut_and_given_matching_sizes_is_corrupt(string format)
    {
        var file = WithData(Noise().As(format), data => data.Cut());

        AssertFails(file, Codes.Corrupt, "stops short");
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Data_left_over_is_corrupt_unless_it_is_padding(string format)
    {
        var file = Noise().As(format);

        AssertFails(WithData(file, data => data.WithScript()), Codes.Corrupt, "left over");
        ImageChecker.Check(WithData(file, data => [.. data, .. new byte[Sector]])).Is(CheckStatus.Sound);
    }

    [Fact]
    public void Nine_in_ten_overwritten_sectors_of_lossy_data_are_found()
    {
        const int Trials = 40;
        var sound = Noise().As("lossy.webp");
        var random = new Random(1);
        var found = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var file = sound.ToArray();
            random.NextBytes(file.AsSpan(random.Next(Sector, file.Length - Sector), Sector));
            if (ImageChecker.Check(file).Status == CheckStatus.Failed)
            {
                found++;
            }
        }

        Assert.InRange(found, Trials * 9 / 10, Trials);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_tail_of_zeros_is_truncation_and_salvage_keeps_only_the_rows_before_it(string format)
    {
        var sound = Noise().As(format);
        var file = WithZerosFrom(sound, sound.Length / 2);
        AssertFails(file, Codes.Truncated, "only zeros follow");

        var salvaged = Pixels(ImageChecker.Check(file, options: Salvage).MendedBytes());

        var sameBytes = salvaged.AsSpan().CommonPrefixLength(Pixels(sound));
        Assert.InRange(sameBytes, salvaged.Length / 4, salvaged.Length * 3 / 4);
        Assert.False(salvaged.AsSpan(sameBytes).ContainsAnyExcept((byte)0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void An_extended_file_is_salvaged_wherever_it_is_cut(int extraByte)
    {
        var header = RiffChunk.Of("VP8X", new ExtendedHeader(0, Side, Side).ToBytes());
        var sound = WebPContainer.Write([header, .. WebPContainer.Chunks(Noise().As("lossy.webp"))]);

        var result = ImageChecker.Check(sound.AsMemory(0, (sound.Length / 2) + extraByte), options: Salvage);

        result.Is(CheckStatus.Mended, Codes.Truncated);
    }

    [Fact]
    public void Zeros_from_anywhere_in_an_animation_are_truncation_and_salvage_keeps_the_whole_frames()
    {
        var frame = Noise().As("lossy.webp");
        var sound = RawWebP.Animated(Side, frame, frame, frame);
        var chunks = WebPContainer.Chunks(sound);
        ImageChecker.Check(sound).Is(CheckStatus.Sound);

        foreach (var at in new[] { chunks[^2].Offset + Sector, chunks[^1].Offset, chunks[^1].Offset + Sector })
        {
            var file = WithZerosFrom(sound, at);
            AssertFails(file, Codes.Truncated, "whole frame");

            var salvaged = ImageChecker.Check(file, options: Salvage).MendedBytes();

            Assert.Equal(WebPContainer.Write(chunks.FindAll(chunk => chunk.End <= at)), salvaged);
        }
    }

    [Fact]
    public void Every_frame_of_an_animation_is_walked()
    {
        var frame = Noise().As("lossy.webp");

        var file = RawWebP.Animated(Side, frame, WithData(frame, data => data.Cut()), frame);

        AssertFails(file, Codes.Corrupt, "in frame 2, the lossy data stops short");
    }

    [Fact]
    public void A_partition_that_starts_outside_the_coders_range_is_corrupt()
    {
        var file = WithData(Noise().As("lossy.webp"), data =>
        {
            data[Vp8Header.UncompressedSize + Vp8Header.ReadFirstPartitionSize(data)] = 0xFF;
            return data;
        });

        AssertFails(file, Codes.Corrupt, "is invalid");
    }

    [Fact]
    public void What_cwebp_writes_at_every_method_is_sound()
    {
        for (var method = 0; method <= 6; method++)
        {
            AssertWritesSoundFile("cwebp", $"-m {method} -q {method * 16} -segments {method % 4 + 1} in.png -o out.webp");
        }
    }

    [Fact]
    public void What_ImageMagick_writes_with_every_count_of_partitions_is_sound()
    {
        for (var log2 = 0; log2 <= 3; log2++)
        {
            AssertWritesSoundFile("convert", $"in.png -define webp:method=2 -define webp:partitions={log2} out.webp");
        }
    }

    [Fact]
    public void What_ImageSharp_writes_at_every_method_is_sound()
    {
        RgbaImage[] pictures = [NoiseAboveWhite(), Art.Disc(Side, Art.Red), Art.Flat(Side, Art.Blue), Art.Gradient()];
        for (var method = 0; method <= 6; method++)
        {
            foreach (var format in new[] { WebpFileFormatType.Lossy, WebpFileFormatType.Lossless })
            {
                var encoder = new WebpEncoder { FileFormat = format, Method = (WebpEncodingMethod)method };
                Assert.All(pictures, picture => ImageChecker.Check(Art.Encode(picture, _ => { }, encoder)).Is(CheckStatus.Sound));
            }
        }
    }

    // The flat lower part gives skipped macroblocks, or data that truly ends in zeros.
    private static RgbaImage NoiseAboveWhite()
    {
        var noise = Noise();
        return Art.Draw(Side, Side * 4, (x, y) => y < Side ? noise[x, y] : Art.White);
    }

    private static RgbaImage Noise()
    {
        var noise = Art.Noise(Side, Side);
        return Art.Draw(Side, Side, (x, y) => noise[x, y] with { A = byte.MaxValue });
    }

    private static byte[] Pixels(byte[] file)
    {
        using var image = SixLabors.ImageSharp.Image.Load<SixLabors.ImageSharp.PixelFormats.Rgba32>(file);
        var pixels = new RgbaImage(image.Width, image.Height).Pixels.ToArray();
        image.CopyPixelDataTo(pixels);
        return pixels;
    }

    private static byte[] WithZerosFrom(byte[] file, int at) => [.. file[..at], .. new byte[file.Length - at]];

    private static byte[] WithData(byte[] file, Func<byte[], byte[]> change)
    {
        var bitstream = WebPContainer.Chunks(file).Single();
        return WebPContainer.Write([RiffChunk.Of(bitstream.Type, change(bitstream.Data.ToArray()))]);
    }

    private static void AssertFails(byte[] file, string code, string words)
    {
        var result = ImageChecker.Check(file).Is(CheckStatus.Failed, code);

        Assert.Contains(words, result.Findings[0].Message);
    }

    private void AssertWritesSoundFile(string tool, string arguments)
    {
        scratch.Write("in.png", NoiseAboveWhite().As("png"));

        var ran = scratch.Shell.Run(Shell.Require(tool), arguments.Split(' '));

        Assert.Equal(0, ran.Status);
        ImageChecker.Check(File.ReadAllBytes(scratch["out.webp"])).Is(CheckStatus.Sound);
    }
}
