using System.Xml;
using System.Xml.Linq;
using ImageAssets.Findings;
using ImageAssets.Svg.Css;

namespace ImageAssets.Svg.Reporting;

/// <summary>
/// A part of an SVG that is not drawn. It is noted on its element, and reported only if that element is in the picture.
/// </summary>
internal sealed record Omission(string Problem, string Cure, int Line)
{
    private const string TextCure = "or convert the text to paths";

    public static int LineOf(XObject node) => ((IXmlLineInfo)node).LineNumber;

    public static Omission Element(XElement element, string what) => new(
        $"The {element.Name.LocalName} element, {what}, is not drawn",
        "Export that part as paths or as a bitmap",
        LineOf(element));

    public static Omission Animation(string name, int line) => new(
        $"The animation '{name}' is not played, so the icon may lack what it would show",
        "Export the frame that you want as a still SVG",
        line);

    public static Omission OutsideSheet(string address, int line) =>
        new($"The style sheet '{Quoted(address)}' is outside the SVG, and is not read", "Put its rules in a style element", line);

    public static Omission OutsideReference(string reference, int line) =>
        new($"'{Quoted(reference)}' refers to something outside the SVG, which is not read", "Copy it into the SVG", line);

    public static Omission Rule(string text, int line) => new(
        $"The style rule with '{Quoted(text)}' is not understood, and is not applied",
        "Put its properties on the elements themselves",
        line);

    public static Omission Colour(Declaration declaration) =>
        new($"The colour in '{declaration}' is not understood", "Write it as #rrggbb or rgb()", declaration.Line);

    public static Omission Variable(Declaration declaration) => new(
        $"A variable in '{declaration}' has no usable value, so the property is not applied",
        "Define the variable in the SVG, or write the value itself",
        declaration.Line);

    public static Omission Transform(Declaration declaration) => new(
        $"The transform in '{declaration}' is not applied",
        "Write it as a transform attribute with plain numbers, on a g element",
        declaration.Line);

    public static Omission Property(Declaration declaration) => new(
        $"The style '{declaration}' is not drawn",
        "Remove it, or export that part as paths or as a bitmap",
        declaration.Line);

    public static Omission Background(Declaration declaration) => new(
        $"The style '{declaration}' is not drawn",
        "Remove it, and give the icon a Background or the SVG a rect",
        declaration.Line);

    public static Omission Radius(XElement filter) => new(
        "The radius of an feMorphology in this filter is rounded up to a whole number",
        "Give it a whole radius, or export that part as a bitmap",
        LineOf(filter));

    public static Omission Image(string format, XElement element) =>
        new($"The {format} image in this SVG cannot be decoded, and is not drawn", "Use a PNG in its place", LineOf(element));

    public static Omission Font(string family, XElement text) => new(
        $"The font '{Quoted(family)}' is not installed, so its text is drawn in another",
        $"Install the font, {TextCure}",
        LineOf(text));

    public static Omission WebFont(string family, XElement text) => new(
        $"The font '{Quoted(family)}' is outside the SVG or in a format that is not read, so its text is drawn in another",
        $"Embed it as TTF, OTF or WOFF, install it, {TextCure}",
        LineOf(text));

    public static Omission Glyphs(string characters, XElement text) => new(
        $"No installed font has the characters '{Quoted(characters)}', so they are not drawn",
        $"Install a font that has them, {TextCure}",
        LineOf(text));

    public static Omission More(int count) =>
        new($"The SVG has {Wording.Count(count, "more part")} not drawn", "Mend those above to see the rest", Line: 0);

    public void NoteOn(XElement element) => element.AddAnnotation(this);

    /// <summary>As the SVG that holds this one reports it.</summary>
    public Omission Inside(XElement image) =>
        this with { Problem = $"In an SVG image of this SVG: {Problem}", Line = LineOf(image) };

    public Finding ToFinding() => Finding.Warning(Codes.NotDrawn, $"{Problem}. {Cure}.") with { Line = Line };

    private static string Quoted(string text) => Wording.Shortened(text).ReplaceLineEndings(" ");
}
