using ImageAssets.Files;
using ImageAssets.Findings;
using ImageAssets.Resx;
using ImageAssets.Tool.Arguments;
using ImageAssets.Tool.Checking;
using ImageAssets.Tool.Reports;
using ImageAssets.Tool.Terminal;

namespace ImageAssets.Tool.Commands;

internal static class FixCommand
{
    public static int Run(Invocation invocation)
    {
        var isDryRun = invocation.Has("--dry-run");
        var repairedSentence = isDryRun ? "It would be repaired." : SourceFixer.MendedSentence;
        var audience = Audience.Command with { Mended = repairedSentence };
        var run = new CheckRun(invocation, audience) { NamedLinks = LinkPurpose.Fix };
        var root = Repository.RootOf(run.Search.Root) ?? run.Search.Root;
        var backups = new Backups(root, Backups.NameOfThisRun, invocation["--backup-dir"]);

        KeepOnePathToEachFile(run.Search.Files);
        var outcomes = run.Each(path => WithoutAccepted(run, isDryRun ? Try(run, path) : Fix(run, path, backups)));

        using var printer = Printer.ToOutput();
        TextReport.Write(printer, outcomes, repairedWord: isDryRun ? "would be repaired" : "repaired", run.Options.AimsAtBytes);
        var hasBackups = outcomes.Exists(outcome => outcome.Output is not null);
        if (hasBackups)
        {
            printer.Line($"The originals are in {backups.Folder}");
        }

        return CheckRun.Status(outcomes);
    }

    private static FileOutcome Try(CheckRun run, string path) => FileCheck.Run(path, run.Options, run.ReviewOf(path));

    private static FileOutcome Fix(CheckRun run, string path, Backups backups) =>
        SourceFixer.Fix(path, run.Options, backups, run.ReviewOf(path));

    // A source that changes is always reported.
    private static FileOutcome WithoutAccepted(CheckRun run, FileOutcome outcome) =>
        outcome.Status == CheckStatus.Mended ? outcome : run.Baselines.Apply(outcome);

    // Several links may lead to one file.
    private static void KeepOnePathToEachFile(List<FoundFile> files)
    {
        var distinct = files.DistinctBy(file => Resolved(file.Path)).ToList();
        files.Clear();
        files.AddRange(distinct);
    }

    private static string Resolved(string path)
    {
        try
        {
            return AtomicFile.Resolve(path);
        }
        catch (IOException)
        {
            return path;
        }
    }
}
