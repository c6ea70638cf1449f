using ImageAssets.Tool.Rendering;

namespace ImageAssets.Tests.Icons;

public sealed class SvgLosesNothingInSilence : IDisposable
{
    private const string Html = """<div xmlns="http://www.w3.org/1999/xhtml" style="background:conic-gradient(red,blue)"/>""";

    private static readonly IconOptions Options = new() { Sizes = IconSizes.Of(32), LoadSvg = SvgPlugin.BesideTheTool };

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData($"""<foreignObject width="9" height="9">{Html}</foreignObject>""", "foreignObject")]
    [InlineData("""<style>@import url("theme.css");</style>""", "'theme.css'")]
    [InlineData("""<?xml-stylesheet href="theme.css"?>""", "'theme.css'")]
    [InlineData("""<style>svg:has(circle) { fill: red }</style>""", "svg:has(circle)")]
    [InlineData("""<style>@container (width > 1px) { circle { fill: red } }</style>""", "@container")]
    [InlineData("""<style>:root { background: gold }</style>""", "background: gold")]
    [InlineData("""<rect width="4" height="4" fill="bleu"/>""", "fill: bleu")]
    [InlineData("""<rect width="4" height="4" style="fill:rgb(from red r g 9)"/>""", "rgb(from")]
    [InlineData("""<rect width="4" height="4" fill="var(--brand)"/>""", "var(--brand)")]
    [InlineData("""<rect width="4" height="4" fill="url(paints.svg#a)"/>""", "paints.svg#a")]
    [InlineData("""<rect width="4" height="4" transform="rotate(4deg)"/>""", "rotate(4deg)")]
    [InlineData("""<rect width="4" height="4" style="transform:perspective(9px) rotateY(9deg)"/>""", "perspective")]
    [InlineData("""<rect width="4" height="4" style="mask-image:linear-gradient(red,#0000)"/>""", "mask-image")]
    [InlineData("""<rect width="4" height="4" style="mix-blend-mode:plus-lighter"/>""", "plus-lighter")]
    [InlineData("""<rect width="4" height="4" style="filter:glow(2px)"/>""", "glow(2px)")]
    [InlineData("""<rect width="4" height="4" style="clip-path:circle(40%)"/>""", "circle(40%)")]
    [InlineData("""<filter id="f"><feImage/><feMorphology radius=".5"/></filter><g filter="url(#f)"/>""", "feMorphology")]
    [InlineData("""<filter id="f"><feGlow/></filter><rect width="4" height="4" filter="url(#f)"/>""", "feGlow")]
    [InlineData("""<meshgradient id="m"/><rect width="4" height="4" fill="url(#m)"/>""", "meshgradient")]
    [InlineData("""<rect width="4" height="4"><animate attributeName="x" to="4" dur="1s"/></rect>""", "animation")]
    [InlineData("""<flowRoot><flowPara>Ab</flowPara></flowRoot>""", "flowRoot")]
    [InlineData("""<text y="9" font-family="No Such">Ab</text>""", "'No Such' is not installed")]
    [InlineData("""<text y="9">A&#x10FFF0;</text>""", "No installed font has")]
    [InlineData(
        """<style>@font-face { font-family: Web; src: url(a.woff2) }</style><text y="9" font-family="Web, serif">A</text>""",
        "'Web' is outside")]
    public void What_is_not_drawn_is_named_with_its_line(string body, string named)
    {
        var result = Generate(body);

        var warning = Assert.Single(result.Findings);
        Assert.Equal((Codes.NotDrawn, Severity.Warning, 2), (warning.Code, warning.Severity, warning.Line));
        Assert.Contains(named, warning.Message, StringComparison.Ordinal);
        Assert.Single(result.Files);
    }

    [Theory]
    [InlineData($"""<switch><foreignObject requiredExtensions="urn:illustrator">{Html}</foreignObject><g/></switch>""")]
    [InlineData($"""<g display="none"><foreignObject>{Html}</foreignObject></g>""")]
    [InlineData("""<defs><rect id="unused" fill="bleu"/><text font-family="No Such">A</text></defs>""")]
    [InlineData("""<metadata><e:view xmlns:e="urn:editor" fill="bleu"/></metadata><e:guide xmlns:e="urn:editor" color="x"/>""")]
    [InlineData("""<style>.unused { fill: bleu } .unused:has(g), circle:hover { fill: red }</style>""")]
    [InlineData("""<style>@font-face { font-family: Unused; src: url(a.woff2) }</style>""")]
    [InlineData("""<rect width="4" height="4" fill="bleu" stroke="null" style="fill:red;font-variation-settings:normal"/>""")]
    [InlineData("""<a href="page.html"><rect width="4" height="4" style="font-family:'No Such';cursor:url(a.cur)"/></a>""")]
    [InlineData("""<text y="9" font-family="No Such, sans-serif">Ab</text><flowRoot><flowPara/></flowRoot>""")]
    public void What_changes_no_pixel_is_not_reported(string body) => Assert.Empty(Generate(body).Findings);

    [Fact]
    public void Text_with_no_font_family_is_drawn()
    {
        var source = scratch.Write("a.svg", Art.Svg("""<text y="12" font-size="11">Ab</text>"""));

        Assert.Contains(IconFile.FromImage(source, Options).Entries[0].Decode().Visible(), sample => sample == byte.MaxValue);
    }

    [Fact]
    public void A_loss_in_a_nested_svg_is_reported_at_its_image()
    {
        scratch.Write("inner.svg", Art.Svg("""<rect width="4" height="4" fill="bleu"/>"""));

        var warning = Assert.Single(Generate("""<image width="9" height="9" href="inner.svg"/>""").Findings);

        Assert.Equal((Codes.NotDrawn, 2), (warning.Code, warning.Line));
    }

    [Fact]
    public void A_bitmap_that_cannot_be_decoded_is_reported()
    {
        Shell.Tool("avifenc", scratch.Write("a.png", Art.Png()), scratch["a.avif"]).Succeeds();

        var warning = Assert.Single(Generate("""<image width="9" height="9" href="a.avif"/>""").Findings);

        Assert.Contains("AVIF image", warning.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("png")]
    [InlineData("tif")]
    public void An_svg_that_is_one_bitmap_gives_that_bitmaps_icon(string format)
    {
        var bitmap = scratch.Write($"a.{format}", Art.Disc(1024, Art.Blue).As(format));
        var svg = scratch.Write("a.svg", Art.Svg($"""<image width="16" height="16" href="a.{format}"/>"""));

        var expected = IconFile.FromImage(bitmap, Options).Entries[0].Decode();
        var actual = IconFile.FromImage(svg, Options).Entries[0].Decode();

        Assert.InRange(Peers.MeanDifference(expected.Visible(), actual.Visible()), 0, 0.1);
    }

    [Fact]
    public void Styles_without_end_get_a_code()
    {
        var doubling = string.Concat(Enumerable.Range(0, 60).Select(i => $"--v{i}: var(--v{i + 1}) var(--v{i + 1});"));
        var chain = string.Concat(Enumerable.Range(0, 20_000).Select(i => $"--v{i}: var(--v{i + 1});"));
        var uses = Enumerable.Range(0, 14).Select(i => $"""<g id="u{i}">{Repeat($"<use href='#u{i + 1}'/>", 9)}</g>""");
        var brackets = Repeat("calc(", 20_000);
        string[] bodies =
        [
            $$"""<style>circle { {{doubling}} --v60: red; fill: var(--v0) }</style>""",
            $$"""<style>circle { {{chain}} fill: var(--v0) }</style>""",
            """<style>circle { --a: var(--a); fill: var(--a) }</style>""",
            $"""<style>{Repeat("g {", 20_000)}</style>""",
            $$"""<style>{{Repeat("g, a, b, c {", 30)}} fill: red</style>""",
            $"""<rect width="4" height="4" style="transform: scale({brackets}1{Repeat(")", 20_001)}"/>""",
            $"""{string.Concat(uses)}<rect id="u14" fill="var(--a, red)"/>""",
        ];

        Assert.All(bodies, body => Assert.StartsWith("IMG500", Assert.Single(Generate(body).Findings).Code));

        static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
    }

    public void Dispose() => scratch.Dispose();

    private IconResult Generate(string body) =>
        IconGenerator.Generate([scratch.Write("a.svg", Art.Svg($"""<circle cx="8" cy="8" r="4"/>{'\n'}{body}"""))], Options);
}
