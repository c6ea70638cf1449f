using ImageAssets.Files;
using ImageAssets.Findings;
using ImageAssets.Tool.Arguments;
using ImageAssets.Tool.Checking;
using ImageAssets.Tool.Reports;
using ImageAssets.Tool.Terminal;

namespace ImageAssets.Tool.Commands;

internal static class CheckCommand
{
    public static int Run(Invocation invocation)
    {
        var format = invocation.Value("--format")?.OneOf("text", "json", "sarif", "github", "azure");
        var outputFolder = OutputFolder(invocation);
        if (outputFolder is null && invocation.Has("--widths"))
        {
            throw new UsageException("--widths needs --out, which is where its files are written.");
        }

        var audience = Audience.Command;
        if (outputFolder is not null)
        {
            audience = audience with { Mended = "A repaired copy is in the output folder." };
        }

        var run = new CheckRun(invocation, audience, skipFolder: outputFolder);
        var outcomes = outputFolder is null ? run.Each(run.Check) : CheckAndCopyAll(run, outputFolder);
        var baselines = run.Baselines.TakesAll ? run.Baselines.Save(invocation.Operands.ConvertAll(Path.GetFullPath)) : [];

        using var printer = Printer.ToOutput();
        Print(printer, outcomes, format, run, repairedWord: outputFolder is null ? "repairable" : "repaired");
        if (format is null or "text")
        {
            baselines.ForEach(path => printer.Line($"Wrote {Repository.Shown(Environment.CurrentDirectory, path)}"));
        }

        return CheckRun.Status(outcomes);
    }

    private static string? OutputFolder(Invocation invocation)
    {
        var given = invocation["--out"];
        if (given is null)
        {
            return null;
        }

        return Path.TrimEndingDirectorySeparator(Path.GetFullPath(given));
    }

    private static List<FileOutcome> CheckAndCopyAll(CheckRun run, string outputFolder)
    {
        if (AtomicFile.Resolve(outputFolder) == AtomicFile.Resolve(run.Search.Root))
        {
            throw new UsageException(
                "--out cannot be the folder that is checked. Use another folder, or 'imageassets fix' to repair in place.");
        }

        return run.Each(path => CheckAndCopy(run, path, outputFolder));
    }

    private static FileOutcome CheckAndCopy(CheckRun run, string path, string outputFolder)
    {
        var outcome = run.Check(path);
        var output = Path.Combine(outputFolder, run.Search.Relative(path));
        foreach (var variant in outcome.Result.Variants)
        {
            var rival = Path.ChangeExtension(path, null) + variant.Ending;
            if (File.Exists(rival))
            {
                var message = $"'{Path.GetFileName(rival)}' is made from this file, but is there already. Rename one of them.";
                return FileOutcome.Failure(path, Finding.Error(Codes.Conflict, message));
            }

            AtomicFile.Write(Path.ChangeExtension(output, null) + variant.Ending, variant.Data.Span);
        }

        if (!outcome.TryGetRepaired(out var repaired))
        {
            return outcome;
        }

        AtomicFile.Write(output, repaired.Span);
        return outcome with { Output = output };
    }

    private static void Print(Printer printer, List<FileOutcome> outcomes, string? format, CheckRun run, string repairedWord)
    {
        var searchRoot = run.Search.Root;
        switch (format)
        {
            case "json":
                JsonReport.Write(printer.Stream, outcomes);
                break;
            case "sarif":
                var sourceRoot = Repository.RootOf(searchRoot) ?? Repository.CurrentFolderOr(searchRoot);
                SarifReport.Write(printer.Stream, outcomes, sourceRoot);
                break;
            case "github" or "azure":
                var workspace = Repository.RootOf(searchRoot) ?? Environment.CurrentDirectory;
                Annotations.Write(printer, format, outcomes, workspace);
                printer.Line(TextReport.Summary(outcomes, "repairable"));
                break;
            default:
                TextReport.Write(printer, outcomes, repairedWord, run.Options.AimsAtBytes);
                break;
        }
    }
}
