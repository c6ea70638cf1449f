using static ImageAssets.Benchmarks.Benchmark;

namespace ImageAssets.Benchmarks;

/// <summary>Checking, and making an icon, beside the peers.</summary>
/// <param name="images">The folder of images to work on.</param>
/// <param name="work">An empty folder for copies and outputs.</param>
/// <param name="rounds">How many times each contender is timed.</param>
internal sealed class CommandRaces(string images, string work, int rounds)
{
    private const string SkiaPeer = "artifacts/bin/SkiaPeer/release/SkiaPeer.dll";

    public void MeasureChecking()
    {
        var tenfoldFolder = Path.Combine(work, "tenfold");
        CopyImages(images, tenfoldFolder, times: 10);

        var ours = new Contender("`imageassets check`", "dotnet", Tool, "check", images);
        var skia = new Contender("SkiaSharp decoding in parallel", "dotnet", SkiaPeer, images);
        var sharp = new Contender("sharp decoding", "node", "artifacts/peers/decode.cjs", images);
        var reading = new Contender("Only reading the files", "dotnet", SkiaPeer, images, "read");
        Compare(ours, skia, sharp, reading);

        // A ratio pairs the runs of one race, so this race has a contender of its own for the single folder.
        var single = new Contender(ours.Name, "dotnet", Tool, "check", images);
        var tenfold = new Contender("`imageassets check`, ten times the files", "dotnet", Tool, "check", tenfoldFolder);
        Contender.Race(rounds, single, tenfold);
        tenfold.PrintRow($"{tenfold.RatioTo(single):0.0}x the time of one");
    }

    public void MeasureIcons()
    {
        var source = IconSource(images);
        var ourIcon = Path.Combine(work, "ours.ico");
        string[] ourCommand = ["dotnet", Tool, "icon", source, "-o", ourIcon, "--sizes", "classic"];
        var ours = new Contender("`imageassets icon`, 1024 px to `classic`", ourCommand)
        {
            BeforeEachRun = () => File.Delete(ourIcon),
        };

        var sharpIcon = Path.Combine(work, "sharp.ico");
        var sharp = new Contender("sharp-ico", "node", "artifacts/peers/icon.cjs", source, sharpIcon);

        const string ClassicSizes = "icon:auto-resize=256,128,64,48,32,24,16";
        var magickIcon = Path.Combine(work, "magick.ico");
        var magick = new Contender("ImageMagick", "/usr/bin/convert", source, "-define", ClassicSizes, magickIcon);
        Compare(ours, sharp, magick);
    }

    private void Compare(Contender ours, params Contender[] peers)
    {
        Contender.Race(rounds, [ours, .. peers]);
        ours.PrintRow();
        foreach (var peer in peers)
        {
            peer.PrintRow($"{ours.RatioTo(peer):0.00}x");
        }
    }
}
