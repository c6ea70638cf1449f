using System.Text;

namespace ImageAssets.Tests.Commands;

public sealed class LimitsHoldUnderACapOnMemory : IDisposable
{
    private readonly Scratch scratch = new();

    // 96 MB of heap.
    private Shell Capped => scratch.Shell with { Variables = new() { ["DOTNET_GCHeapHardLimit"] = "6000000" } };

    [Fact]
    public void A_file_past_the_size_limit_is_not_read()
    {
        using (var file = File.Create(scratch["huge.png"]))
        {
            file.SetLength((256 << 20) + 1);
        }

        Assert.Contains("--limit-file-bytes", AssertPastLimit("check", "huge.png"));
        scratch.Write("small.png", Art.Png());
        AssertPastLimit("check", "small.png", "--limit-file-bytes", "100");
    }

    [Fact]
    public void Pixels_are_verified_without_a_bitmap_and_refused_before_one_is_built()
    {
        scratch.Write("huge.png", RawPng.Grey(16_385, 16_385));
        scratch.Write("large.png", RawPng.Grey(3000, 3000));

        Capped.ImageAssets("check", "huge.png").Succeeds();
        Capped.ImageAssets("icon", "large.png", "-o", "a.ico", "--sizes", "32").Succeeds();

        Assert.Contains("--limit-pixels", AssertPastLimit("icon", "huge.png", "-o", "a.ico"));
        AssertPastLimit("icon", "large.png", "-o", "a.ico", "--limit-pixels", "8999999");
    }

    [Fact]
    public void Optimising_gives_way_where_the_check_alone_has_room()
    {
        scratch.Write("large.png", RawPng.Grey(12_000, 12_000));

        var ran = Capped.ImageAssets("check", "large.png", "--optimize", "--warn-as-error").Succeeds();

        Assert.Contains("note IMG8004: Optimising was given up, because there was not enough memory.", ran.Output);
    }

    [Theory]
    [InlineData("frames", "10001")]
    [InlineData("xml-depth", "400")]
    [InlineData("xml-entities", "20000000")]
    public void A_limit_refuses_a_file_until_it_is_raised(string limit, string enough)
    {
        var name = limit switch
        {
            "frames" => scratch.Write("a.gif", GifOfOnePixel(frames: 10_001)),
            "xml-depth" => scratch.Write("a.svg", Art.Svg(Repeat("<g>", 300) + Repeat("</g>", 300))),
            _ => scratch.Write("a.svg", Svg($"<!ENTITY a \"{Repeat("x", 10_000)}\">", Repeat("<g>&a;</g>", 1100))),
        };

        Assert.Contains($"--limit-{limit}", AssertPastLimit("check", name));
        Capped.ImageAssets("check", name, $"--limit-{limit}", enough).Succeeds();
    }

    [Fact]
    public void Entities_that_multiply_are_stopped_and_an_external_one_is_not_read()
    {
        var entities = "<!ENTITY e0 \"ha\">";
        for (var level = 1; level <= 12; level++)
        {
            var tenOfTheLast = Repeat($"&e{level - 1};", 10);
            entities += $"<!ENTITY e{level} \"{tenOfTheLast}\">";
        }

        scratch.Write("laughs.svg", Svg(entities, "<text>&e12;</text>"));
        scratch.Write("part.xml", "<script/>");
        scratch.Write("external.svg", Svg("<!ENTITY e SYSTEM \"part.xml\">", "&e;"));

        AssertPastLimit("check", "laughs.svg");
        Capped.ImageAssets("check", "external.svg", "--warn-as-error").Succeeds();
    }

    public void Dispose() => scratch.Dispose();

    private static byte[] Svg(string entities, string body) =>
        [.. Encoding.UTF8.GetBytes($"<!DOCTYPE svg [{entities}]>"), .. Art.Svg(body)];

    private static byte[] GifOfOnePixel(int frames)
    {
        const byte Trailer = 0x3B;
        byte[] screen = [1, 0, 1, 0, 0x80, 0, 0];
        var twoColours = new byte[6];
        byte[] descriptor = [0x2C, 0, 0, 0, 0, 1, 0, 1, 0, 0];
        byte[] lzwData = [2, 2, 0x44, 1, 0];

        List<byte> gif = [.. "GIF89a"u8, .. screen, .. twoColours];
        for (var frame = 0; frame < frames; frame++)
        {
            gif.AddRange(descriptor);
            gif.AddRange(lzwData);
        }

        return [.. gif, Trailer];
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private string AssertPastLimit(params string[] arguments)
    {
        var output = Capped.ImageAssets(arguments).Exits(1).Output;
        Assert.Contains("error IMG1004", output);
        return output;
    }
}
