using System.Text;
using static ImageAssets.Tests.Fixtures.RawPng;

namespace ImageAssets.Tests.Fixtures;

/// <summary>HEIC and AVIF files put together box by box, after ISO/IEC 23008-12. The coded units hold filler.</summary>
internal static class RawHeif
{
    public const int Width = 64;
    public const int Height = 40;

    private const int BoxHeaderLength = 8;
    private const int ImageItem = 1;
    private const int ExifItem = 2;
    private const int PictureLength = 2000;

    public static byte[] Heic(bool hasGps = false) => Still("heic", "hvc1", NalUnits(), hasGps);

    public static byte[] Heic(byte[] coded) => Still("heic", "hvc1", coded, hasGps: false);

    public static byte[] Avif(byte[] coded = null) => Still("avif", "av01", coded ?? Obus(), hasGps: false);

    /// <summary>A temporal delimiter, a sequence header and a frame, each with its size.</summary>
    public static byte[] Obus()
    {
        byte[] frameSize = [0x80 | (PictureLength & 0x7F), PictureLength >> 7];
        return [0x12, 0, 0x0A, 8, .. Filler(8), 0x32, .. frameSize, .. Filler(PictureLength)];
    }

    /// <summary>A supplemental message and a slice, each after its length.</summary>
    public static byte[] NalUnits() =>
        [.. BigEndian(2 + 8), 0x4E, 1, .. Filler(8), .. BigEndian(2 + PictureLength), 0x26, 1, .. Filler(PictureLength)];

    /// <summary>An AVIF that has only a track, of two samples in one chunk.</summary>
    public static byte[] Sequence()
    {
        var fileType = Box("ftyp", [.. Ascii("avis"), .. BigEndian(0), .. Ascii("msf1")]);
        var dataOffset = fileType.Length + Movie(dataOffset: 0).Length + BoxHeaderLength;
        return [.. fileType, .. Movie(dataOffset), .. Box("mdat", [.. Obus(), .. Obus()])];
    }

    /// <summary>An AVIF with one more item, which has an entry of version 3 and lies in two extents of the idat box.</summary>
    public static byte[] WithItem(string type, string description, byte[] data)
    {
        const int InItemData = 1;
        byte[] fieldSizes = [0x44, 0];
        var half = data.Length / 2;
        byte[] image = [.. Word(ImageItem), .. Word(InItemData), .. Word(0), .. Word(1), .. Extent(data.Length, Obus().Length)];
        byte[] extents = [.. Extent(data.Length - half, half), .. Extent(0, data.Length - half)];
        byte[] item = [.. Word(ExifItem), .. Word(InItemData), .. Word(0), .. Word(2), .. extents];
        var locations = FullBox("iloc", [.. fieldSizes, .. Word(2), .. image, .. item], version: 1);
        var info = FullBox("infe", [.. BigEndian(ExifItem), .. Word(0), .. Ascii($"{type}\0{description}")], version: 3);
        var infos = FullBox("iinf", [.. Word(2), .. Info(ImageItem, "av01"), .. info]);
        var itemData = Box("idat", [.. data[half..], .. data[..half], .. Obus()]);
        var fileType = Box("ftyp", [.. Ascii("avif"), .. BigEndian(0), .. Ascii("mif1")]);
        return [.. fileType, .. Meta([.. locations, .. infos, .. itemData])];
    }

    private static byte[] Movie(int dataOffset)
    {
        var header = FullBox("tkhd", [.. new byte[72], .. BigEndian(Width << 16), .. BigEndian(Height << 16)]);
        var entries = FullBox("stsd", [.. BigEndian(1), .. Box("av01", new byte[78])]);
        var runs = FullBox("stsc", [.. BigEndian(1), .. BigEndian(1), .. BigEndian(2), .. BigEndian(1)]);
        var sizes = FullBox("stsz", [.. BigEndian(Obus().Length), .. BigEndian(2)]);
        var offsets = FullBox("stco", [.. BigEndian(1), .. BigEndian(dataOffset)]);
        var table = Box("stbl", [.. entries, .. runs, .. sizes, .. offsets]);
        return Box("moov", Box("trak", [.. header, .. Box("mdia", Box("minf", table))]));
    }

