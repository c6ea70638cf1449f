using System.Globalization;
using static ImageAssets.Benchmarks.Benchmark;

namespace ImageAssets.Benchmarks;

/// <summary>The bytes that optimising and scaling leave, beside the peers'.</summary>
/// <param name="images">The folder of images to work on.</param>
/// <param name="work">An empty folder for copies and outputs.</param>
internal sealed class SizeRaces(string images, string work)
{
    private const int Bound = 512;

    public void MeasureOptimising()
    {
        var pngs = CopyFiles("png", [0x89, .. "PNG"u8]);
        var ourOutput = Path.Combine(work, "optimised");
        var peerOutput = Path.Combine(work, "oxipng");
        string[] optimise = ["dotnet", Tool, "check", "--optimize", "--out", ourOutput];
        string[] withoutMetadata = [.. optimise, "--strip-metadata", pngs];
        var ours = new Contender("`imageassets check --optimize --strip-metadata`, PNGs", withoutMetadata);
        var oxipng = new Contender("oxipng", "node", "artifacts/peers/optimise.cjs", pngs, peerOutput);

        // Each takes most of a minute, and varies little.
        ours.Run(isCounted: true);
        oxipng.Run(isCounted: true);
        ours.PrintRow($"saves {Saved(pngs, ourOutput):0.00%}");
        oxipng.PrintRow($"{ours.RatioTo(oxipng):0.00}x; it saves {Saved(pngs, peerOutput):0.00%}");

        var jpegs = CopyFiles("jpg", [0xFF, 0xD8]);
        var ourJpegs = new Contender("The same, JPEGs", [.. optimise, jpegs]);
        const string Script = """mkdir "$1" && cd "$0" && for f in *; do jpegtran -optimize -copy all "$f" > "$1/$f"; done""";
        var jpegtranOutput = Path.Combine(work, "jpegtran");
        var jpegtran = new Contender("`jpegtran -optimize -copy all`", "sh", "-c", Script, jpegs, jpegtranOutput);
        ourJpegs.Run(isCounted: true);
        jpegtran.Run(isCounted: true);
        ourJpegs.PrintRow($"saves {Saved(jpegs, ourOutput):0.00%}");
        jpegtran.PrintRow($"{ourJpegs.RatioTo(jpegtran):0.00}x; it saves {Saved(jpegs, jpegtranOutput):0.00%}");

        MeasureIcon("A default ICO with `--optimize`, from the icon's source", IconSource(images));
        MeasureIcon("The same from `testprojects/art/logo.png`", Logo);
    }

    public void MeasureOptimisingHugePng()
    {
        var folder = Directory.CreateDirectory(Path.Combine(work, "huge")).FullName;
        var painter = new Contender("Making the PNG", "node", "artifacts/peers/noise.cjs", Path.Combine(folder, "noise.png"));
        painter.Run(isCounted: false);

        string[] optimise = ["dotnet", Tool, "check", "--optimize", "--limit-seconds", "600", "--out", folder + "-ours", folder];
        var ours = new Contender("Optimising 50 megapixels of RGBA noise", optimise);
        var oxipng = new Contender("oxipng", "node", "artifacts/peers/optimise.cjs", folder, folder + "-oxipng");
        ours.Run(isCounted: true);
        oxipng.Run(isCounted: true);
        ours.PrintRow();
        oxipng.PrintRow($"{ours.RatioTo(oxipng):0.00}x; {ours.Megabytes / oxipng.Megabytes:0.00}x its memory");
    }

    public void MeasureScaling()
    {
        var scaled = Path.Combine(work, "scaled");
        string[] command = ["dotnet", Tool, "check", images, "--resize", $"{Bound}", "--out", scaled];
        var ours = new Contender($"`imageassets check --resize {Bound}`", command);
        ours.Run(isCounted: true);

        // The output also has the files that are only repaired, which no scaling has made larger.
        var files = Directory.GetFiles(scaled, "*", SearchOption.AllDirectories).Where(IsAtBound).ToList();
        var grown = files.Count(file => new FileInfo(file).Length > new FileInfo(SourceOf(file)).Length);
        ours.PrintRow($"{grown} of {files.Count} grow, {(double)grown / files.Count:0.0%}");
        CompareWithSharp(files.FindAll(IsLossy).ConvertAll(file => (SourceOf(file), file)));

        string SourceOf(string file) => Path.Combine(images, Path.GetRelativePath(scaled, file));
    }

    private static bool IsAtBound(string file) =>
        Contender.Output("/usr/bin/identify", "-ping", "-format", "%w %h ", file).Split(' ').Contains($"{Bound}");

    private static bool IsLossy(string file)
    {
        var data = File.ReadAllBytes(file);
        return data is [0xFF, 0xD8, ..] || (data.AsSpan().StartsWith("RIFF"u8) && data.AsSpan().IndexOf("VP8 "u8) > 0);
    }

    /// <summary>A file whose copy is missing or larger counts as it is.</summary>
    private static double Saved(string before, string after)
    {
        var originals = new DirectoryInfo(before).GetFiles();
        var copies = originals.Select(file => new FileInfo(Path.Combine(after, file.Name)));
        var saved = originals.Zip(copies, (file, copy) => copy.Exists ? Math.Max(0, file.Length - copy.Length) : 0);
        return (double)saved.Sum() / originals.Sum(file => file.Length);
    }

    private void MeasureIcon(string name, string source)
    {
        var icon = Path.Combine(work, "optimised.ico");
        var ours = new Contender(name, "dotnet", Tool, "icon", source, "-o", icon, "--optimize");
        ours.Run(isCounted: true);
        ours.PrintRow($"{new FileInfo(icon).Length / 1024.0:0} KB");
    }

    private void CompareWithSharp(List<(string Source, string Scaled)> files)
    {
        var sources = Directory.CreateDirectory(Path.Combine(work, "lossy")).FullName;
        var outputs = Directory.CreateDirectory(Path.Combine(work, "lossy-scaled")).FullName;
        var references = Directory.CreateDirectory(Path.Combine(work, "lossy-exact")).FullName;
        foreach (var (index, (source, scaled)) in files.Index())
        {
            File.Copy(source, Path.Combine(sources, $"{index}"));
            File.Copy(scaled, Path.Combine(outputs, $"{index}"));
            var reference = Path.Combine(references, $"{index}.png");
            Contender.Output("dotnet", Tool, "clean", "-i", source, "-o", reference, "--format", "png", "--resize", $"{Bound}");
        }

        var totals = Contender.Output("node", "artifacts/peers/equal-ssim.cjs", sources, outputs, references, $"{Bound}");
        foreach (var fields in totals.Trim().Split('\n').Select(line => line.Split(' ')))
        {
            var bytes = Array.ConvertAll(fields[2..], text => double.Parse(text, CultureInfo.InvariantCulture));
            var name = $"Its {fields[1]} files of `{fields[0]}`, against sharp at equal SSIM";
            PrintFigure(name, $"{bytes[0] / bytes[1]:0.00}x the bytes");
        }
    }

    /// <summary>Copies the images of one format into one new folder, and returns that.</summary>
    private string CopyFiles(string extension, byte[] signature)
    {
        var folder = Directory.CreateDirectory(Path.Combine(work, extension)).FullName;
        var paths = Directory.GetFiles(images, "*", SearchOption.AllDirectories)
            .Where(path => File.ReadAllBytes(path).AsSpan().StartsWith(signature));
        foreach (var (index, path) in paths.Index())
        {
            File.Copy(path, Path.Combine(folder, $"{index}.{extension}"));
        }

        return folder;
    }
}
