using System.Xml;
using static ImageAssets.Findings.Wording;

namespace ImageAssets.Formats.Svg;

/// <summary>Checks that an SVG is well-formed XML, and notes its size and anything in it that runs script.</summary>
internal sealed class SvgVerifier(ReadOnlyMemory<byte> file, Inspection found)
{
    private const int LongestParserMessage = 200;

    // The place of the tag that closes the root element.
    private bool isRootClosed;
    private int closingLine;
    private int closingColumn;

    public Damage? Run()
    {
        var text = XmlFile.Decode(file.Span, out var encoding);
        if (text is null)
        {
            return Corrupt($"its bytes are not valid in its encoding, {Shortened(encoding)}, or that encoding is unknown");
        }

        NoteSpaceBeforeDeclaration(text);
        var svgNamespace = new SvgNamespace(text);
        var damage = Read(text, svgNamespace);
        svgNamespace.AddFlawTo(found);
        return damage;
    }

    private static Damage Corrupt(string what) => Damage.Corrupt("SVG", what);

    /// <summary>Whether more markup and another closing tag follow the root, and are no second SVG.</summary>
    private static bool DrawingGoesOn(ReadOnlySpan<char> afterRoot)
    {
        var closingAt = afterRoot.IndexOf("</svg");
        if (closingAt < 0)
        {
            return false;
        }

        var between = afterRoot[..closingAt];
        return between.Contains('<') && between.IndexOf("<svg") < 0;
    }

    private static bool IsCutShort(XmlException error, XmlFile text)
    {
        var content = text.Text.AsSpan().TrimEnd("\0 \t\r\n");
        if (content.EndsWith("svg>"))
        {
            return false;
        }

        if (error.LineNumber == 0 || !content.EndsWith(">"))
        {
            return true;
        }

        var errorAt = Math.Min(content.Length, text.IndexOf(error.LineNumber, error.LinePosition));
        return !content[errorAt..].Contains('>');
    }

    private void NoteSpaceBeforeDeclaration(XmlFile text)
    {
        var space = text.SpaceBeforeDeclaration;
        if (space == 0)
        {
            return;
        }

        var start = text.ByteOffset(0);
        var removal = Edit.Remove(start, text.ByteOffset(space) - start);
        found.AddFlaw("The SVG has white space before its XML declaration, so browsers refuse it.", removal);
    }

    private Damage? Read(XmlFile text, SvgNamespace svgNamespace)
    {
        try
        {
            using var reader = text.OpenReader(found.Limits);
            return Walk(reader, svgNamespace);
        }
        catch (XmlException e)
        {
            return Explain(e, text);
        }
    }

    private Damage? Walk(XmlReader reader, SvgNamespace svgNamespace)
    {
        var place = (IXmlLineInfo)reader;
        while (reader.Read())
        {
            found.Cancellation.ThrowIfCancellationRequested();
            var closesRoot = reader.Depth == 0 && (reader.NodeType == XmlNodeType.EndElement || reader.IsEmptyElement);
            if (closesRoot)
            {
                isRootClosed = true;
                closingLine = place.LineNumber;
                closingColumn = place.LinePosition;
            }

            if (reader.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            if (ReadElement(reader, place.LineNumber) is { } damage)
            {
                return damage;
            }

            svgNamespace.Read(reader);
        }

        return null;
    }

    private Damage? ReadElement(XmlReader element, int line)
    {
        if (XmlFile.RefuseDepth(element.Depth, found.Limits) is { } tooDeep)
        {
            return tooDeep;
        }

        if (element.Depth == 0)
        {
            if (element.LocalName != "svg")
            {
                return Corrupt("its root element is not svg");
            }

            NoteSize(element);
        }

        if (found.ActiveContent is null && SvgActiveContent.Find(element) is { } what)
        {
            found.ActiveContent = (what, line);
        }

        return null;
    }

    private void NoteSize(XmlReader root)
    {
        var size = SvgSize.Parse(root.GetAttribute("width"), root.GetAttribute("height"), root.GetAttribute("viewBox"));

        // Vectors are drawn at the size asked for, so the pixel limit has no say here.
        _ = found.SetSize(size.Width, size.Height);
    }

    private Damage? Explain(XmlException error, XmlFile text)
    {
        if (XmlFile.IsPastEntityLimit(error))
        {
            var limit = Count(found.Limits.XmlEntityCharacters, "character");
            var cure = found.Limits.Raise(nameof(ImageLimits.XmlEntityCharacters));
            return new Damage(Codes.PastLimit, $"The SVG's entities expand past the limit of {limit}. {cure}");
        }

        if (isRootClosed)
        {
            return JudgeWhatFollowsRoot(text);
        }

        if (IsCutShort(error, text))
        {
            return Damage.Truncated("SVG", file.Length, "before its closing tag") with { Line = error.LineNumber };
        }

        var reason = Shortened(error.Message, LongestParserMessage).TrimEnd('.');
        return Corrupt($"it is not well-formed XML. {reason}") with { Line = error.LineNumber };
    }

    private Damage? JudgeWhatFollowsRoot(XmlFile text)
    {
        var end = text.EndOfTag(text.IndexOf(closingLine, closingColumn));
        if (DrawingGoesOn(text.Text.AsSpan(end)))
        {
            return Corrupt("its root element is closed before the end of its drawing") with { Line = closingLine };
        }

        var endInFile = Math.Min(file.Length, text.ByteOffset(end));
        found.EndsAt(file.Span, endInFile, "SVG");
        return null;
    }
}
