using System.Text;
using System.Xml;
using ImageAssets.Formats.Svg;

namespace ImageAssets.Resx;

/// <summary>Reads the entries of a .resx that state a type. The others are strings.</summary>
internal sealed class ResxEntryReader(XmlFile text, XmlReader reader)
{
    private const int DataDepth = 1;
    private const int ValueDepth = 2;

    private readonly List<ResxEntry> entries = [];
    private readonly StringBuilder value = new();

    // The entry that is being read, and the element that holds its value.
    private ResxEntry? entry;
    private int valueStart;
    private int holderDepth;

    private IXmlLineInfo Place => (IXmlLineInfo)reader;

    public List<ResxEntry> ReadAll(ImageLimits limits)
    {
        while (reader.Read())
        {
            if (XmlFile.RefuseDepth(reader.Depth, limits) is { } damage)
            {
                throw new InvalidImageInputException(damage.Code, damage.Problem);
            }

            switch (reader.NodeType)
            {
                case XmlNodeType.Element when !reader.IsEmptyElement:
                    ReadStartTag();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    ReadText();
                    break;
                case XmlNodeType.EndElement:
                    ReadEndTag();
                    break;
            }
        }

        return entries;
    }

    private void ReadStartTag()
    {
        if (reader.Depth == DataDepth && reader.LocalName == "data")
        {
            StartEntry();
        }

        // The value is in a value element, or else directly in the data element.
        var mayHoldValue = reader.Depth == DataDepth || (reader.Depth == ValueDepth && reader.LocalName == "value");
        if (entry is not null && mayHoldValue)
        {
            valueStart = text.EndOfTag(IndexOfNode());
            holderDepth = reader.Depth;
            value.Clear();
        }
    }

    private void StartEntry()
    {
        var type = reader.GetAttribute("type");
        var mimeType = reader.GetAttribute("mimetype");
        if (type is null && mimeType is null)
        {
            return;
        }

        var name = reader.GetAttribute("name") ?? "";
        entry = new ResxEntry(name, Place.LineNumber, type ?? "", mimeType ?? "", Value: "", Start: 0, End: 0);
        if (mimeType is null)
        {
            entry = entry with { TypeAttribute = PlaceOfAttribute("type") };
        }
    }

    /// <summary>Null if a DTD gives the attribute.</summary>
    private Range? PlaceOfAttribute(string name)
    {
        reader.MoveToAttribute(name);
        var quote = reader.QuoteChar;
        var start = IndexOfNode();
        var isWritten = !reader.IsDefault && text.Text.AsSpan(start).StartsWith(name);
        reader.MoveToElement();
        if (!isWritten)
        {
            return null;
        }

        var openingQuote = text.Text.IndexOf(quote, start);
        var closingQuote = text.Text.IndexOf(quote, openingQuote + 1);
        return start..(closingQuote + 1);
    }

    private void ReadText()
    {
        if (entry is not null && reader.Depth == holderDepth + 1)
        {
            value.Append(reader.Value);
        }
    }

    private void ReadEndTag()
    {
        if (entry is null || reader.Depth != holderDepth)
        {
            return;
        }

        // The reader's place is that of the tag's name.
        var tagStart = IndexOfNode() - "</".Length;
        entries.Add(entry with { Value = value.ToString(), Start = valueStart, End = Math.Max(valueStart, tagStart) });
        entry = null;
    }

    private int IndexOfNode() => text.IndexOf(Place.LineNumber, Place.LinePosition);
}
