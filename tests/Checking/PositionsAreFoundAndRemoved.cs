using System.Text;
using System.Text.RegularExpressions;

namespace ImageAssets.Tests.Checking;

public sealed class PositionsAreFoundAndRemoved : IDisposable
{
    private static readonly CheckOptions Strip = new() { StripMetadata = true };

    private static readonly string[] PositionTags =
        ["-ee", "-a", "-n", "-*Latitude", "-*Longitude", "-*Longtitude", "-GPSCoordinates*", "-LocationInformation"];

    private readonly Scratch scratch = new();

    public static TheoryData<string> Images => [.. Hideouts.Names];

    public static TheoryData<string> Videos => [.. RawVideo.Names];

    [Theory]
    [MemberData(nameof(Images))]
    public void A_position_is_found_and_removed_and_zeros_are_none(string name)
    {
        var stripped = WarnsAndStrips(Hideouts.Make(name));

        ImageChecker.Check(Hideouts.Make(name, hasFix: false)).Is(CheckStatus.Sound);
        Assert.Empty(Peers.Exif(scratch.Write(name, stripped), PositionTags));
        if (Path.GetExtension(name) is not (".avif" or ".heic" or ".svg" or ".icns"))
        {
            Assert.Equal(Peers.Magick(scratch.Write("before " + name, Hideouts.Make(name))), Peers.Magick(scratch[name]));
        }
    }

    [Theory]
    [MemberData(nameof(Videos))]
    public void A_motion_photos_video_loses_its_position_and_keeps_its_length(string name)
    {
        var video = RawVideo.Make(name);
        var photo = Hideouts.MotionPhoto(video);

        var stripped = WarnsAndStrips(photo);

        Assert.Contains("in an embedded video.", ImageChecker.Check(photo).Findings[0].Message);
        Assert.Equal(photo.Length, stripped.Length);
        ImageChecker.Check(Hideouts.MotionPhoto(RawVideo.Make(name, hasFix: false))).Is(CheckStatus.Sound);
        Assert.Empty(Peers.Exif(scratch.Write("b.mp4", stripped[^video.Length..]), PositionTags));

        // ExifTool does not look inside cover art.
        Assert.True(name == "cover" || Peers.Exif(scratch.Write("a.mp4", video), PositionTags).Length > 0);
    }

    [Theory]
    [InlineData("mp4", "faststart")]
    [InlineData("mp4", "use_metadata_tags")]
    [InlineData("mp4", "frag_keyframe")]
    [InlineData("mov", "faststart")]
    public void A_stripped_video_has_the_same_frames(string format, string flag)
    {
        var path = scratch["a." + format];
        string[] source = ["-f", "lavfi", "-i", "testsrc=duration=1:size=64x48", "-c:v", "mpeg4"];
        Shell.Tool("ffmpeg", [.. source, "-metadata", "location=+12.3456+065.4321/", "-movflags", flag, path]).Succeeds();
        var video = File.ReadAllBytes(path);

        var stripped = scratch.Write("b." + format, WarnsAndStrips(Hideouts.MotionPhoto(video))[^video.Length..]);

        Assert.Contains("location", Shell.Tool("ffprobe", path).Succeeds().Error);
        Assert.DoesNotContain("location", Shell.Tool("ffprobe", stripped).Succeeds().Error);
        Assert.Empty(Peers.Exif(stripped, PositionTags));
        Assert.Equal(Frames(path), Frames(stripped));
    }

    [Fact]
    public void An_image_in_base64_loses_its_position_and_still_decodes()
    {
        var original = scratch.Write("a.jpg", Hideouts.Make("original.jpg"));
        var stripped = scratch.Write("b.jpg", WarnsAndStrips(Hideouts.Make("original.jpg")));

        var before = scratch.Write("before.jpg", Shell.Tool("exiftool", "-b", "-ImageData", original).Succeeds().Bytes);
        var after = scratch.Write("after.jpg", Shell.Tool("exiftool", "-b", "-ImageData", stripped).Succeeds().Bytes);

        Assert.NotEmpty(Peers.Exif(before, PositionTags));
        Assert.Empty(Peers.Exif(after, PositionTags));
        Assert.Equal(Peers.Magick(before), Peers.Magick(after));
    }

    [Fact]
    public void A_position_that_cannot_be_removed_keeps_its_warning()
    {
        var xmp = RawPng.Zlib(Encoding.UTF8.GetBytes(Hideouts.Xmp(hasFix: true)));
        var avif = RawHeif.WithItem("mime", "application/rdf+xml\0deflate\0", xmp);
        byte[] withVideo = [.. avif, .. RawHeif.Box("mpvd", RawVideo.Make("xyz"))];

        var result = ImageChecker.Check(withVideo, options: Strip).Is(CheckStatus.Mended, Codes.GpsPosition);

        Assert.Contains("in its compressed metadata. It cannot be removed", result.Findings[0].Message);
        Assert.Equal(["Some metadata is removed. What stays may hold a GPS position."], result.Changes);
    }

