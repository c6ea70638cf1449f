using System.Text;
using System.Xml;
using ImageAssets.Findings;

namespace ImageAssets.Formats.Svg;

/// <summary>An XML file decoded by its byte order mark or declaration, and read with no access to anything outside it.</summary>
internal sealed class XmlFile
{
    private const string DeclarationStart = "<?xml ";

    // The version comes first in a declaration, within this many characters.
    private const int VersionReach = 24;

    private readonly Encoding encoding;
    private readonly int preamble;

    // Places are mostly asked for in order, so each search goes on from the line of the last. It is 0 before the first.
    private int currentLine;
    private int currentLineStart;

    private XmlFile(Encoding encoding, int preamble, string text)
    {
        this.encoding = encoding;
        this.preamble = preamble;
        Text = text;
    }

    public string Text { get; }

    /// <summary>How many characters of white space precede the XML declaration, where XML allows none.</summary>
    public int SpaceBeforeDeclaration
    {
        get
        {
            var rest = Text.AsSpan().TrimStart();
            return rest.StartsWith(DeclarationStart) ? Text.Length - rest.Length : 0;
        }
    }

    /// <summary>The start of a text file, decoded well enough to tell what it is.</summary>
    public static string Head(ReadOnlySpan<byte> data, int bytes)
    {
        var (encoding, preamble) = XmlEncoding.ByLayout(data);
        encoding ??= Encoding.UTF8;
        var end = Math.Min(data.Length, preamble + bytes);
        return encoding.GetString(data[preamble..end]);
    }

    /// <summary>Null if the encoding is unknown, or the bytes are not valid in it.</summary>
    public static XmlFile? Decode(ReadOnlySpan<byte> data, out string encodingName)
    {
        var (encoding, preamble) = XmlEncoding.ByLayout(data);
        if (encoding is null)
        {
            encodingName = XmlEncoding.DeclaredName(data) ?? "utf-8";
        }
        else
        {
            encodingName = encoding.WebName;
        }

        try
        {
            encoding ??= XmlEncoding.ByDeclaredName(encodingName);
            return new XmlFile(encoding, preamble, DecodeStrictly(data[preamble..], encoding));
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static Damage? RefuseDepth(int depth, ImageLimits limits)
    {
        if (depth < limits.XmlDepth)
        {
            return null;
        }

        var cure = limits.Raise(nameof(limits.XmlDepth));
        return new Damage(Codes.PastLimit, $"The XML nests deeper than the limit of {Wording.Grouped(limits.XmlDepth)}. {cure}");
    }

    /// <summary>Whether a reader stopped because entities expand too far. Only its message tells.</summary>
    public static bool IsPastEntityLimit(XmlException error) =>
        error.Message.Contains(nameof(XmlReaderSettings.MaxCharactersFromEntities), StringComparison.Ordinal);

    public XmlReader OpenReader(ImageLimits limits) => OpenReader(Text.TrimEnd('\0'), limits);

    /// <summary>For a file that has been verified. What follows its last tag is padding, which need not be XML.</summary>
    public XmlReader OpenReaderToLastTag(ImageLimits limits) => OpenReader(Text[..(Text.LastIndexOf('>') + 1)], limits);

    public int ByteOffset(int characters) => preamble + encoding.GetByteCount(Text.AsSpan(0, characters));

    public byte[] Encode(string text) => encoding.GetBytes(text);

    /// <summary>The index just after the tag that an index is in.</summary>
    public int EndOfTag(int at)
    {
        const char NoQuote = '\0';
        var openQuote = NoQuote;
        for (var i = at; i < Text.Length; i++)
        {
            var letter = Text[i];
            if (letter == openQuote)
            {
                openQuote = NoQuote;
            }
            else if (openQuote == NoQuote && letter is '"' or '\'')
            {
                openQuote = letter;
            }
            else if (openQuote == NoQuote && letter == '>')
            {
                return i + 1;
            }
        }

        return Text.Length;
    }

    /// <summary>The index in <see cref="Text"/> of a place that a reader names.</summary>
    public int IndexOf(int line, int column)
    {
        MoveToLine(line);
        return Math.Clamp(currentLineStart + column - 1, 0, Text.Length);
    }

    private static string DecodeStrictly(ReadOnlySpan<byte> data, Encoding encoding)
    {
        var decoder = encoding.GetDecoder();
        decoder.Fallback = DecoderFallback.ExceptionFallback;
        var characters = new char[encoding.GetMaxCharCount(data.Length)];

        // A character that is cut in half at the end is left out, so that the file reads as truncated.
        var count = decoder.GetChars(data, characters, flush: false);
        return new string(characters, 0, count);
    }

    // XmlReader refuses version 1.1, which browsers read as 1.0.
    private static string WithReadableVersion(string text)
    {
        const string Refused = "1.1";
        if (!text.StartsWith(DeclarationStart, StringComparison.Ordinal))
        {
            return text;
        }

        var start = text.AsSpan(0, Math.Min(text.Length, VersionReach));
        var at = start.IndexOf(Refused);
        return at < 0 ? text : text.Remove(at, Refused.Length).Insert(at, "1.0");
    }

    /// <summary>Stops at the last line, if there are fewer.</summary>
    private void MoveToLine(int line)
    {
        if (currentLine == 0 || currentLine > line)
        {
            currentLine = 1;
            currentLineStart = SpaceBeforeDeclaration;
        }

        while (currentLine < line)
        {
            var rest = Text.AsSpan(currentLineStart);
            var length = rest.IndexOfAny('\r', '\n');
            if (length < 0)
            {
                return;
            }

            var endingLength = rest[length..].StartsWith("\r\n") ? 2 : 1;
            currentLineStart += length + endingLength;
            currentLine++;
        }
    }

    private XmlReader OpenReader(string text, ImageLimits limits)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = limits.XmlEntityCharacters,
        };
        return XmlReader.Create(new StringReader(WithReadableVersion(text[SpaceBeforeDeclaration..])), settings);
    }
}
