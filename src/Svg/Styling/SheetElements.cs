using System.Xml.Linq;
using ImageAssets.Formats.Svg;
using ImageAssets.Svg.Css;
using ImageAssets.Svg.Reporting;

namespace ImageAssets.Svg.Styling;

/// <summary>Takes the style sheets out of an SVG, and notes those that it only links.</summary>
internal static class SheetElements
{
    /// <summary>Only the fonts stay, for the renderer to load.</summary>
    public static StyleSheet Take(XElement root, SvgSize size, WorkBudget budget)
    {
        var sheet = new StyleSheet(new Conditions(size), budget);
        foreach (var style in root.Descendants().Where(element => element.Name.LocalName == "style").ToList())
        {
            var earlierFonts = sheet.FontFaces.Count;
            if (style.Attribute("type")?.Value.Split(';')[0].Trim().ToLowerInvariant() is null or "" or "text/css")
            {
                sheet.Add(style.Value, style.Attribute("media")?.Value ?? "", Omission.LineOf(style));
            }

            style.Value = string.Concat(sheet.FontFaces.Skip(earlierFonts).Select(body => $"@font-face{{{body}}}"));
        }

        foreach (var omission in OutsideSheets(root, sheet))
        {
            omission.NoteOn(root);
        }

        return sheet;
    }

    private static List<Omission> OutsideSheets(XElement root, StyleSheet sheet)
    {
        var instructions = root.Document!.DescendantNodes().OfType<XProcessingInstruction>();
        var links = root.Descendants().Where(element => element.Name.LocalName == "link");
        return
        [
            .. sheet.Imports.Select(import => Omission.OutsideSheet(import.Value, import.Line)),
            .. instructions
                .Where(instruction => instruction.Target == "xml-stylesheet")
                .Select(instruction => Omission.OutsideSheet(AddressIn(instruction), Omission.LineOf(instruction))),
            .. links
                .Where(link => link.Attribute("rel")?.Value == "stylesheet")
                .Select(link => Omission.OutsideSheet(link.Attribute("href")?.Value ?? "", Omission.LineOf(link))),
        ];
    }

    private static string AddressIn(XProcessingInstruction instruction)
    {
        var href = CssText.Words(instruction.Data).Find(word => word.StartsWith("href=", StringComparison.Ordinal));
        return href is null ? instruction.Data : CssText.Unquoted(href["href=".Length..]);
    }
}
