using ImageAssets.Colour;
using ImageAssets.Formats;
using ImageAssets.Formats.Metadata;
using ImageAssets.Pixels;

namespace ImageAssets.Checking;

/// <summary>Bytes that their format's verifier has passed. Nothing else is decoded.</summary>
internal sealed record VerifiedImage(FormatHandler Format, ReadOnlyMemory<byte> Data, Inspection Found)
{
    public bool IsIcon => Format.IsIcon;

    public PixelSize Size => new(Found.Width, Found.Height);

    public bool HasSeveralFrames => Found.Frames > 1 && !IsIcon;

    /// <summary>The input with its lossless repairs.</summary>
    /// <exception cref="ImageAssetsException">It has an error.</exception>
    public static VerifiedImage Require(
        ReadOnlyMemory<byte> data, ImageLimits? limits, bool needsBitmap = true, CancellationToken cancellation = default)
    {
        var options = new CheckOptions { Limits = limits ?? ImageLimits.Default, NeedsBitmap = needsBitmap };
        return new Examination(data, name: null, options, cancellation).Run().Require();
    }

    /// <summary>A flaw may ship unrepaired, but no decoder is given one.</summary>
    public VerifiedImage WithoutFlaws() =>
        Found.Flaws.Count == 0 ? this : Require(Data, Found.Limits, needsBitmap: true, Found.Cancellation);

    /// <summary>The pixels upright, in the image's own colour space.</summary>
    public RgbaImage Decode()
    {
        if (HasSeveralFrames)
        {
            throw Format.CannotDecode($"it has {Found.Frames} {Format.FramesNoun}, and all but the first would be lost");
        }

        return DecodeFirstFrame();
    }

    public RgbaImage DecodeFirstFrame() => Orientation.Apply(Format.Decode(Data, Found), Found.Orientation);

    public PositionSearch FindPositions() => PositionSearch.Run(Format, Data, Found.Cancellation);

    public ColourSpace ReadColourSpace() => Format.ReadColourSpace(Data, Found);

    /// <summary>Converts this image's decoded pixels, for a use that cannot say what colour space they are in.</summary>
    public SrgbPixels ToSrgb(RgbaImage pixels) => SrgbPixels.From(pixels, ReadColourSpace(), DecodeInks, Found);

    private RgbaImage? DecodeInks() =>
        Format.DecodeInks(Data, Found) is { } inks ? Orientation.Apply(inks, Found.Orientation) : null;
}
