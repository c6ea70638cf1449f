using System.Text;

namespace ImageAssets.Tests.Fixtures;

/// <summary>ICC profiles put together tag by tag, and images that hold them.</summary>
internal static class RawProfile
{
    private const int HeaderSize = 128;
    private const int TagEntrySize = 12;
    private const int EndOfPngHeader = 33;

    public static byte[] DisplayP3 => Profile(
        "RGB XYZ ",
        ("rXYZ", Tag("XYZ ", Fixed(0.51512, 0.24120, -0.00105))),
        ("gXYZ", Tag("XYZ ", Fixed(0.29198, 0.69225, 0.04189))),
        ("bXYZ", Tag("XYZ ", Fixed(0.15710, 0.06657, 0.78407))),
        ("rTRC", SrgbCurve),
        ("gTRC", SrgbCurve),
        ("bTRC", SrgbCurve));

    public static byte[] LinearGrey => Profile("GRAYXYZ ", ("kTRC", Tag("curv", RawPng.BigEndian(0))));

    private static byte[] SrgbCurve => Parametric(3, 2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045);

    /// <summary>A profile with each kind of table, each connection space and each function of a curve.</summary>
    public static byte[] Table(string kind) => kind switch
    {
        "mft1" => Profile("RGB Lab ", ("A2B0", Lut8())),
        "mft2" => Profile("RGB Lab ", ("A2B0", Lut16())),
        "mAB Lab" => Profile("RGB Lab ", ("A2B0", AToB([1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0.01, 0], LabGrid(2)))),
        _ => Profile("RGB XYZ ", ("A2B0", AToB([0.25, 0.15, 0.08, 0.12, 0.34, 0.04, 0, 0.03, 0.38, 0.002, 0.002, 0], null))),
    };

    /// <summary>A table that is far from sRGB, with its name as version 2 or as version 4 has it.</summary>
    public static byte[] NamedTable(string name, bool isUnicode)
    {
        var wide = Encoding.BigEndianUnicode.GetBytes(name);
        byte[] record = [.. Ascii("enUS"), .. RawPng.BigEndian(wide.Length), .. RawPng.BigEndian(28)];
        var unicode = Tag("mluc", [.. RawPng.BigEndian(1), .. RawPng.BigEndian(record.Length), .. record, .. wide]);
        var ascii = Tag("desc", [.. RawPng.BigEndian(name.Length + 1), .. Ascii(name), 0]);
        return Profile("RGB Lab ", ("A2B0", Lut8()), ("desc", isUnicode ? unicode : ascii));
    }

    public static byte[] Iccp(byte[] profile) => RawPng.Chunk("iCCP", [.. "a\0\0"u8, .. RawPng.Zlib(profile)]);

    public static byte[] WithChunks(this byte[] png, params byte[][] chunks) =>
        [.. png[..EndOfPngHeader], .. chunks.SelectMany(chunk => chunk), .. png[EndOfPngHeader..]];

    public static byte[] InJpeg(byte[] jpeg, byte[] profile, byte parts = 1)
    {
        byte[] data = [.. "ICC_PROFILE\0"u8, 1, parts, .. profile];
        return [.. jpeg[..2], 0xFF, 0xE2, .. RawPng.BigEndian(data.Length + 2)[2..], .. data, .. jpeg[2..]];
    }

    private static byte[] Profile(string spaces, params (string Name, byte[] Data)[] tags)
    {
        List<byte> table = [.. RawPng.BigEndian(tags.Length)];
        List<byte> data = [];
        var start = HeaderSize + table.Count + (tags.Length * TagEntrySize);
        foreach (var tag in tags)
        {
            table.AddRange([.. Ascii(tag.Name), .. RawPng.BigEndian(start + data.Count), .. RawPng.BigEndian(tag.Data.Length)]);
            data.AddRange(tag.Data);
        }

        var header = new byte[HeaderSize];
        RawPng.BigEndian(start + data.Count).CopyTo(header, 0);
        Ascii($"\u0004\0\0\0scnr{spaces}").CopyTo(header, 8);
        Ascii("acsp").CopyTo(header, 36);
        Fixed(0.9642, 1, 0.8249).CopyTo(header, 68);
        return [.. header, .. table, .. data];
    }

    private static byte[] Lut8()
    {
        var ramps = Enumerable.Range(0, 3 * 256).Select(value => (byte)value).ToArray();
        return Tag("mft1", [3, 3, 2, 0, .. Fixed(1, 0, 0, 0, 1, 0, 0, 0, 1), .. ramps, .. LabGrid(1), .. ramps]);
    }

    private static byte[] Lut16()
    {
        byte[] ramps = [0, 0, 255, 255, 0, 0, 255, 255, 0, 0, 255, 255];
        return Tag("mft2", [3, 3, 2, 0, .. Fixed(1, 0, 0, 0, 1, 0, 0, 0, 1), 0, 2, 0, 2, .. ramps, .. LabGrid(2), .. ramps]);
    }

    private static byte[] AToB(double[] matrix, byte[] grid)
    {
        const int FirstElement = 32;
        byte[] straight = [.. Parametric(0, 1), .. Tag("curv", [0, 0, 0, 1, 1, 0, 0, 0]), .. Tag("curv", RawPng.BigEndian(0))];
        byte[] bent =
        [
            .. Parametric(1, 2, 1.1, -0.1), .. Parametric(2, 1.8, 0.98, 0.01, 0.01),
            .. Parametric(4, 2.2, 0.9, 0.09, 0.1, 0.05, 0.01, 0.005),
        ];
        byte[][] elements = grid is null
            ? [straight, Fixed(matrix), bent, [], []]
            : [straight, Fixed(matrix), straight, [2, 2, 2, .. new byte[13], 2, 0, 0, 0, .. grid], bent];

        List<byte> offsets = [];
        List<byte> data = [];
        foreach (var element in elements)
        {
            offsets.AddRange(RawPng.BigEndian(element.Length == 0 ? 0 : FirstElement + data.Count));
            data.AddRange(element);
        }

        return Tag("mAB ", [3, 3, 0, 0, .. offsets, .. data]);
    }

    // Black, blue, green, cyan, red, magenta, yellow and white.
    private static byte[] LabGrid(int valueSize)
    {
        byte[] corners =
            [20, 128, 128, 70, 138, 98, 130, 103, 148, 180, 113, 118, 80, 158, 143, 130, 168, 113, 190, 133, 163, 240, 143, 133];
        return [.. corners.SelectMany(value => Enumerable.Repeat(value, valueSize))];
    }

    private static byte[] Parametric(byte function, params double[] numbers) =>
        Tag("para", [0, function, 0, 0, .. Fixed(numbers)]);

    private static byte[] Tag(string type, byte[] data) => [.. Ascii(type), 0, 0, 0, 0, .. data];

    private static byte[] Fixed(params double[] numbers) =>
        [.. numbers.SelectMany(number => RawPng.BigEndian((long)Math.Round(number * 65536)))];

    private static byte[] Ascii(string text) => Encoding.ASCII.GetBytes(text);
}
