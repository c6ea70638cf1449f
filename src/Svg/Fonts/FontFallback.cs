using System.Globalization;
using System.Text;
using System.Xml.Linq;
using ImageAssets.Svg.Reporting;
using ImageAssets.Svg.Styling;
using SkiaSharp;

namespace ImageAssets.Svg.Fonts;

/// <summary>Finds a font for each character of an SVG's text, and notes what the machine lacks.</summary>
internal sealed class FontFallback(DocumentFonts documentFonts)
{
    private readonly Dictionary<(string Families, int Character), string?> choices = [];

    public static bool HoldsText(DrawnElement drawn) =>
        drawn.Name is "text" or "tspan" or "textPath" or "a"
        && drawn.Element.AncestorsAndSelf().Any(element => element.Name.LocalName == "text")
        && drawn.Element.Nodes().OfType<XText>().Any(text => !string.IsNullOrWhiteSpace(text.Value));

    public void Apply(DrawnElement drawn)
    {
        var element = drawn.Element;
        var families = drawn.FontFamily ?? InstalledFonts.DefaultFamily;
        var names = InstalledFonts.NamesIn(families).ToList();
        var found = names.FindIndex(name => documentFonts.Embedded.Contains(name) || InstalledFonts.Find(name) is not null);
        var lacking = found < 0 ? names : names[..found];
        if (lacking.Find(documentFonts.Declared.Contains) is { } webFont)
        {
            Omission.WebFont(webFont, element).NoteOn(element);
        }
        else if (found < 0 && drawn.FontFamily is not null)
        {
            Omission.Font(names.FirstOrDefault(families), element).NoteOn(element);
        }

        if (found >= 0 && documentFonts.Embedded.Contains(names[found]))
        {
            return;
        }

        var typefaces = names.Select(InstalledFonts.Find).OfType<SKTypeface>().ToList();
        var missing = new List<string>();
        foreach (var text in element.Nodes().OfType<XText>().ToList())
        {
            var runs = Runs(text.Value, character => Choose(families, typefaces, character), missing);

            // Elsewhere Skia falls back by itself.
            if (!InstalledFonts.AreFoundBySkia)
            {
                var stated = drawn.FontFamily is null ? null : typefaces.FirstOrDefault()?.FamilyName;
                text.ReplaceWith(runs.Select(run => run.Family == stated ? new XText($"{run.Text}") : Span(run, element)));
            }
        }

        if (missing.Count > 0)
        {
            Omission.Glyphs(string.Concat(missing.Distinct()), element).NoteOn(element);
        }
    }

    private static XNode Span(Run run, XElement parent) =>
        new XElement(parent.Name.Namespace + "tspan", new XAttribute("font-family", run.Family ?? ""), $"{run.Text}");

    private static List<Run> Runs(string text, Func<int, string?> familyOf, List<string> missing)
    {
        var runs = new List<Run>();
        foreach (var character in text.EnumerateRunes())
        {
            var previous = runs.LastOrDefault();
            var family = previous?.Family ?? familyOf(' ');
            if (NeedsGlyph(character))
            {
                var chosen = familyOf(character.Value);
                family = chosen ?? family;
                if (chosen is null)
                {
                    missing.Add($"{character}");
                }
            }

            if (previous is null || previous.Family != family)
            {
                runs.Add(new Run(family, new StringBuilder()));
            }

            runs[^1].Text.Append(character.ToString());
        }

        return runs;
    }

    // Spaces, joiners and marks stay with the letter before them.
    private static bool NeedsGlyph(Rune character) =>
        !Rune.IsWhiteSpace(character)
        && Rune.GetUnicodeCategory(character) is not (UnicodeCategory.Control or UnicodeCategory.Format
            or UnicodeCategory.NonSpacingMark);

    private string? Choose(string families, List<SKTypeface> typefaces, int character)
    {
        if (!choices.TryGetValue((families, character), out var family))
        {
            var listed = typefaces.Find(typeface => InstalledFonts.Has(typeface, character));
            family = listed?.FamilyName ?? InstalledFonts.FamilyWith(character);
            choices[(families, character)] = family;
        }

        return family;
    }

    private sealed record Run(string? Family, StringBuilder Text);
}
