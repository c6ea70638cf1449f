using System.Reflection;
using System.Reflection.Emit;

namespace ImageAssets.Tests.Fixtures;

/// <summary>Files that hold images: resources and executables.</summary>
internal static class Containers
{
    public const string BitmapType =
        "System.Drawing.Bitmap, System.Drawing, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b03f5f7f11d50a3a";

    public const string IconType =
        "System.Drawing.Icon, System.Drawing, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b03f5f7f11d50a3a";

    public const string BytesType = "System.Byte[], mscorlib, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089";

    public static byte[] ManagedAssembly => File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "ImageAssets.dll"));

    /// <summary>Entries start on line 3, one on each line.</summary>
    public static string Resx(params string[] entries) =>
        $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<root>\n{string.Join('\n', entries)}\n</root>\n";

    public static string Held(string name, byte[] image, string type = BitmapType)
    {
        var attributes = $"type=\"{type}\"";
        if (type != BytesType)
        {
            attributes += " mimetype=\"application/x-microsoft.net.object.bytearray.base64\"";
        }

        return Data(name, attributes, Convert.ToBase64String(image));
    }

    /// <summary>As much of a BinaryFormatter stream as holds the image, after [MS-NRBF].</summary>
    public static string Serialised(string name, byte[] image)
    {
        const byte SerializedStreamHeader = 0;
        const byte ArraySinglePrimitive = 0x0F;
        const byte OfBytes = 2;
        const byte MessageEnd = 0x0B;
        byte[] rootId = [1, 0, 0, 0];
        byte[] arrayId = [3, 0, 0, 0];

        byte[] array = [ArraySinglePrimitive, .. arrayId, .. BitConverter.GetBytes(image.Length), OfBytes, .. image];
        byte[] stream = [SerializedStreamHeader, .. rootId, .. "System.Drawing.Bitmap"u8, .. array, MessageEnd];
        return Binary(name, Convert.ToBase64String(stream));
    }

    /// <summary>An ImageListStreamer around these bytes, as BinaryFormatter writes it.</summary>
    public static byte[] ImageListStream(byte[] images)
    {
        byte[] header = [0, 1, 0, 0, 0, 255, 255, 255, 255, 1, 0, 0, 0, 0, 0, 0, 0];
        byte[] library = [0x0C, 2, 0, 0, 0, 20, .. "System.Windows.Forms"u8];
        byte[] root = [5, 1, 0, 0, 0, 38, .. "System.Windows.Forms.ImageListStreamer"u8];
        byte[] member = [1, 0, 0, 0, 4, .. "Data"u8, 7, 2, 2, 0, 0, 0, 9, 3, 0, 0, 0];
        byte[] array = [0x0F, 3, 0, 0, 0, .. BitConverter.GetBytes(images.Length), 2, .. images];
        byte[] messageEnd = [0x0B];
        return [.. header, .. library, .. root, .. member, .. array, .. messageEnd];
    }

    /// <summary>The data of a list of one image and its mask, less this many bytes, packed in runs of one byte each.</summary>
    public static byte[] ImageListData(int missingBytes = 0)
    {
        byte[] counts = [1, 0, 4, 0, 4, 0];
        byte[] noColour = [255, 255, 255, 255];
        byte[] header = [.. "IL"u8, 1, 1, .. counts, 4, 0, 4, 0, .. noColour, 0x21, 0, .. noColour, .. noColour];
        var bitmap = Art.Gradient(4, 4).As("bmp");
        byte[] data = [.. header, .. bitmap, .. bitmap];
        return [.. "MSFt"u8, .. data[..^missingBytes].SelectMany(value => new byte[] { 1, value })];
    }

    public static string Binary(string name, string base64) =>
        Data(name, "mimetype=\"application/x-microsoft.net.object.binary.base64\"", base64);

    public static string Linked(string name, string path, string type = BytesType) =>
        Data(name, "type=\"System.Resources.ResXFileRef, System.Windows.Forms\"", $"{path};{type}");

    /// <summary>A 16-bit icon library with one named group of one member.</summary>
    public static byte[] NewExecutable(string groupName, IconEntry entry) => IconLibrary.Of(groupName, entry);

    /// <summary>The smallest assembly that has a resource section, with one icon in it.</summary>
    public static byte[] PortableExecutable(IconFile icon)
    {
        var builder = new PersistedAssemblyBuilder(new AssemblyName("Tiny"), typeof(object).Assembly);
        builder.DefineDynamicModule("Tiny").DefineType("Marker", TypeAttributes.Public).CreateType();
        using var scratch = new Scratch();
        builder.Save(scratch["Tiny.dll"]);
        var executable = ExecutableIcons.Load(scratch["Tiny.dll"]);
        executable.Replace(icon);
        executable.Save(scratch["Tiny.dll"]);
        return scratch.Read("Tiny.dll");
    }

    private static string Data(string name, string attributes, string value) =>
        $"""<data name="{name}" {attributes}><value>{value}</value></data>""";
}
