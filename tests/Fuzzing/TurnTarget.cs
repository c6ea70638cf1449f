using System.IO.Hashing;
using ImageAssets.Formats;
using ImageAssets.Formats.Jpeg;

namespace ImageAssets.Tests.Fuzzing;

/// <summary>Turns any JPEG, whatever its EXIF says, and turns it back.</summary>
internal static class TurnTarget
{
    private static readonly (int There, int Back)[] Orientations = [(2, 2), (3, 3), (4, 4), (5, 5), (6, 8), (7, 7), (8, 6)];

    public static byte[][] Seeds()
    {
        var xmp = RawJpeg.Xmp("tiff:Orientation='6' tiff:ImageWidth='32'", "<tiff:Orientation>6</tiff:Orientation>");
        return [Art.Jpeg(32).WithSegment(xmp).WithSegment(RawJpeg.Exif(6, Art.Jpeg(8))), Art.Photo(Art.Noise(24, 13), 8)];
    }

    public static void Exercise(byte[] file, ImageLimits limits)
    {
        var found = new Inspection(limits);
        var (there, back) = Orientations[Crc32.HashToUInt32(file) % Orientations.Length];
        if (!JpegFormat.StartsImage(file) || new JpegLosslessTurn(there, found).Apply(file).File is not { } turned)
        {
            return;
        }

        Assert.Null(new JpegVerifier(turned, found).Run());
        Assert.Equal(1, found.Orientation);

        // In another order, two far-fetched DC values may be too far apart to write.
        if (new JpegLosslessTurn(back, found).Apply(turned).File is { } restored)
        {
            Assert.Equal(WithoutMetadata(file, found), WithoutMetadata(restored, found));
        }
    }

    private static byte[] WithoutMetadata(byte[] file, Inspection found) =>
        JpegCoefficientWriter.Write(JpegCoefficientReader.Open(file, found).Read(), [], CancellationToken.None);
}
