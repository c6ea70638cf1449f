using System.Globalization;
using System.Text;
using Tables = System.Collections.Generic.Dictionary<string, System.Collections.Generic.Dictionary<string, string>>;

namespace ImageAssets.Protocol;

/// <summary>
/// The one file in which a project remembers its builds. The first line has our version and a digest of the rest. Each table
/// then has a line with its name, one with its number of rows, and two for each row: the key, and the value.
/// </summary>
internal static class MemoryFile
{
    public const string Name = "cache";

    /// <summary>The table of single values, by name.</summary>
    public const string Notes = "notes";
    public const string ListingNote = "listing";

    private const char EndOfLine = '\n';

    // A key may be a path, which can hold a line break and cannot hold this.
    private const char BreakInKey = '\0';

    private static readonly string Header = $"ImageAssets {typeof(MemoryFile).Assembly.GetName().Version} ";

    /// <summary>A file that is missing, torn or from another version has no tables.</summary>
    public static Tables Read(string path)
    {
        var tables = new Tables();
        var lines = Lines(path);
        for (var at = 0; at < lines.Count;)
        {
            var count = int.Parse(lines[at + 1], CultureInfo.InvariantCulture);
            var rows = new Dictionary<string, string>(count);
            tables[lines[at]] = rows;
            for (at += 2; rows.Count < count; at += 2)
            {
                rows[lines[at].Replace(BreakInKey, EndOfLine)] = lines[at + 1];
            }
        }

        return tables;
    }

    /// <summary>The project's images, as it has listed them for those that reference it.</summary>
    public static string? ListingIn(string path) =>
        Read(path).TryGetValue(Notes, out var notes) && notes.TryGetValue(ListingNote, out var listing) ? listing : null;

    public static byte[] ToBytes(Tables tables)
    {
        var text = new StringBuilder();
        foreach (var table in tables)
        {
            text.Append(table.Key).Append(EndOfLine).Append(table.Value.Count).Append(EndOfLine);
            foreach (var row in table.Value)
            {
                text.Append(row.Key.Replace(EndOfLine, BreakInKey)).Append(EndOfLine).Append(row.Value).Append(EndOfLine);
            }
        }

        var body = Encoding.UTF8.GetBytes(text.ToString());
        return [.. Encoding.UTF8.GetBytes(Header + Digest.Of(body) + EndOfLine), .. body];
    }

    private static List<string> Lines(string path)
    {
        var start = Header.Length + Digest.Length + 1;
        if (FileStamp.LengthOf(FileStamp.Of(path)) < start)
        {
            return [];
        }

        // Other projects read it too, while its own may be putting a new one in its place.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using var reader = new BinaryReader(file);
        var firstLine = Encoding.UTF8.GetString(reader.ReadBytes(start));
        if (!firstLine.StartsWith(Header, StringComparison.Ordinal))
        {
            return [];
        }

        var body = reader.ReadBytes((int)(file.Length - start));
        return firstLine == Header + Digest.Of(body) + EndOfLine ? Split(body) : [];
    }

    // The whole as one string would be a third copy, in every idle build.
    private static List<string> Split(byte[] body)
    {
        var lines = new List<string>();
        for (var start = 0; start < body.Length;)
        {
            var end = Array.IndexOf(body, (byte)EndOfLine, start);
            lines.Add(Encoding.UTF8.GetString(body, start, end - start));
            start = end + 1;
        }

        return lines;
    }
}
