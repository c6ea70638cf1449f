using ImageAssets.Accidents;
using ImageAssets.Checking;
using ImageAssets.Formats;

namespace ImageAssets.Resx;

/// <summary>An image that a .resx holds as base64, and any serialised object around it.</summary>
internal sealed record ResxImage(ResxEntry Entry, ReadOnlyMemory<byte>? Data, SerialisedPicture? Wrapper = null)
{
    private const int EmfSignatureOffset = 40;

    /// <summary>Null for plain bytes.</summary>
    public PictureType? Type => Wrapper?.Type ?? PictureType.Named(Entry.Type);

    private static ReadOnlySpan<byte> PlaceableWmfKey => [0xD7, 0xCD, 0xC6, 0x9A];

    // A plain WMF starts with its type, and the size of its header in words.
    private static ReadOnlySpan<byte> MemoryWmfStart => [1, 0, 9, 0];

    private static ReadOnlySpan<byte> DiskWmfStart => [2, 0, 9, 0];

    private static ReadOnlySpan<byte> AccessOleSignature => [0x15, 0x1C];

    /// <summary>Null if the entry holds something else. The data is null if the base64 is broken.</summary>
    public static ResxImage? In(ResxEntry entry)
    {
        var type = entry.Type.Split(',')[0].Trim();
        var isPicture = PictureType.Named(type) is not null;
        if (!isPicture && !entry.IsSerialised && type != "System.Byte[]")
        {
            return null;
        }

        var buffer = new byte[Base64Letters.MostBytesIn(entry.Value)];
        if (!Convert.TryFromBase64String(entry.Value, buffer, out var length))
        {
            return isPicture ? new ResxImage(entry, Data: null) : null;
        }

        ReadOnlyMemory<byte> data = buffer.AsMemory(0, length);
        if (entry.IsSerialised)
        {
            return Unwrap(entry, data);
        }

        var isImage = isPicture || IsWebImage(data.Span);
        return isImage && !IsOtherGdiPicture(data.Span) ? new ResxImage(entry, data) : null;
    }

    /// <summary>The base64 of this entry with another image in it.</summary>
    public string ToValue(ReadOnlySpan<byte> image)
    {
        var content = Wrapper is null ? image : Wrapper.Wrap(image);
        return Convert.ToBase64String(content);
    }

    private static ResxImage? Unwrap(ResxEntry entry, ReadOnlyMemory<byte> stream)
    {
        var picture = SerialisedPicture.Parse(stream);
        if (picture is null || IsOtherGdiPicture(picture.Image.Span))
        {
            return null;
        }

        return new ResxImage(entry, picture.Image, picture);
    }

    private static bool IsWebImage(ReadOnlySpan<byte> data) =>
        KnownFormats.Sniff(data)?.Format is ImageFormat.Png or ImageFormat.Jpeg or ImageFormat.Gif or ImageFormat.WebP;

    // Windows metafiles, and bitmaps in the OLE wrapper of Microsoft Access.
    private static bool IsOtherGdiPicture(ReadOnlySpan<byte> data) =>
        data.HasAt(EmfSignatureOffset, " EMF"u8)
        || data.StartsWith(PlaceableWmfKey)
        || data.StartsWith(MemoryWmfStart)
        || data.StartsWith(DiskWmfStart)
        || data.StartsWith(AccessOleSignature);
}
