using ImageAssets.Findings;
using ImageAssets.Protocol;
using ImageAssets.Tool.Checking;
using ImageAssets.Tool.Terminal;

namespace ImageAssets.Tool.Reports;

internal static class TextReport
{
    public static void Write(Printer printer, List<FileOutcome> outcomes, string repairedWord, bool tellsSavings)
    {
        foreach (var outcome in outcomes)
        {
            if (outcome.Result.Status != CheckStatus.Sound || outcome.Result.Notes.Count > 0)
            {
                WriteFile(printer, outcome);
            }
        }

        if (tellsSavings && SavingsOf(outcomes).ToLine("--strip-metadata") is { Length: > 0 } savings)
        {
            printer.Line(savings);
        }

        if (outcomes.Sum(outcome => outcome.Accepted.Count) is > 0 and var accepted)
        {
            printer.Line($"The baseline accepts {Wording.Count(accepted, "finding")}.");
        }

        printer.Line(Summary(outcomes, repairedWord));
    }

    /// <summary>The last line. Each command has its own word for the files that a repair makes sound.</summary>
    public static string Summary(List<FileOutcome> outcomes, string repairedWord)
    {
        var files = Wording.Count(outcomes.Count, "file");
        var sound = CountOf(CheckStatus.Sound, outcomes);
        var flawed = CountOf(CheckStatus.Flawed, outcomes);
        var repaired = CountOf(CheckStatus.Mended, outcomes);
        var failed = CountOf(CheckStatus.Failed, outcomes);
        return $"Checked {files}: {sound} sound, {flawed} flawed, {repaired} {repairedWord}, {failed} failed.";
    }

    private static Savings SavingsOf(List<FileOutcome> outcomes)
    {
        var savings = new Savings();
        foreach (var outcome in outcomes.FindAll(outcome => outcome.Status != CheckStatus.Failed))
        {
            savings.AddSource(outcome.SourceBytes, outcome.Weights[0].Bytes);
            outcome.Weights[1..].ForEach(extra => savings.AddExtraFile(extra.Bytes));
            savings.MetadataBytes += outcome.Result.MetadataBytes;
            savings.UnfinishedFiles += outcome.Result.IsUnfinished ? 1 : 0;
        }

        return savings;
    }

    private static void WriteFile(Printer printer, FileOutcome outcome)
    {
        var path = Repository.Shown(Environment.CurrentDirectory, outcome.Path);
        foreach (var finding in outcome.Result.Findings.Concat(outcome.Result.Notes))
        {
            printer.Finding(path, finding);
        }

        foreach (var change in outcome.Result.Changes)
        {
            printer.Line($"{path} : {change}");
        }
    }

    private static string CountOf(CheckStatus status, List<FileOutcome> outcomes)
    {
        var count = 0;
        foreach (var outcome in outcomes)
        {
            if (outcome.Status == status)
            {
                count++;
            }
        }

        return Wording.Grouped(count);
    }
}
