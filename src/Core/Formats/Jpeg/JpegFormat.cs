using ImageAssets.Colour;
using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Jpeg;

internal sealed class JpegFormat() : FormatHandler(ImageFormat.Jpeg, DisplayName, "image/jpeg", ".jpg", ".jpeg", ".jfif")
{
    public const string DisplayName = "JPEG";
    public const int UsualQuality = 90;

    public override string[] CatalogExtensions => [".jpg", ".jpeg"];

    public override int LargestEncodedSide => JpegFrame.LargestCommonSide;

    public static bool StartsImage(ReadOnlySpan<byte> data) => data is [JpegMarker.Prefix, JpegMarker.Soi, JpegMarker.Prefix, ..];

    public static byte[] EncodeAt(RgbaImage image, int quality, byte[]? profile, CancellationToken cancellation) =>
        JpegEncoder.Encode(image, JpegStyle.OfQuality(quality), profile, cancellation);

    public static RgbaImage DecodeWith(ReadOnlyMemory<byte> data, bool typicalTables, Inspection found)
    {
        var format = KnownFormats.Of(ImageFormat.Jpeg);
        var undecodableFeature = found.RareEncoding ?? found.WhyUndecodable;
        if (undecodableFeature is not null)
        {
            throw format.CannotDecode($"it uses {undecodableFeature}");
        }

        var whole = typicalTables ? WithTypicalTables(data.Span) : data;
        return ImageSharpCodecs.Decode(format, whole, found);
    }

    /// <summary>The pixels for a new JPEG. That keeps only an RGB profile, so any other is applied to them.</summary>
    public static RgbaImage DecodeToEncode(ReadOnlyMemory<byte> data, bool typicalTables, Inspection found)
    {
        var pixels = DecodeWith(data, typicalTables, found);
        var profile = found.ReadProfile?.Invoke();
        if (IccProfile.IsRgb(profile))
        {
            return pixels;
        }

        return SrgbPixels.From(pixels, IccColours.Read(profile), () => DecodeInksWith(data, typicalTables, found), found).Image;
    }

    public override bool Matches(ReadOnlySpan<byte> data) => StartsImage(data);

    public override Damage? Verify(ReadOnlyMemory<byte> data, Inspection found)
    {
        var image = new JpegVerifier(data, found);
        if (image.Run() is { } damage)
        {
            return damage;
        }

        return new JpegCompanions(data, image, found).Run();
    }

    public override RgbaImage Decode(ReadOnlyMemory<byte> data, Inspection found)
    {
        var image = Walk(data, found);
        return DecodeWith(data[..image.End], image.UsesTypicalTables, found);
    }

    public override RgbaImage? DecodeInks(ReadOnlyMemory<byte> data, Inspection found)
    {
        var image = Walk(data, found);
        return DecodeInksWith(data[..image.End], image.UsesTypicalTables, found);
    }

    public override bool IsLossy(ReadOnlyMemory<byte> data) => true;

    public override byte[] Encode(RgbaImage image, int? quality, byte[]? profile, CancellationToken cancellation) =>
        EncodeAt(image, quality ?? UsualQuality, profile, cancellation);

    public override void FindPositions(ReadOnlyMemory<byte> data, PositionSearch search)
    {
        var end = JpegPositions.SearchImage(data[..JpegMakerTrailer.Start(data.Span)], search);
        EmbeddedFiles.Search(data[end..], search);
    }

    public override byte[] StripMetadata(ReadOnlyMemory<byte> data, Inspection found)
    {
        var image = Walk(data, found);
        var companions = new JpegCompanions(data, image, found.Nested());
        companions.Run();
        if (!found.HasCompanions)
        {
            return Edit.Apply(data.Span, JpegMetadataEdits.Strip(image.Metadata));
        }

        var edits = JpegMetadataEdits.Blank(image.Metadata, imageOffset: 0);
        foreach (var further in companions.Images)
        {
            edits.AddRange(JpegMetadataEdits.Blank(further.Metadata, further.Offset));
        }

        return Edit.Apply(data.Span, edits);
    }

    public override byte[] WithDensity(ReadOnlyMemory<byte> data, Inspection found, int dpi)
    {
        var image = Walk(data, found);
        return Edit.Apply(data.Span, JpegMetadataEdits.SetDensity(image.Metadata, dpi));
    }

    private static RgbaImage? DecodeInksWith(ReadOnlyMemory<byte> data, bool typicalTables, Inspection found) =>
        JpegInks.Decode(data, copy => DecodeWith(copy, typicalTables, found));

    private static byte[] WithTypicalTables(ReadOnlySpan<byte> data)
    {
        var segment = JpegSegment.Create(JpegMarker.Dht, JpegTypicalTables.Create());
        return Edit.Apply(data, [Edit.Insert(JpegSegment.FirstOffset, segment)]);
    }

    private static JpegVerifier Walk(ReadOnlyMemory<byte> data, Inspection found)
    {
        var image = new JpegVerifier(data, found.Nested());
        image.Run();
        return image;
    }
}
