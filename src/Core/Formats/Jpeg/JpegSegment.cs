using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Jpeg;

/// <summary>A marker segment: the offset of its marker, and the data after its length.</summary>
internal sealed record JpegSegment(int Marker, int Offset, ReadOnlyMemory<byte> Data)
{
    /// <summary>The first segment follows SOI.</summary>
    public const int FirstOffset = JpegMarker.Size;

    /// <summary>The length counts these bytes of its own, but not the marker (clause B.1.1.4).</summary>
    public const int LengthSize = 2;

    public const int HeaderSize = JpegMarker.Size + LengthSize;

    public const int MostDataBytes = ushort.MaxValue - LengthSize;

    public static ReadOnlySpan<byte> MultiPictureIdentifier => "MPF\0"u8;

    public int DataOffset => Offset + HeaderSize;

    public int End => DataOffset + Data.Length;

    public bool IsJfif => Is(JpegMarker.App0, JfifHeader.Identifier) && Data.Length >= JfifHeader.Size;

    public bool IsExif => Is(JpegMarker.App1, Exif.Prefix);

    /// <summary>Any other APP1 segment is searched as XMP, whatever its identifier.</summary>
    public bool IsXmp => Marker == JpegMarker.App1 && !IsExif;

    public bool IsProfile => Is(JpegMarker.App2, JpegProfile.Identifier);

    public bool IsMultiPicture => Is(JpegMarker.App2, MultiPictureIdentifier);

    public bool IsAdobe => Is(JpegMarker.App14, AdobeHeader.Identifier) && Data.Length >= AdobeHeader.Size;

    public static byte[] Create(int marker, ReadOnlySpan<byte> data) =>
        [JpegMarker.Prefix, (byte)marker, .. Bytes.Be16(LengthSize + data.Length), .. data];

    /// <summary>Where the segment whose marker is at this offset says that it ends.</summary>
    public static int DeclaredEnd(ReadOnlySpan<byte> file, int offset)
    {
        var lengthOffset = offset + JpegMarker.Size;
        return lengthOffset + file.U16Be(lengthOffset);
    }

    private bool Is(int marker, ReadOnlySpan<byte> identifier) => Marker == marker && Data.Span.StartsWith(identifier);
}
