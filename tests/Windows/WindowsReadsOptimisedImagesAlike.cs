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
            var decoder = BitmapFrame.Create(System.IO.File.OpenRead(path)).Decoder;
            List<string> lines = [.. decoder.Frames.Select(Wpf), Gdi(new Bitmap(path))];
            foreach (var frame in decoder.Frames.Where(_ => decoder is IconBitmapDecoder))
            {
                var icon = new Icon(System.IO.File.OpenRead(path), frame.PixelWidth, frame.PixelHeight);
                lines.Add(Gdi(icon.ToBitmap()));
                lines.Add(Gdi(Icon.FromHandle(icon.Handle).ToBitmap()));
            }

            System.IO.File.WriteAllLines(path + ".txt", lines);
        }

        static string Wpf(BitmapFrame frame)
        {
            var pixels = new int[frame.PixelWidth * frame.PixelHeight];
            new FormatConvertedBitmap(frame, PixelFormats.Bgra32, null, 0).CopyPixels(pixels, frame.PixelWidth * 4, 0);
            return string.Join(' ', pixels);
        }

        static string Gdi(Bitmap bitmap) => string.Join(' ', Enumerable.Range(0, bitmap.Width * bitmap.Height)
            .Select(at => bitmap.GetPixel(at % bitmap.Width, at / bitmap.Width).ToArgb()));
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
        int[] sides = [128, 96, 64, 32];
        images.Add(sides.Aggregate(new IconBuilder(), (icon, side) => icon.Add(Fading(side))).Build().ToBytes());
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

    private static IconEntry Fading(int side) =>
        IconEntry.FromImage(Art.Draw(side, side, (x, y) => new Rgba((byte)x, (byte)y, 200, (byte)(x * 255 / (side - 1)))));
}
