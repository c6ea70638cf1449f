using System.Globalization;
using System.Text;
using ImageAssets.Colour;

namespace ImageAssets.Tests.Colours;

public sealed class ColoursAgreeWithLittleCms : IDisposable
{
    private const string Installed = "/usr/share/color/icc";

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("colord")]
    [InlineData("ghostscript")]
    public void Installed_profiles_are_within_2_and_for_cmyk_within_3_on_average(string folder)
    {
        var converted = 0;
        foreach (var path in Directory.GetFiles(Require(folder), "*.icc"))
        {
            var profile = File.ReadAllBytes(path);
            var space = new IccProfile(profile).DataSpace;
            if (space is IccProfile.Grey or IccProfile.Rgb or IccProfile.Cmyk)
            {
                var differences = Differences(profile);
                var figures = $"{path}: at most {differences.Max():F2}, on average {differences.Average():F2}";
                TestContext.Current.TestOutputHelper.WriteLine(figures);
                Assert.True(space == IccProfile.Cmyk ? differences.Average() <= 3 : differences.Max() <= 2, figures);
                converted++;
            }
        }

        Assert.InRange(converted, 10, int.MaxValue);
    }

    [Theory]
    [InlineData("mft1")]
    [InlineData("mft2")]
    [InlineData("mAB Lab")]
    [InlineData("mAB XYZ")]
    public void Each_kind_of_table_is_within_2(string kind) => Assert.InRange(Differences(RawProfile.Table(kind)).Max(), 0, 2);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_table_is_taken_for_srgb_only_if_its_name_starts_so(bool isUnicode)
    {
        Assert.False(IccColours.Read(RawProfile.NamedTable("sRGB v4 preference", isUnicode)).Converts);
        Assert.True(IccColours.Read(RawProfile.NamedTable("Wide monitor, sRGB curve", isUnicode)).Converts);
    }

    [Theory]
    [InlineData("1x1", "None")]
    [InlineData("2x2", "Plane")]
    public void A_cmyk_jpeg_is_converted_from_its_inks(string sampling, string interlace)
    {
        var press = Require("ghostscript/default_cmyk.icc");
        var art = scratch.Write("a.png", Art.Gradient(64, 64).Over(Art.White).ToPng());
        var jpeg = scratch["a.jpg"];
        string[] storage = ["-sampling-factor", sampling, "-interlace", interlace];
        Shell.Tool("convert", [art, "-colorspace", "CMYK", "-profile", press, .. storage, jpeg]).Succeeds();
        var expected = Peers.Magick(jpeg, "-black-point-compensation", "-profile", Require("ghostscript/srgb.icc"));

        var png = ImageCleaner.Clean(File.ReadAllBytes(jpeg), new CleanOptions { Format = ImageFormat.Png }).Data;

        Assert.InRange(Peers.MeanDifference(expected, RgbaImage.Decode(png).Visible()), 0, 2);
    }

    [Fact]
    public void A_power_is_right_to_twelve_digits()
    {
        foreach (var exponent in new[] { 0.45, 1, 2.2, 3 })
        {
            for (var value = 0.0001; value < 2; value *= 1.1)
            {
                Assert.Equal(1, PortableMath.Power(value, exponent) / Math.Pow(value, exponent), tolerance: 1e-12);
            }
        }
    }

    public void Dispose() => scratch.Dispose();

    private static string Require(string name)
    {
        var path = Path.Combine(Installed, name);
        Assert.SkipUnless(Path.Exists(path), $"{path} is not installed.");
        return path;
    }

    private static string Line(Rgba pixel, string space) => space switch
    {
        IccProfile.Grey => $"{pixel.R}\n",
        IccProfile.Rgb => $"{pixel.R} {pixel.G} {pixel.B}\n",
        _ => FormattableString.Invariant($"{pixel.R / 2.55} {pixel.G / 2.55} {pixel.B / 2.55} {pixel.A / 2.55}\n"),
    };

    private List<double> Differences(byte[] profile)
    {
        var space = new IccProfile(profile).DataSpace;
        var samples = Art.Draw(256, 8, (x, y) => Sample(x, y, space));
        var lines = string.Concat(samples.Colours.ToArray().Select(pixel => Line(pixel, space)));
        var shell = new Shell { Input = Encoding.ASCII.GetBytes(lines) };
        var ran = shell.Run(Shell.Require("transicc"), "-n", "-t0", "-c0", "-i", scratch.Write("a.icc", profile), "-o", "*sRGB");
        var expected = ran.Succeeds().Output.Split((char[])null, StringSplitOptions.RemoveEmptyEntries)
            .Select(number => Math.Clamp(double.Parse(number, CultureInfo.InvariantCulture), 0, 255))
            .ToList();

        var pixels = IccColours.Read(profile).ToSrgb(samples, CancellationToken.None).Colours.ToArray();
        var actual = pixels.SelectMany(pixel => new[] { pixel.R, pixel.G, pixel.B }).ToList();
        Assert.Equal(expected.Count, actual.Count);
        return [.. expected.Zip(actual, (theirs, ours) => Math.Abs(theirs - ours))];
    }

    // A row of greys, and then colours all over the space.
    private static Rgba Sample(int x, int y, string space) => y == 0 || space == IccProfile.Grey
        ? new Rgba((byte)x, (byte)x, (byte)x, 0)
        : new Rgba((byte)x, (byte)((x * 7) + (y * 37)), (byte)((x * 29) + (y * 101)), (byte)(x * y * 13));
}
