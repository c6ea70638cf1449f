namespace ImageAssets.Tests.Icons;

public sealed class OptimisedIconsKeepTheirPixels : IDisposable
{
    private const int Side = 64;
    private const int ColourCountAt = 8;
    private const int DepthAt = 12;
    private const int DensityAt = 24;
    private const int DibHeaderSize = 40;
    private const int MaskSize = Side * Side / 8;

    private static readonly CheckOptions Optimize = new() { Optimize = true };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_large_bitmap_becomes_an_rgba_png_once()
    {
        var ico = Icon(Art.Gradient(Side, Side));

        var smaller = ImageChecker.Check(ico, options: Optimize).MendedBytes();

        Assert.Equal([IconEncoding.Png, IconEncoding.Bmp], Encodings(smaller));
        Assert.All(IconFile.Read(smaller).Entries, entry => Assert.Equal(32, entry.Info.BitDepth));
        Assert.Equal(Peers.Magick(scratch.Write("a.ico", ico)), Peers.Magick(scratch.Write("b.ico", smaller)));
        ImageChecker.Check(smaller, options: Optimize).Is(CheckStatus.Sound);
    }

    [Theory]
    [InlineData("no alpha")]
    [InlineData("a mask that hides all")]
    [InlineData("a mask that hides nothing")]
    [InlineData("no depth in its record")]
    [InlineData("a palette in its record")]
    [InlineData("a density")]
    [InlineData("24 bits")]
    [InlineData("a hotspot")]
    [InlineData("no small bitmap")]
    public void A_bitmap_that_loaders_would_read_otherwise_stays(string trait)
    {
        var ico = IconWith(trait);

        var shipped = ImageChecker.Check(ico, options: Optimize).Mended?.ToArray() ?? ico;

        Assert.Equal(ico, shipped);
    }

    [Theory]
    [InlineData("auto", new[] { 72, 64 })]
    [InlineData("auto;64=bmp", new[] { 72 })]
    [InlineData("bmp;72=auto", new[] { 72 })]
    [InlineData("bmp", new int[0])]
    public void A_generated_icon_keeps_the_bitmaps_that_were_asked_for(string encoding, int[] pngSides)
    {
        string[] icon = ["icon", scratch.Write("a.png", Art.Png(72)), "--sizes", "72;64;48", "--encoding", encoding, "-o"];

        scratch.Run([.. icon, "plain.ico"]).Succeeds();
        scratch.Run([.. icon, "small.ico", "--optimize"]).Succeeds();

        var pngs = IconFile.Load(scratch["small.ico"]).Entries.Where(entry => entry.Info.Encoding == IconEncoding.Png);
        Assert.Equal(pngSides, pngs.Select(entry => entry.Width));
        Assert.DoesNotContain(IconEncoding.Png, Encodings(scratch.Read("plain.ico")));
        Assert.Equal(Peers.Magick(scratch["plain.ico"]), Peers.Magick(scratch["small.ico"]));
    }

    private static IEnumerable<IconEncoding> Encodings(byte[] ico) =>
        IconFile.Read(ico).Entries.Select(entry => entry.Info.Encoding);

    private static byte[] Icon(RgbaImage large, int depth = 32, Hotspot? hotspot = null) => new IconBuilder()
        .Add(IconEntry.FromImage(large, depth, hotspot: hotspot))
        .Add(IconEntry.FromImage(Art.Gradient(48, 48), hotspot: hotspot))
        .Build()
        .ToBytes();

    private static byte[] IconWith(string trait)
    {
        var disc = Art.Disc(Side, Art.Red);
        var ico = Icon(disc);
        var entry = IconFile.Read(ico).Entries[0];
        var dib = ico.AsSpan((int)entry.Info.Offset, entry.Data.Length);
        switch (trait)
        {
            case "no alpha":
                dib[DibHeaderSize..^MaskSize].Clear();
                break;
            case "a mask that hides all":
                dib[^MaskSize..].Fill(byte.MaxValue);
                break;
            case "a mask that hides nothing":
                dib[^MaskSize..].Clear();
                break;
            case "no depth in its record":
                ico[DepthAt] = 0;
                break;
            case "a palette in its record":
                ico[ColourCountAt] = 16;
                break;
            case "a density":
                dib[DensityAt] = 100;
                break;
            case "24 bits":
                return Icon(disc, depth: 24);
            case "a hotspot":
                return Icon(disc, hotspot: new Hotspot(32, 32));
            default:
                return new IconBuilder().Add(IconEntry.FromImage(disc)).Build().ToBytes();
        }

        return ico;
    }
}
