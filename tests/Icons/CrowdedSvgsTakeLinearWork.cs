using ImageAssets.Pixels;
using ImageAssets.Tool.Rendering;

namespace ImageAssets.Tests.Icons;

/// <summary>The bytes that a thread allocates stand for its work, since they do not depend on the machine's load.</summary>
public class CrowdedSvgsTakeLinearWork
{
    private const int Side = 32;

    // Each part paints the pixel at {1},{2} red, and has the number {0}.
    private const string Pixel = """x="{1}" y="{2}" width="1" height="1" """;
    private const string Region = """x="0" y="0" width="32" height="32" """;

    [Theory]
    [InlineData($$"""<clipPath id="a{0}"><rect {{Pixel}}/></clipPath><rect {{Region}} fill="red" clip-path="url(#a{0})"/>""")]
    [InlineData($$"""<mask id="a{0}"><rect {{Region}} fill="white"/></mask><rect {{Pixel}} fill="red" mask="url(#a{0})"/>""")]
    [InlineData($$"""
        <filter id="a{0}"><feBlend in="SourceGraphic"/></filter><rect {{Pixel}} fill="red" filter="url(#a{0})"/>
        """)]
    [InlineData($$"""
        <g fill="red"><pattern id="a{0}" width="1" height="1"><rect {{Region}}/></pattern></g><rect {{Pixel}} fill="url(#a{0})"/>
        """)]
    [InlineData($$$"""<style>g rect.a{0} {{ fill: red }}</style><g><rect class="a{0}" {{{Pixel}}}/></g>""")]
    public void Eight_times_the_parts_take_about_eight_times_the_work(string part)
    {
        var few = WorkToLoad(Parts(part, Side * Side / 8), out _);
        var many = WorkToLoad(Parts(part, Side * Side), out var picture);

        Assert.InRange(many, 0, 12 * few);
        Assert.Equal(Art.Flat(Side, Art.Red).Pixels, Draw(picture).Pixels);
    }

    [Fact]
    public void A_clip_of_many_shapes_shows_each_of_them()
    {
        var clip = $"""<clipPath id="a">{Parts($"<rect {Pixel}/>", Side * Side / 2)}</clipPath>""";

        WorkToLoad($"""{clip}<rect {Region} fill="red" clip-path="url(#a)"/>""", out var picture);

        Assert.Equal(Art.Draw(Side, Side, (_, y) => y < Side / 2 ? Art.Red : default).Pixels, Draw(picture).Pixels);
    }

    private static string Parts(string part, int count) =>
        string.Concat(Enumerable.Range(0, count).Select(i => string.Format(provider: null, part, i, i % Side, i / Side)));

    private static RgbaImage Draw(Picture picture) =>
        picture.Draw(Placement.Of(Side, Side, Side, Side, ImageFit.Contain), ResizeFilter.Box);

    private static long WorkToLoad(string body, out Picture picture)
    {
        var svg = $"""<svg xmlns="http://www.w3.org/2000/svg" width="{Side}" height="{Side}">{body}</svg>""";
        var before = GC.GetAllocatedBytesForCurrentThread();
        picture = SvgPlugin.BesideTheTool(System.Text.Encoding.UTF8.GetBytes(svg), ".", ImageLimits.Default);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
