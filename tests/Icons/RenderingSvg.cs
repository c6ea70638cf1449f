using System.Net;
using System.Net.Sockets;
using ImageAssets.Tool.Rendering;

namespace ImageAssets.Tests.Icons;

public sealed class RenderingSvg : IDisposable
{
    private static readonly IconOptions Options = new()
    {
        Sizes = IconSizes.Of(64),
        Fit = ImageFit.Contain,
        LoadSvg = SvgPlugin.BesideTheTool,
    };

    private readonly Scratch scratch = new();

    [Fact]
    public void Padding_after_an_svg_does_not_stop_its_drawing()
    {
        var source = scratch.Write("padded.svg", [.. Art.Svg(), 0, (byte)'\n']);

        var icon = Assert.Single(IconGenerator.Generate([source], Options).Files);

        Assert.Equal(Art.Red, IconFile.Read(icon.Data).Entries[0].Decode()[32, 32]);
    }

    [Fact]
    public void Every_svg_of_real_apps_renders_much_as_librsvg_does()
    {
        // librsvg draws nothing for a data URI with a wrong MIME type, where browsers and we go by the bytes.
        var paths = Directory.GetFiles(Checkout.Corpus("apps"), "*.svg", SearchOption.AllDirectories)
            .Where(path => !File.ReadAllText(path).Contains("data:img/", StringComparison.Ordinal))
            .ToList();

        Assert.NotEmpty(paths);
        Shell.Require("rsvg-convert");
        Assert.All(paths, path => Assert.InRange(DifferenceFromLibrsvg(path), 0, 3));
    }

    [Fact]
    public void A_colour_matrix_gives_the_tint_that_it_states()
    {
        var result = Render("""
            <filter id="f" color-interpolation-filters="sRGB">
              <feColorMatrix values="0 0 0 0 0.2  0 0 0 0 0.4  0 0 0 0 0.6  0 0 0 1 0"/>
            </filter>
            <rect width="16" height="16" filter="url(#f)"/>
            """);

        Assert.Equal(new Rgba(51, 102, 153), IconFile.Read(result.Files[0].Data).Entries[0].Decode()[32, 32]);
    }

    [Fact]
    public void An_image_in_the_svgs_folder_is_drawn_and_counts_as_an_input()
    {
        var linked = scratch.Write("parts/a b.png", Art.Flat(4, Art.Blue).As("png"));

        var result = Render("""<image width="16" height="16" xlink:href="parts/a%20b.png"/>""");

        Assert.Equal(Art.Blue, IconFile.Read(result.Files[0].Data).Entries[0].Decode()[32, 32]);
        Assert.Equal([linked], result.LinkedFiles);
    }

    [Fact]
    public void A_file_outside_the_folder_is_refused()
    {
        var secret = scratch.Write("../secret.png", Art.Png());
        var uri = new Uri(secret).AbsoluteUri;
        List<string> links = ["../secret.png", "%2E%2E/secret.png", @"parts\..\..\secret.png", secret, uri];
        if (!OperatingSystem.IsWindows())
        {
            links.Add(File.CreateSymbolicLink(scratch["link.png"], secret).Name);
        }

        Assert.All(links, link =>
        {
            var result = Render($"""<image width="16" height="16" href="{link}"/>""");
            Assert.Equal(Codes.PixelsUnreadable, Assert.Single(result.Findings).Code);
        });
    }

    [Fact]
    public void Nothing_is_fetched_from_a_server()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var url = $"http://{server.LocalEndpoint}/a.svg";
        var nested = Convert.ToBase64String(Art.Svg($"""<image width="16" height="16" href="{url}"/>"""));
        string[] refused =
        [
            $"""<image width="16" height="16" href="{url}"/>""",
            $"""<use href="{url}#a"/>""",
            $"""<image width="16" height="16" href="data:image/svg+xml;base64,{nested}"/>""",
        ];
        string[] ignored =
        [
            $$"""
            <style>
              @import url({{url}}); @import "{{url}}"; @\69mport "{{url}}";
              @font-face { font-family: a; src: url('{{url}}') }
            </style>
            <text y="9" font-family="a">a</text>
            """,
            $"""
            <rect width="9" height="9" fill="url({url}#a)" clip-path="url({url}#c)"
                  style="stroke: u\72l({url}#a); filter: URL( '{url}#b' )"/>
            """,
            $"""<linearGradient id="a" href="{url}#a"/><rect width="9" height="9" fill="url(#a)"/>""",
        ];

        Assert.All(refused, body => Assert.Equal(Codes.PixelsUnreadable, Assert.Single(Render(body).Findings).Code));
        Assert.All(ignored, body => Assert.Single(Render(body).Files));
        Assert.False(server.Pending(), "Something connected to the server.");
    }

    public void Dispose() => scratch.Dispose();

    private static double DifferenceFromLibrsvg(string path)
    {
        var grey = new Rgba(128, 128, 128);
        var ours = IconFile.FromImage(path, Options with { Fit = ImageFit.Stretch, Background = grey }).Entries[0].Decode();

        // A font draws nothing, and librsvg refuses it.
        var hasNoSize = ImageChecker.CheckFile(path).Width == 0;
        if (hasNoSize && File.ReadAllText(path).Contains("<font", StringComparison.Ordinal))
        {
            return Peers.MeanDifference(ours.Visible(), Art.Flat(64, grey).Visible());
        }

        // librsvg fits a filter to whole pixels too, so it draws one large.
        var side = File.ReadAllText(path).Contains("<filter", StringComparison.Ordinal) ? "1024" : "64";
        var theirs = Shell.Tool("rsvg-convert", "-w", side, "-h", side, "-b", "#808080", path).Succeeds().Bytes;
        return Peers.MeanDifference(ours.Visible(), RgbaImage.Decode(theirs).Resize(64, 64, ResizeFilter.Box).Visible());
    }

    private IconResult Render(string body) => IconGenerator.Generate([scratch.Write("a.svg", Art.Svg(body))], Options);
}
