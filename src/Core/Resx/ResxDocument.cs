using System.Security;
using System.Text;
using System.Xml;
using ImageAssets.Formats;
using ImageAssets.Formats.Svg;

namespace ImageAssets.Resx;

/// <summary>The XML that is to stand in place of an entry's value, and any attributes in place of its type.</summary>
internal sealed record NewValue(ResxEntry Entry, string Xml, string? Attributes = null);

/// <summary>The entries of a .resx file. A change replaces values, and leaves every other byte as it is.</summary>
internal sealed class ResxDocument
{
    private const string BytesMimeType = "application/x-microsoft.net.object.bytearray.base64";

    private readonly ReadOnlyMemory<byte> file;
    private readonly XmlFile text;

    private ResxDocument(ReadOnlyMemory<byte> file, XmlFile text, List<ResxEntry> entries)
    {
        this.file = file;
        this.text = text;
        Entries = entries;
    }

    public List<ResxEntry> Entries { get; }

    /// <summary>Null if the file is not well-formed.</summary>
    public static ResxDocument? Parse(ReadOnlyMemory<byte> file, ImageLimits limits)
    {
        var text = XmlFile.Decode(file.Span, out _);
        if (text is null)
        {
            return null;
        }

        try
        {
            using var reader = text.OpenReader(limits);
            var entries = new ResxEntryReader(text, reader).ReadAll(limits);
            return new ResxDocument(file, text, entries);
        }
        catch (XmlException e) when (XmlFile.IsPastEntityLimit(e))
        {
            var cure = limits.Raise(nameof(limits.XmlEntityCharacters));
            throw new InvalidImageInputException(Codes.PastLimit, $"The file's entities expand past the limit. {cure}");
        }
        catch (XmlException)
        {
            return null;
        }
    }

    public static bool IsResxName(string path) => path.EndsWith(".resx", StringComparison.OrdinalIgnoreCase);

    /// <summary>The full path of the folder that the links of a .resx start from.</summary>
    public static string FolderOf(string resxPath) => Path.GetDirectoryName(Path.GetFullPath(resxPath))!;

    public static string Resolve(string link, string resxPath) => Path.GetFullPath(link.Replace('\\', '/'), FolderOf(resxPath));

    /// <summary>A copy for another folder: every link is absolute, and those in the map lead to their stand-ins.</summary>
    public byte[] Relink(string resxPath, IReadOnlyDictionary<string, string> standIns)
    {
        var values = new List<NewValue>();
        foreach (var entry in Entries)
        {
            if (entry.Link is { } link)
            {
                var path = Resolve(link.Path, resxPath);
                var target = standIns.GetValueOrDefault(path, path);
                values.Add(new NewValue(entry, Escape($"\"{target}\"{link.Suffix}")));
            }
        }

        return With(values);
    }

    /// <summary>A value as the file has it, with its white space and markup.</summary>
    public string XmlOf(ResxEntry entry) => text.Text[entry.Start..entry.End];

    /// <summary>The XML of a link with its path in another letter case. Null if that cannot be written in its place.</summary>
    public string? Respell(ResxEntry entry, string spelling)
    {
        var xml = ValueText.Respell(XmlOf(entry), entry.Link!.Path, spelling);
        return xml is not null && xml.All(CanEncode) ? xml : null;
    }

    /// <summary>Makes a link hold an image itself, as the type that it declared.</summary>
    public static NewValue Hold(ResxEntry link, ReadOnlySpan<byte> image)
    {
        var attributes = $"type=\"{Escape(link.Link!.Type)}\" mimetype=\"{BytesMimeType}\"";
        return new NewValue(link, Convert.ToBase64String(image), attributes);
    }

    public byte[] With(List<NewValue> values) => Edit.Apply(file.Span, [.. values.SelectMany(ToEdits)]);

    // Character references are the same in every encoding.
    private static string Escape(string value)
    {
        var xml = new StringBuilder();
        foreach (var rune in SecurityElement.Escape(value).EnumerateRunes())
        {
            var written = rune.IsAscii ? rune.ToString() : $"&#x{rune.Value:X};";
            xml.Append(written);
        }

        return xml.ToString();
    }

    private IEnumerable<Edit> ToEdits(NewValue value)
    {
        if (value is { Attributes: { } attributes, Entry.TypeAttribute: { } type })
        {
            yield return Replace(type, attributes);
        }

        yield return Replace(value.Entry.Start..value.Entry.End, value.Xml);
    }

    private Edit Replace(Range place, string xml)
    {
        var start = text.ByteOffset(place.Start.Value);
        var end = text.ByteOffset(place.End.Value);
        return new Edit(start, end - start, text.Encode(xml));
    }

    private bool CanEncode(char letter)
    {
        if (char.IsAscii(letter))
        {
            return true;
        }

        // A code page writes a letter that it lacks as one of ASCII.
        var bytes = text.Encode(letter.ToString());
        var isSubstituted = bytes.Length == 1 && char.IsAscii((char)bytes[0]);
        return !isSubstituted;
    }
}
