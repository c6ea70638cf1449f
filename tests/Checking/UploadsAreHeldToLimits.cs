namespace ImageAssets.Tests.Checking;

public class UploadsAreHeldToLimits
{
    public static TheoryData<string> Formats => [.. Art.RasterFormats];

    [Fact]
    public void A_format_that_is_not_allowed_is_refused_by_its_bytes_even_as_base64()
    {
        var options = new CleanOptions { AllowedFormats = [ImageFormat.Png, ImageFormat.Jpeg] };
        var disguised = System.Text.Encoding.ASCII.GetBytes(Convert.ToBase64String(Art.Animation()));

        var refusal = Assert.Throws<UnsupportedImageTypeException>(() => ImageCleaner.Clean(Art.Svg(), options));

        Assert.Equal("image/svg+xml", refusal.DetectedType);
        Assert.EndsWith("Use PNG or JPEG.", refusal.Message);
        Assert.Throws<UnsupportedImageTypeException>(() => ImageCleaner.Clean(disguised, options));
        Assert.Equal(Art.Png(), ImageCleaner.Clean(Art.Png(), options).Data);
        Verdicts.Throws(Codes.BadSetting, () => ImageCleaner.Clean(Art.Png(), new() { AllowedFormats = [] }));
        Verdicts.Throws(Codes.BadSetting, () => ImageCleaner.Clean(Art.Png(), new() { MaxPixels = 0 }));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Too_many_pixels_are_refused_though_nothing_is_decoded(string format)
    {
        var file = Art.Gradient(32, 32).As(format);

        Verdicts.Throws(Codes.PastLimit, () => ImageCleaner.Clean(file, new() { MaxPixels = 1023 }));
        Assert.Equal(32, ImageCleaner.Clean(file, new() { MaxPixels = 1024 }).Width);
    }

    [Fact]
    public void The_librarys_messages_name_no_framework_and_no_setting_of_a_build()
    {
        var options = new CheckOptions { Dpi = 72, IsApplicationIcon = true, Limits = new() { Frames = 2 } };
        byte[][] files = [Art.Photo(Art.Gradient(), orientation: 6), Art.Gradient().As("ico"), Art.Animation()];

        var results = Array.ConvertAll(files, file => ImageChecker.Check(file, options: options));

        var findings = results.SelectMany(result => result.Findings.Concat(result.Notes)).ToList();
        Assert.Equal([Codes.WrongDensity, Codes.ExifRotation, Codes.FewIconSizes, Codes.PastLimit], findings.Select(f => f.Code));
        Assert.All(findings, finding => Assert.DoesNotMatch("WPF|WinForms|ImageAssets|IconSource|--", finding.Message));
    }

    [Theory]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.Jpeg)]
    [InlineData(ImageFormat.WebP)]
    public void A_conversion_that_is_cancelled_once_it_has_begun_does_not_finish(ImageFormat format)
    {
        using var cancellation = new CancellationTokenSource();
        var steps = new List<string>();
        var options = new CleanOptions { Format = format, DebugLog = Log };
        var bitmap = Art.Gradient().As("bmp");

        Assert.ThrowsAny<OperationCanceledException>(() => ImageCleaner.Clean(bitmap, options, cancellation.Token));

        Assert.StartsWith("Verified", steps[^1]);

        void Log(string step)
        {
            steps.Add(step);
            if (step.StartsWith("Verified", StringComparison.Ordinal))
            {
                cancellation.Cancel();
            }
        }
    }
}
