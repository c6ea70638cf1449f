using static ImageAssets.Tests.Fixtures.JpegEndings;

namespace ImageAssets.Tests.Checking;

public class TheEndOfAJpegIsJudgedByEvidence
{
    private const int Side = 96;

    private static readonly RgbaImage Noise = Art.Noise(Side, Side).Map(pixel => pixel with { A = 255 });

    /// <summary>Flags of jpegtran.</summary>
    public static TheoryData<string> Layouts =>
        ["-copy none", "-optimize", "-optimize -restart 1", "-progressive", "-progressive -restart 1"];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_tail_of_zeros_is_truncation_wherever_it_starts(string layout)
    {
        var jpeg = Transcode(Art.Gradient(), layout);

        // The loss of only the last few bytes can look like a whole picture and its padding.
        for (var offset = 4; offset < jpeg.Length - 16; offset++)
        {
            var result = ImageChecker.Check(jpeg.ZeroedFrom(offset)).Is(CheckStatus.Failed, Codes.Truncated);
            Assert.Contains("only zeros follow", result.Findings[0].Message);
        }
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Salvage_keeps_nothing_that_was_read_from_zeros(string layout)
    {
        var jpeg = Transcode(Noise, layout);
        var offset = jpeg.Length * 7 / 10;

        var ofZeroed = ImageChecker.Check(jpeg.ZeroedFrom(offset), options: Verdicts.Salvage);
        var ofCut = ImageChecker.Check(jpeg.AsMemory(0, offset), options: Verdicts.Salvage);

        Assert.Equal(ofCut.MendedBytes(), ofZeroed.Is(CheckStatus.Mended, Codes.Truncated).MendedBytes());
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Zeros_after_a_whole_picture_are_padding(string layout)
    {
        var jpeg = Transcode(Noise, layout);

        ImageChecker.Check((byte[])[.. jpeg, .. new byte[500]]).Is(CheckStatus.Sound);
        Assert.Equal(jpeg, Repaired([.. jpeg.WithoutEndMarker(), .. new byte[500]]));
    }

    [Fact]
    public void A_flat_picture_that_codes_as_zeros_is_whole()
    {
        var jpeg = Transcode(Art.Flat(Side, new Rgba(128, 128, 128)), "-optimize");
        Assert.Equal(new byte[50], jpeg.WithoutEndMarker()[^50..]);

        ImageChecker.Check(jpeg).Is(CheckStatus.Sound);
        Assert.Equal(jpeg, Repaired(jpeg.WithoutEndMarker()));
    }

    [Fact]
    public void Padded_with_zeros_it_fails_with_the_doubt_named_and_salvage_ships_every_pixel()
    {
        var jpeg = Transcode(Art.Flat(Side, new Rgba(128, 128, 128)), "-optimize");
        byte[] padded = [.. jpeg.WithoutEndMarker(), .. new byte[500]];

        var refused = ImageChecker.Check(padded).Is(CheckStatus.Failed, Codes.Truncated);
        var salvaged = ImageChecker.Check(padded, options: Verdicts.Salvage).Is(CheckStatus.Mended, Codes.Truncated);

        Assert.Matches("cannot be told apart.*Salvage to ship all of it", refused.Findings[0].Message);
        Assert.Equal(jpeg, salvaged.MendedBytes());
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_makers_trailer_gets_an_end_marker_before_it_only_if_the_picture_is_whole(string layout)
    {
        var jpeg = Transcode(Noise, layout);
        var trailer = SamsungTrailer(Art.Jpeg(8));

        Assert.Equal([.. jpeg, .. trailer], Repaired([.. jpeg.WithoutEndMarker(), .. trailer]));
        ImageChecker.Check((byte[])[.. jpeg, .. trailer]).Is(CheckStatus.Sound);
        ImageChecker.Check((byte[])[.. jpeg[..^10], .. trailer]).Is(CheckStatus.Failed, Codes.Truncated);
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Filler_before_the_end_marker_is_removed(string layout)
    {
        var jpeg = Transcode(Noise, layout);

        Assert.Equal(jpeg, Repaired(jpeg.WithSurplus([.. Enumerable.Repeat((byte)0xAA, 40)])));
    }

    [Fact]
    public void Text_is_removed_after_the_codes_but_not_where_it_has_overwritten_them()
    {
        var jpeg = Art.Jpeg().WithoutEndMarker();
        var text = "Scanned by a made-up scanner, whose firmware signs each page that it writes.\r\n"u8.ToArray();
        var wholeOnes = Enumerable.Range(8, 16).Select(side => Art.Jpeg(side)).Where(whole => whole[^3] > '~').ToList();

        Assert.NotEmpty(wholeOnes);
        Assert.All(wholeOnes, whole => Assert.Equal(whole, Repaired(whole.WithSurplus(text))));
        for (var lost = 1; lost < 40; lost++)
        {
            byte[] overwritten = [.. jpeg[..^lost], .. text, .. EndMarker];
            Assert.Equal(CheckStatus.Failed, ImageChecker.Check(overwritten).Status);
        }
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Other_bytes_before_the_end_marker_fail_with_the_doubt_named_and_salvage_ships_every_pixel(string layout)
    {
        var jpeg = Transcode(Noise, layout);
        byte[] withFalseMarker = [.. CameraBytes, 0xFF, 0xC4, .. CameraBytes];
        byte[][] files = [jpeg.WithSurplus(CameraBytes), jpeg.WithSurplus(withFalseMarker), [.. jpeg[..^2], .. CameraBytes]];

        foreach (var file in files)
        {
            var refused = ImageChecker.Check(file).Is(CheckStatus.Failed, Codes.Corrupt);
            var salvaged = ImageChecker.Check(file, options: Verdicts.Salvage).Is(CheckStatus.Mended, Codes.Corrupt);

            Assert.Matches("cannot be told apart.*Salvage to ship all of it", refused.Findings[0].Message);
            Assert.Equal(jpeg, salvaged.MendedBytes());
        }
    }

    [Fact]
    public void Bytes_before_a_restart_marker_are_never_salvaged()
    {
        var jpeg = Transcode(Noise, "-restart 1");
        var restart = jpeg.AsSpan().LastIndexOf((byte[])[0xFF, 0xD0]);
        byte[] file = [.. jpeg[..restart], .. CameraBytes, .. jpeg[restart..]];

        ImageChecker.Check(file, options: Verdicts.Salvage).Is(CheckStatus.Failed, Codes.Corrupt);
    }

    [Fact]
    public void A_height_in_a_segment_that_overruns_the_file_is_corrupt_and_no_repair_is_promised()
    {
        const int HeightInFrame = 5;
        var jpeg = Art.Jpeg(32).WithoutEndMarker();
        var frame = jpeg.AsSpan().IndexOf((byte[])[0xFF, 0xC0]);
        jpeg.AsSpan(frame + HeightInFrame, sizeof(ushort)).Clear();
        byte[] sound = [.. jpeg, 0xFF, 0xDC, 0, 4, 0, 32];
        byte[] overrunning = [.. jpeg, 0xFF, 0xDC, 0xFF, 4, 0, 32];

        Assert.Equal([.. sound, .. EndMarker], ImageChecker.Check(sound).MendedBytes());
        var result = ImageChecker.Check(overrunning).Is(CheckStatus.Failed, Codes.Corrupt);
        Assert.Contains("height", Assert.Single(result.Findings).Message);
    }

    private static byte[] Repaired(byte[] file) =>
        ImageChecker.Check(file).Is(CheckStatus.Mended, Codes.ContainerFlaw).MendedBytes();

    private static byte[] Transcode(RgbaImage image, string flags)
    {
        using var scratch = new Scratch();
        return Shell.Tool("jpegtran", [.. flags.Split(' '), scratch.Write("a.jpg", image.As("jpg"))]).Succeeds().Bytes;
    }
}