    private static IEnumerable<byte> Filler(int length) => Enumerable.Repeat((byte)0x55, length);

    private static byte[] Still(string brand, string codec, byte[] coded, bool hasGps)
    {
        var fileType = Box("ftyp", [.. Ascii(brand), .. BigEndian(0), .. Ascii("mif1"), .. Ascii(brand)]);
        var exif = Exif(hasGps);

        // The meta box says where the data is, which depends on the box's own length.
        var dataOffset = fileType.Length + Meta(codec, dataOffset: 0, exif.Length, coded.Length).Length + BoxHeaderLength;
        return [.. fileType, .. Meta(codec, dataOffset, exif.Length, coded.Length), .. Box("mdat", [.. exif, .. coded])];
    }

    private static byte[] Meta(string codec, int dataOffset, int exifLength, int codedLength)
    {
        const byte FourByteOffsetsAndLengths = 0x44;
        const byte NoBaseOffsets = 0;

        var exifLocation = Location(ExifItem, Extent(dataOffset, exifLength));
        var imageOffset = dataOffset + exifLength;
        var half = codedLength / 2;
        var imageLocation = Location(ImageItem, Extent(imageOffset, half), Extent(imageOffset + half, codedLength - half));
        byte[] fieldSizes = [FourByteOffsetsAndLengths, NoBaseOffsets];
        var locations = FullBox("iloc", [.. fieldSizes, .. Word(2), .. imageLocation, .. exifLocation]);
        var infos = FullBox("iinf", [.. Word(2), .. Info(ImageItem, codec), .. Info(ExifItem, "Exif")]);
        return Meta([.. locations, .. infos]);
    }

    private static byte[] Meta(byte[] items)
    {
        const byte OneAssociation = 1;
        const byte FirstProperty = 1;

        var handler = FullBox("hdlr", [.. BigEndian(0), .. Ascii("pict"), .. new byte[13]]);
        var primary = FullBox("pitm", Word(ImageItem));
        var size = FullBox("ispe", [.. BigEndian(Width), .. BigEndian(Height)]);
        var associations = FullBox("ipma", [.. BigEndian(1), .. Word(ImageItem), OneAssociation, FirstProperty]);

        // Each version of the box may be there once, and any of them may name the image.
        var ofOtherItems = FullBox("ipma", BigEndian(0), version: 1);
        var properties = Box("iprp", [.. Box("ipco", size), .. ofOtherItems, .. associations]);
        return FullBox("meta", [.. handler, .. primary, .. items, .. properties]);
    }

    private static byte[] Location(int item, params byte[][] extents)
    {
        const int ThisFile = 0;
        return [.. Word(item), .. Word(ThisFile), .. Word(extents.Length), .. extents.SelectMany(extent => extent)];
    }

    private static byte[] Extent(int offset, int length) => [.. BigEndian(offset), .. BigEndian(length)];

    private static byte[] Info(int item, string type)
    {
        const int Unprotected = 0;
        return FullBox("infe", [.. Word(item), .. Word(Unprotected), .. Ascii(type + "\0")], version: 2);
    }

    // An Exif item starts with the distance to its TIFF header.
    private static byte[] Exif(bool hasGps)
    {
        using var photo = SixLabors.ImageSharp.Image.Load(Art.Photo(Art.Gradient(), hasGps: hasGps));
        return [.. BigEndian(0), .. photo.Metadata.ExifProfile.ToByteArray()];
    }

    public static byte[] Box(string type, byte[] body) => [.. BigEndian(BoxHeaderLength + body.Length), .. Ascii(type), .. body];

    public static byte[] FullBox(string type, byte[] body, byte version = 0) => Box(type, [version, 0, 0, 0, .. body]);

    private static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    private static byte[] Ascii(string text) => Encoding.Latin1.GetBytes(text);
}
