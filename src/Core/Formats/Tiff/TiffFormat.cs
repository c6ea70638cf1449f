using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Tiff;

internal sealed class TiffFormat() : FormatHandler(ImageFormat.Tiff, DisplayName, "image/tiff", ".tif", ".tiff")
{
    public const string DisplayName = "TIFF";

    private const int JpegCompression = 7;
    private const int SeparatePlanes = 2;
    private const int NoPredictor = 1;
    private const int FloatingPointSamples = 3;
    private const int SinglePrecisionBits = 32;

    public override string FramesNoun => "pages";

    public override bool StripsOnlyGps => true;

    public override bool Matches(ReadOnlySpan<byte> data) => TiffReader.HasSignature(data);

    public override Damage? Verify(ReadOnlyMemory<byte> data, Inspection found)
    {
        if (new TiffVerifier(data, found).Run() is { } damage)
        {
            return damage;
        }

        Exif.Read(data, found);
        found.ReadProfile = ProfileReader(FirstPage(data));
        return null;
    }

    public override RgbaImage Decode(ReadOnlyMemory<byte> data, Inspection found)
    {
        if (WhyUndecodable(FirstPage(data)) is { } reason)
        {
            throw CannotDecode(reason);
        }

        return ImageSharpCodecs.Decode(this, data, found);
    }

    public override void FindPositions(ReadOnlyMemory<byte> data, PositionSearch search) => TiffPositions.Search(data, search);

    public override byte[] WithDensity(ReadOnlyMemory<byte> data, Inspection found, int dpi) =>
        Edit.Apply(data.Span, Exif.SetDensity(data, offset: 0, dpi));

    // A file that has been verified has one.
    private static TiffDirectory FirstPage(ReadOnlyMemory<byte> data) => TiffReader.Open(data)!.ReadFirstDirectory()!;

    private static Func<byte[]?>? ProfileReader(TiffDirectory page)
    {
        if (page.Find(TiffTag.InterColorProfile) is not { } field)
        {
            return null;
        }

        var profile = page.Reader.BytesOf(field);
        return profile.ToArray;
    }

    // ImageSharp makes noise of these, with no error.
    private static string? WhyUndecodable(TiffDirectory page)
    {
        if (page.Reader.IsBigTiff)
        {
            return "it is a BigTIFF";
        }

        if (page.Number(TiffTag.PlanarConfiguration) == SeparatePlanes && page.Number(TiffTag.Predictor) > NoPredictor)
        {
            return "it has separate planes with a predictor";
        }

        if (page.Number(TiffTag.Compression) == JpegCompression && page.Find(TiffTag.ExtraSamples) is not null)
        {
            return "it has alpha in JPEG compression";
        }

        var isFloatingPoint = page.Number(TiffTag.SampleFormat) == FloatingPointSamples;
        if (isFloatingPoint && page.Number(TiffTag.BitsPerSample) != SinglePrecisionBits)
        {
            return "its floating-point samples are not 32 bits wide";
        }

        return null;
    }
}
