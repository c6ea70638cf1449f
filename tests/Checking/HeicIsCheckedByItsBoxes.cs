using System.Text;

namespace ImageAssets.Tests.Checking;

public sealed class HeicIsCheckedByItsBoxes : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void A_sound_file_has_the_type_and_size_that_ExifTool_reads()
    {
        var path = scratch.Write("a.heic", RawHeif.Heic());

        var result = ImageChecker.CheckFile(path).Is(CheckStatus.Sound);

        Assert.Equal(ImageFormat.Heic, result.Format);
        Assert.Equal((RawHeif.Width, RawHeif.Height), (result.Width, result.Height));
        Assert.Equal(["HEIC", $"{result.Width}x{result.Height}"], Peers.Exif(path, "-FileType", "-ImageSize"));
    }

    [Fact]
    public void It_is_told_from_avif_and_its_pixels_are_not_read()
    {
        ImageChecker.Check(RawHeif.Avif(), "a.avif").Is(CheckStatus.Sound);
        ImageChecker.Check(RawHeif.Heic(), "a.avif").Is(CheckStatus.Flawed, Codes.WrongExtension);
        ImageChecker.Check(RawHeif.Heic(), "a.png").Is(CheckStatus.Flawed, Codes.WrongExtension);
        Verdicts.Throws(Codes.PixelsUnreadable, () => RgbaImage.Decode(RawHeif.Heic()));
    }

    [Fact]
    public void A_file_that_is_cut_anywhere_after_its_brand_is_truncated()
    {
        const int EndOfBrand = 12;
        var file = RawHeif.Heic();

        var prefixes = Enumerable.Range(EndOfBrand, file.Length - EndOfBrand).Select(length => file.AsMemory(0, length));

        Assert.All(prefixes, prefix => ImageChecker.Check(prefix, "a.heic").Is(CheckStatus.Failed, Codes.Truncated));
    }

    [Theory]
    [InlineData("pitm")]
    [InlineData("iloc")]
    [InlineData("ispe")]
    [InlineData("ipma")]
    public void A_file_that_lacks_a_box_which_describes_its_image_is_corrupt(string type)
    {
        var file = RawHeif.Heic();
        var typeAt = file.AsSpan().LastIndexOf(Encoding.ASCII.GetBytes(type));

        "free"u8.CopyTo(file.AsSpan(typeAt));

        ImageChecker.Check(file).Is(CheckStatus.Failed, Codes.Corrupt);
    }

    [Fact]
    public void Trailing_data_is_removed()
    {
        var result = ImageChecker.Check(RawHeif.Heic().WithScript(), "a.heic");

        Assert.Equal(RawHeif.Heic(), result.Is(CheckStatus.Mended, Codes.TrailingData).MendedBytes());
    }

    [Fact]
    public void A_position_is_found_and_removed_and_nothing_moves()
    {
        var photo = scratch.Write("a.heic", RawHeif.Heic(hasGps: true));
        Assert.NotEmpty(Peers.Exif(photo, "-GPSLatitude"));
        ImageChecker.CheckFile(photo).Is(CheckStatus.Flawed, Codes.GpsPosition);

        var stripped = ImageChecker.CheckFile(photo, new() { StripMetadata = true }).Is(CheckStatus.Mended).MendedBytes();

        Assert.Equal(["96"], Peers.Exif(scratch.Write("b.heic", stripped), "-XResolution", "-GPSLatitude", "-GPSLongitude"));
        Assert.Equal(scratch.Read(photo).Length, stripped.Length);
        ImageChecker.Check(stripped).Is(CheckStatus.Sound);
    }

    public void Dispose() => scratch.Dispose();
}
