using ImageAssets.Files;
using ImageAssets.Findings;
using ImageAssets.Formats;
using ImageAssets.Generation;
using ImageAssets.Generation.Sets;
using ImageAssets.Settings;
using ImageAssets.Tool.Arguments;
using ImageAssets.Tool.Rendering;
using ImageAssets.Tool.Terminal;

namespace ImageAssets.Tool.Commands;

internal static class IconCommand
{
    public static int Run(Invocation invocation)
    {
        var warmUp = new Thread(WarmUp) { IsBackground = true };
        warmUp.Start();

        var layers = invocation.Has("--layer") ? ReadLayers(invocation) : null;
        var options = ReadOptions(invocation) with { Layers = layers };
        var output = invocation["--output"]!;
        var folder = output;
        if (NamesFile(output))
        {
            RequireIconFile(output, options);
            options = options with { TargetPath = Path.GetFileName(output) };
            folder = Path.GetDirectoryName(output) ?? "";
        }

        options = options with { IsTaken = path => IsHandMade(Path.Combine(folder, path)) };
        var result = IconGenerator.Generate(invocation.Operands, options);
        using var printer = Printer.ToOutput();
        PrintFindings(result, printer);
        if (!result.Succeeded)
        {
            return ExitStatus.ErrorsFound;
        }

        var sources = layers is null ? invocation.Operands : [.. invocation.Operands, .. layers.Values];
        foreach (var file in result.Files)
        {
            RefuseToOverwrite(sources, Path.Combine(folder, file.Path));
        }

        result.Save(folder);
        printer.Line($"Wrote {DescribeFiles(result, folder)}");
        return ExitStatus.Passed;
    }

    public static IconOptions ReadOptions(Invocation invocation)
    {
        var options = invocation.Choices.ToIconOptions();
        invocation.RequireGoodSettings();
        return options with { Audience = Audience.Command, LoadSvg = SvgPlugin.BesideTheTool };
    }

    /// <summary>A finding of a bad setting stops the command as wrong usage.</summary>
    public static void PrintFindings(IconResult result, Printer printer)
    {
        foreach (var finding in result.Findings)
        {
            if (finding.Code == Codes.BadSetting)
            {
                throw new UsageException([finding]);
            }

            printer.Finding(finding.Path, finding);
        }

        foreach (var note in result.Notes)
        {
            printer.Finding(note.Path, note);
        }
    }

    public static void RefuseToOverwrite(List<string> sources, string output)
    {
        if (!File.Exists(output))
        {
            return;
        }

        foreach (var source in sources)
        {
            if (AtomicFile.Resolve(source) == AtomicFile.Resolve(output))
            {
                var message = $"The output '{output}' would overwrite its own source. Choose another output.";
                throw new InvalidImageInputException(Codes.Conflict, message);
            }
        }
    }

    private static Dictionary<IconLayer, string> ReadLayers(Invocation invocation)
    {
        var layers = new Dictionary<IconLayer, string>();
        foreach (var value in invocation.All("--layer"))
        {
            var isNamed = value.Split('=', 2) is [var name, { Length: > 0 } path]
                && LookValues.LayerNamed(name) is { } layer
                && layers.TryAdd(layer, path);
            if (!isNamed)
            {
                var choice = $"Use NAME=FILE once for each of {LookValues.LayerNames}.";
                throw new UsageException($"--layer cannot be '{Wording.Shortened(value)}'. {choice}");
            }
        }

        return layers;
    }

    private static bool IsHandMade(string favicon) =>
        File.Exists(favicon) && !SvgFavicon.IsOurs(FileContent.Read(favicon, ImageLimits.Default).Span);

    private static bool NamesFile(string output)
    {
        if (Directory.Exists(output))
        {
            return false;
        }

        return OutputNames.NamesOneFile(output) || KnownFormats.IsImageName(output);
    }

    private static void RequireIconFile(string output, IconOptions options)
    {
        if (options.TargetPath is not null || !OutputNames.NamesOneFile(output))
        {
            throw new UsageException(
                $"--output cannot be '{output}'. "
                + "Use a folder or, without --target-path, a file that ends in .ico, .cur or .icns.");
        }
    }

    private static string DescribeFiles(IconResult result, string folder)
    {
        if (result.Files.Count == 1)
        {
            return Path.Combine(folder, result.Files[0].Path);
        }

        var shownFolder = folder.Length == 0 ? "." : folder;
        return $"{Wording.Count(result.Files.Count, "file")} in {shownFolder}";
    }

    // Most of a short run is the JIT. A tiny icon on another core compiles the later steps while the source is read.
    private static void WarmUp()
    {
        var tiny = new RgbaImage(width: 4, height: 4);
        var decoded = RgbaImage.Decode(tiny.ToPng());
        var builder = new IconBuilder();
        builder.Add(decoded, size: 3, encoding: IconEncoding.Png);
        builder.Add(tiny, size: 2);
        builder.Build().ToBytes();
    }
}
