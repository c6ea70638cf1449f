using ImageAssets.Formats.Png;

namespace ImageAssets.Tests.Windows;

[Collection(nameof(WindowsMachine))]
public class WindowsReadsOptimisedImagesAlike(WindowsMachine windows)
{
    private const string Properties = """
        <TargetFramework>net10.0-windows</TargetFramework><OutputType>Exe</OutputType>
        <UseWPF>true</UseWPF><UseWindowsForms>true</UseWindowsForms>
        """;

    private const string Program = """
        using System.Windows.Media;
        using System.Windows.Media.Imaging;

        foreach (var path in System.IO.Directory.GetFiles("images", "*.*"))
        {
            var wpf = new FormatConvertedBitmap(BitmapFrame.Create(System.IO.File.OpenRead(path)), PixelFormats.Bgra32, null, 0);
            var pixels = new int[wpf.PixelWidth * wpf.PixelHeight];
            wpf.CopyPixels(pixels, wpf.PixelWidth * 4, 0);
            using var gdi = new Bitmap(path);
            var colours = pixels.Select((_, at) => gdi.GetPixel(at % gdi.Width, at / gdi.Width).ToArgb());
            System.IO.File.WriteAllText(path + ".txt", string.Join(' ', pixels.Concat(colours)));
        }
        """;

    [Fact]
    public void Wpf_and_GdiPlus_give_the_same_pixels()
    {
        WindowsMachine.Require();
        using var app = new Project("", Properties);
        app.Write("Program.cs", Program);
        var random = new Random(1);
        int[] types = [PngHeader.Truecolour, PngHeader.Indexed, PngHeader.GreyscaleWithAlpha, PngHeader.TruecolourWithAlpha];
        var images = types.SelectMany(type => Enumerable.Range(0, 10).Select(_ => LoosePng.Random(type, 8, random))).ToList();
        images.Add(Art.Jpeg());
        foreach (var (index, image) in images.Index())
        {
            app.Write($"images/{index}-before.img", image);
            app.Write($"images/{index}-after.img", ImageChecker.Check(image, options: new() { Optimize = true }).MendedBytes());
        }

        app.Dotnet("build", "-r", "win-x64", "--self-contained", "-o", "bin/out", "-p:SatelliteResourceLanguages=en").Succeeds();
        windows.Run(app, app["bin/out/App.exe"]).Succeeds();

        var differing = Enumerable.Range(0, images.Count)
            .Where(index => app.Text($"images/{index}-before.img.txt") != app.Text($"images/{index}-after.img.txt"));
        Assert.Empty(differing);
    }
}