    [Fact]
    public void A_coordinate_that_shares_its_bytes_with_the_picture_is_left()
    {
        var tiff = Hideouts.Make("second page.tif");
        byte[] latitudeEntry = [0, 2, 0, 5, 0, 0, 0, 3];
        var pointer = tiff.AsSpan().IndexOf(latitudeEntry) + latitudeEntry.Length;
        var firstDirectory = RawPng.BigEndian(8);
        firstDirectory.CopyTo(tiff, pointer);

        var result = ImageChecker.Check(tiff, options: Strip);

        Assert.NotEqual(CheckStatus.Failed, result.Status);
        Assert.Null(result.Mended);
    }

    [Fact]
    public void Nothing_is_promised_of_a_track_that_was_not_read()
    {
        var fragmented = RawVideo.WithTrack(RawHeif.Box("camm", new byte[8]), sample: []);
        var photo = Hideouts.MotionPhoto([.. fragmented, .. RawHeif.Box("XMP_", Encoding.UTF8.GetBytes(Hideouts.Xmp(true)))]);

        var result = ImageChecker.Check(photo, options: Strip).Is(CheckStatus.Mended);

        Assert.Equal(["Some metadata is removed. What stays may hold a GPS position."], result.Changes);
    }

    [Fact]
    public void Coordinates_in_a_drawing_are_no_position() =>
        ImageChecker.Check(Art.Svg("""<metadata/><circle r="1" latitude="12.3456"/>"""), options: Strip).Is(CheckStatus.Sound);

    [Fact]
    public void Fields_that_overlap_take_no_memory_each()
    {
        var exif = Hideouts.Exif(hasFix: true, fields: 20_000, values: 100_000);
        var avif = RawHeif.WithItem("Exif", "", [.. RawPng.BigEndian(0), .. exif]);
        var before = GC.GetAllocatedBytesForCurrentThread();

        ImageChecker.Check(avif, options: Strip).Is(CheckStatus.Mended);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 << 20);
    }

    [Fact]
    public void ExifTool_finds_no_position_in_any_stripped_file_of_the_corpus()
    {
        var paths = Directory.GetFiles(Checkout.Corpus(), "*", SearchOption.AllDirectories);
        Shell.Require("exiftool");
        var warned = 0;
        foreach (var (index, path) in paths.Index())
        {
            var result = ImageChecker.CheckFile(path, Strip);
            if (result.Status != CheckStatus.Failed)
            {
                Assert.DoesNotContain(Codes.GpsPosition, result.CodesOf());
                warned += ImageChecker.CheckFile(path).CodesOf().Count(code => code == Codes.GpsPosition);
                scratch.Write($"{index}-{Path.GetFileName(path)}", result.Mended?.ToArray() ?? File.ReadAllBytes(path));
            }
        }

        var found = Shell.Tool("exiftool", ["-s", "-ext", "*", .. PositionTags, scratch.Root]).Output;

        Assert.True(warned > 0);
        Assert.Contains("image files read", found);
        Assert.Empty(Regex.Matches(found, @"={8} [^\n]*\n\w+ *: [^\n]*"));
    }

    [Fact]
    public void The_shared_motion_photo_loses_both_of_its_positions()
    {
        var stripped = WarnsAndStrips(File.ReadAllBytes(Checkout.Shared("cases/verdicts/motion.jpg")));

        stripped.MustLack("+10.5000"u8);
        Assert.Empty(Peers.Exif(scratch.Write("a.jpg", stripped), PositionTags));
    }

    public void Dispose() => scratch.Dispose();

    private static byte[] WarnsAndStrips(byte[] file)
    {
        ImageChecker.Check(file).Is(CheckStatus.Flawed, Codes.GpsPosition);
        var result = ImageChecker.Check(file, options: Strip).Is(CheckStatus.Mended);
        var stripped = result.MendedBytes();

        Assert.DoesNotContain("may hold", Assert.Single(result.Changes));
        ImageChecker.Check(stripped).Is(CheckStatus.Sound);
        stripped.MustLack("12.3456"u8);
        stripped.MustLack(Hideouts.ExifLatitude);
        return stripped;
    }

    private static string[] Frames(string path) => Shell.Tool("ffmpeg", "-i", path, "-f", "framemd5", "-").Succeeds().Lines;
}
