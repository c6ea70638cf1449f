using ImageAssets.Tool.Rendering;

namespace ImageAssets.Tests.Icons;

public sealed class SvgLooksAsInABrowser(BrowserJudge chromium) : IClassFixture<BrowserJudge>, IDisposable
{
    private const string Bar = """x="3" y="5" width="8" height="4" fill="#e33" """;

    // Two renderers never agree on an edge to the last level. A pixel that differs by more than this is wrong.
    private const int EdgeTolerance = 40;

    // Each renderer moves the edges of letters to whole pixels in its own way.
    private const double MostOfHintedText = 0.02;

    private static readonly IconOptions Options = new() { Filter = ResizeFilter.Box, LoadSvg = SvgPlugin.BesideTheTool };

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("oklch(70% 0.15 200)")]
    [InlineData("OKLCH(0.6 40% 0.1turn / 50%)")]
    [InlineData("oklch(0.7 0.35 150)")]
    [InlineData("oklab(0.6 -0.1 0.1)")]
    [InlineData("lab(55% 40 -30)")]
    [InlineData("lch(60 50 calc(100deg + 20deg * 2))")]
    [InlineData("hwb(200 10% 30%)")]
    [InlineData("hsl(1.2rad 80 40 / .8)")]
    [InlineData("hsl(-40deg, 80%, 40%)")]
    [InlineData("rgb(10% 200 none / 0.6)")]
    [InlineData("#3a68")]
    [InlineData("#3366cc80")]
    [InlineData("RebeccaPurple")]
    [InlineData("slategrey")]
    [InlineData("color(display-p3 0.9 0.3 0.2)")]
    [InlineData("color(srgb-linear 0.2 0.5 0.1)")]
    [InlineData("color(a98-rgb 0.4 0.6 0.3)")]
    [InlineData("color(prophoto-rgb 0.4 0.5 0.3)")]
    [InlineData("color(rec2020 0.5 0.6 0.3)")]
    [InlineData("color(xyz 0.3 0.25 0.5)")]
    [InlineData("color(xyz-d50 0.3 0.25 0.5)")]
    [InlineData("color-mix(in srgb, red 30%, blue)")]
    [InlineData("color-mix(in oklab, currentColor, transparent 40%)")]
    [InlineData("color-mix(in oklch longer hue, 20% #c33, #36c 60%)")]
    [InlineData("color-mix(in hsl, white, green)")]
    [InlineData("color-mix(in lch, orange, teal)")]
    [InlineData("light-dark(#fff, var(--night, #202020))")]
    [InlineData("light-dark(currentcolor, red)")]
    [InlineData("rgb(var(--none, 20 90 200) / 70%)")]
    public async Task A_colour_is_the_same_wherever_it_stands(string colour)
    {
        var svg = Art.Svg($$"""
            <style>.a { stroke: {{colour}} }</style>
            <g color="teal">
              <linearGradient id="g"><stop style="stop-color:{{colour}}"/></linearGradient>
              <rect width="4" height="16" fill="{{colour}}"/>
              <rect x="4" width="4" height="16" style="fill:#000;fill:{{colour}}"/>
              <path class="a" d="M10 0v16" stroke-width="4"/>
              <rect x="12" width="4" height="16" fill="url(#g)"/>
            </g>
            """);

        Assert.Equal(0, ShareThatDiffers(await chromium.Draw(svg, 256), Ours(svg, 256), tolerance: 2));
    }

    [Theory]
    [InlineData(":root { --a: var(--b); --b: green } rect { fill: var(--a) }")]
    [InlineData("svg { --a: red } g { --a: green } rect { fill: var(--a, blue) }")]
    [InlineData("g { fill: green; --a: var(--b, red); --b: var(--a, red) } rect { fill: var(--a, blue) }")]
    [InlineData("rect { fill: green } @media (prefers-color-scheme: dark) { rect { fill: red } }")]
    [InlineData("@media screen and (prefers-color-scheme:light) { rect { fill: green } } @media print { * { fill: red } }")]
    [InlineData("@media not (prefers-color-scheme: dark) { @media (width >= 1px) { rect { fill: green } } }")]
    [InlineData(":root { color-scheme: light dark } .b { color-scheme: dark } rect { fill: light-dark(green, blue) }")]
    [InlineData("@supports (color: oklch(0 0 0)) { rect { fill: oklch(.6 .1 90) } }")]
    [InlineData("rect { fill: green !important } #one { fill: red } /* rect { fill: red !important } */")]
    [InlineData("@layer low, high; @layer high { rect { fill: green } } @layer low { #one { fill: red } }")]
    [InlineData("g { fill: blue; > .a { fill: green; &amp;.b { fill: gold } } }")]
    [InlineData("rect:nth-child(2n+1) { fill: green } #one + rect { fill: blue } rect:not(.a, [x='0']) { opacity: .5 }")]
    [InlineData("[class~=b], svg rect:last-of-type { fill: green } :where(#one) { fill: red } rect { fill: blue }")]
    [InlineData("rect { stroke: green; stroke-width: calc(2px * var(--k, 0.5)); opacity: calc(1 / 2) }")]
    public Task A_style_sheet_applies_as_in_light_mode(string css) => AssertSame($"""
        <style>{css}</style>
        <g>
          <rect id="one" class="a" x="0" width="4" height="16"/>
          <rect class="a b" x="6" width="4" height="16"/>
          <rect x="12" width="4" height="16"/>
        </g>
        """);

    [Fact]
    public Task Each_use_gives_its_own_variables_to_what_it_shows() => AssertSame("""
        <defs>
          <rect id="r" width="4" height="4" fill="var(--c, blue)"/>
          <symbol id="s"><use href="#r"/><use xlink:href="#r" y="6" style="--c:gold"/></symbol>
        </defs>
        <use href="#s" style="--c:green"/><use href="#s" x="6" style="--c:red"/><use href="#s" x="12"/>
        """);

    [Theory]
    [InlineData("transform: translate(4px, 2pt)")]
    [InlineData("transform: translateX(25%) scale(50%) rotate(.1turn) skewX(10deg)")]
    [InlineData("transform: translate3d(.2em, calc(10% + 1px), 0)rotateZ(10deg)")]
    [InlineData("transform: rotate(30deg); transform-origin: center")]
    [InlineData("transform: rotateY(180deg); transform-origin: 8px top")]
    [InlineData("transform: rotate(45deg); transform-origin: bottom right; transform-box: fill-box")]
    [InlineData("transform: translate(50%, -50%); transform-box: fill-box")]
    [InlineData("transform: scale(.5); transform-box: stroke-box; stroke: blue; stroke-width: 2")]
    [InlineData("transform: matrix(1, .2, 0, 1, 2, 0)")]
    [InlineData("transform: none")]
    [InlineData("translate: 2px 1px; rotate: 20deg; scale: 1 .5; transform-origin: 50% 50%")]
    public async Task A_transform_in_css_moves_its_element(string css)
    {
        await AssertSame($"""<rect {Bar} transform="translate(1 3)" style="{css}"/>""");
        await AssertSame($$"""<style>.a { {{css}} }</style><g class="a"><rect {{Bar}}/></g>""");
        await AssertSame($"""
            <clipPath id="c"><rect {Bar} style="{css}"/></clipPath>
            <rect width="16" height="16" clip-path="url(#c)"/>
            """);
    }

    [Theory]
    [InlineData("""<feMorphology in="SourceAlpha" radius=".22"/><feComposite in="SourceGraphic" operator="out"/>""")]
    [InlineData("""<feOffset dx=".19" dy=".19"/><feComposite in="SourceGraphic" operator="out"/>""")]
    [InlineData("""<feDropShadow dx=".2" dy=".2" stdDeviation=".1" flood-color="oklch(.5 .2 260)"/>""")]
    public Task A_thin_filter_effect_survives(string effect) =>
        AssertSame($"""<filter id="f">{effect}</filter><rect {Bar} filter="url(#f)"/>""");

    [Theory]
    [InlineData("filter: drop-shadow(1px 1px oklch(.5 .2 260))")]
    [InlineData("fill: initial")]
    [InlineData("mix-blend-mode: multiply")]
    public Task An_effect_in_css_is_drawn(string css) =>
        AssertSame($"""<rect width="8" height="16" fill="gold"/><rect {Bar} style="{css}"/>""");

    [Theory]
    [InlineData("circle(2px)")]
    [InlineData("inset(1px)")]
    public Task A_simple_shape_clips(string shape) => AssertSame($"""<rect {Bar} clip-path="{shape}"/>""");

    [Theory]
    [InlineData(1024)]
    [InlineData(3072)]
    public Task A_bitmap_keeps_its_thin_lines(int side) =>
        AssertSame($"""<image width="16" height="16" href="{Lines(side)}"/>""");

    [Fact]
    public Task A_bitmap_as_a_pattern_fill_keeps_its_thin_lines() => AssertSame($"""
        <rect width="16" height="16" rx="4" fill="url(#p)"/>
        <defs>
          <pattern id="p" patternContentUnits="objectBoundingBox" width="1" height="1">
            <use xlink:href="#i" transform="scale(0.000976562)"/>
          </pattern>
          <image id="i" width="1024" height="1024" preserveAspectRatio="none" xlink:href="{Lines(1024)}"/>
        </defs>
        """);

    [Fact]
    public Task Pixel_art_stays_square() => AssertSame($"""
        <g style="image-rendering: pixelated"><image width="16" height="16" href="{DataUri(Art.Stripes(8))}"/></g>
        """);

    [Theory]
    [InlineData("""<text x="1" y="12" font-size="11" font-family="DejaVu Sans">Ab</text>""")]
    [InlineData("""<text x="8" y="12" text-anchor="middle" style="font: bold 9px 'No Such', 'DejaVu Serif'">Ab</text>""")]
    [InlineData("""<text y="9" font-size="6" font-family="monospace">i<tspan fill="red" dy="3">m w</tspan></text>""")]
    [InlineData("""<text x="1" y="12" font-size="9" font-family="DejaVu Serif">A&#x2603;</text>""")]
    [InlineData("""<text x="1" y="12" font-size="9" font-family="sans-serif" font-weight="bold">Ab</text>""")]
    public Task Text_is_drawn_from_installed_fonts(string body) => AssertSame(body, MostOfHintedText);

    public void Dispose() => scratch.Dispose();

    private static string DataUri(RgbaImage image) => $"data:image/png;base64,{Convert.ToBase64String(image.ToPng())}";

    private static string Lines(int side) =>
        DataUri(Art.Draw(side, side, (x, _) => x * 256 / side % 37 is 2 or 3 ? Art.Blue : Art.White));

    private static double ShareThatDiffers(RgbaImage expected, RgbaImage actual, int tolerance)
    {
        var pairs = expected.Visible().Chunk(4).Zip(actual.Visible().Chunk(4));
        return pairs.Average(pair => Shown(pair.First).Zip(Shown(pair.Second)).Any(IsFar) ? 1 : 0);

        static int[] Shown(byte[] pixel) => [pixel[3], .. pixel[..3].Select(sample => sample * pixel[3] / byte.MaxValue)];

        bool IsFar((int First, int Second) samples) => Math.Abs(samples.First - samples.Second) > tolerance;
    }

    private async Task AssertSame(string body, double mostAtSize = 0.01)
    {
        var svg = Art.Svg(body);
        var atSize = await chromium.Draw(svg, 256);
        var scaledDown = (await chromium.Draw(svg, 1024)).Resize(32, 32, ResizeFilter.Box);

        Assert.Contains(atSize.Visible(), sample => sample != 0);
        Assert.InRange(ShareThatDiffers(atSize, Ours(svg, 256), EdgeTolerance), 0, mostAtSize);
        Assert.InRange(ShareThatDiffers(scaledDown, Ours(svg, 32), EdgeTolerance), 0, 0.005);
    }

    private RgbaImage Ours(byte[] svg, int side)
    {
        var options = Options with { Sizes = IconSizes.Of(side) };
        var result = IconGenerator.Generate([scratch.Write("a.svg", svg)], options);

        Assert.Empty(result.Findings);
        return IconFile.Read(result.Files[0].Data).Entries[0].Decode();
    }
}
