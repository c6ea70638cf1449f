using System.Text;
using ImageAssets.Formats.Png;

namespace ImageAssets.Formats.Icns;

/// <summary>One element of an icon family: a type, a length that counts these eight bytes, and data.</summary>
internal sealed record IcnsElement(string Type, int Offset, ReadOnlyMemory<byte> Data)
{
    public const int LengthOffset = 4;
    public const int HeaderSize = 8;

    // A JP2 file starts with a signature box, whose type follows its length.
    private const int Jp2BoxTypeOffset = 4;

    public int End => Offset + HeaderSize + Data.Length;

    /// <summary>
    /// The side in pixels of an image of this type; 0 for masks, other data, and the palette images of Mac OS 9.
    /// </summary>
    public int Side => Type switch
    {
        "is32" or "icp4" or "ic04" => 16,
        "icsb" => 18,
        "sb24" => 24,
        "il32" or "icp5" or "ic05" or "ic11" => 32,
        "icsB" => 36,
        "ih32" or "icp6" or "SB24" => 48,
        "ic12" => 64,
        "it32" or "ic07" => 128,
        "ic08" or "ic13" => 256,
        "ic09" or "ic14" => 512,
        "ic10" => 1024,
        _ => 0,
    };

    /// <summary>The type of the element that holds the alpha of this one's RGB planes.</summary>
    public string MaskType => Side switch
    {
        16 => "s8mk",
        32 => "l8mk",
        48 => "h8mk",
        _ => "t8mk",
    };

    /// <summary>The side in pixels if this is a mask, and otherwise 0.</summary>
    public int MaskSide => Type switch
    {
        "s8mk" => 16,
        "l8mk" => 32,
        "h8mk" => 48,
        "t8mk" => 128,
        _ => 0,
    };

    public bool IsImage => Side > 0;

    public bool IsPng => Data.Span.StartsWith(PngChunk.Signature);

    public bool IsJpeg2000 => Data.Span.HasAt(Jp2BoxTypeOffset, "jP  "u8) || Data.Span.StartsWith(Jpeg2000CodestreamStart);

    /// <summary>The SOC and SIZ markers, which start JPEG 2000 data that has no JP2 file around it.</summary>
    private static ReadOnlySpan<byte> Jpeg2000CodestreamStart => [0xFF, 0x4F, 0xFF, 0x51];

    /// <summary>The whole elements, in order, up to the first that is not. The file's own header is like an element's.</summary>
    public static List<IcnsElement> All(ReadOnlyMemory<byte> file)
    {
        var data = file.Span;
        var end = Math.Min(data.Length, data.U32Be(LengthOffset));
        var elements = new List<IcnsElement>();
        var at = HeaderSize;
        while (at + HeaderSize <= end)
        {
            var length = data.U32Be(at + LengthOffset);
            if (length < HeaderSize || at + length > end)
            {
                break;
            }

            var content = file.Slice(at + HeaderSize, (int)length - HeaderSize);
            elements.Add(new IcnsElement(data.FourCc(at), at, content));
            at += (int)length;
        }

        return elements;
    }

    public static byte[] Create(string type, ReadOnlySpan<byte> data)
    {
        var length = HeaderSize + data.Length;
        return [.. Encoding.Latin1.GetBytes(type), .. Bytes.Be32(length), .. data];
    }
}
