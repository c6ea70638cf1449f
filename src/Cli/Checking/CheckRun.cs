using ImageAssets.Findings;
using ImageAssets.Protocol;
using ImageAssets.Resx;
using ImageAssets.Tool.Arguments;
using ImageAssets.Tool.Rendering;

namespace ImageAssets.Tool.Checking;

/// <summary>What check, fix and report share: the settings, the files, and the run over them.</summary>
internal sealed class CheckRun
{
    private readonly bool warnsAsErrors;
    private readonly long? totalBudget;
    private readonly TimeSpan timeLimit;

    public CheckRun(Invocation invocation, Audience audience, string? skipFolder = null, bool takesExecutables = false)
    {
        var warmUp = new Thread(FileCheck.WarmUp) { IsBackground = true };
        warmUp.Start();

        var choices = invocation.Choices;
        Options = choices.ToCheckOptions() with { Audience = audience, LoadSvg = SvgPlugin.BesideTheTool };
        warnsAsErrors = choices.WarnsAsErrors;
        totalBudget = choices.MaxTotalBytes;
        timeLimit = TimeSpan.FromSeconds(choices.SecondsForEachFile);
        invocation.RequireGoodSettings();

        Search = new FileSearch(invocation.Operands, invocation.All("--exclude"), skipFolder, takesExecutables);
        Baselines = new Baselines(Search.Root)
        {
            TakesAll = invocation.Has("--update-baseline"),
            NeedsUsableImages = Options is { StripMetadata: true } or { Sanitize: true } or { AutoOrient: true }
                or { Resize: not null } or { Widths.Count: > 0 },
        };
    }

    public Baselines Baselines { get; }

    public CheckOptions Options { get; private set; }

    public FileSearch Search { get; }

    /// <summary>What is done with the links of a .resx that was named.</summary>
    public LinkPurpose NamedLinks { get; init; } = LinkPurpose.Check;

    public static int Status(List<FileOutcome> outcomes)
    {
        var anyFailed = outcomes.Exists(outcome => outcome.Result.Status == CheckStatus.Failed);
        return anyFailed ? ExitStatus.ErrorsFound : ExitStatus.Passed;
    }

    public FileOutcome Check(string path)
    {
        var outcome = Baselines.Apply(FileCheck.Run(path, Options, ReviewOf(path)));
        var hasAcceptedError = outcome.Accepted.Exists(finding => finding.Severity == Severity.Error);
        if (hasAcceptedError && outcome.Status != CheckStatus.Failed)
        {
            outcome = Baselines.Apply(FileCheck.Run(path, Options with { GoesOnAfterErrors = true }, ReviewOf(path)));
        }

        return warnsAsErrors ? outcome.WithWarningsAsErrors() : outcome;
    }

    public LinkReview ReviewOf(string path)
    {
        var purpose = Search.WasNamed(path) ? NamedLinks : LinkPurpose.Search;
        return new LinkReview(purpose, linked => Search.IsExcluded(linked) || GeneratedIcons.MayInclude(linked));
    }

    /// <summary>Does the work on each file. The outcomes are in the order of their paths.</summary>
    public List<FileOutcome> Each(Func<string, FileOutcome> work)
    {
        var outcomes = RunBatch(Search.Files, work);
        var resxFiles = outcomes.FindAll(outcome => outcome.Links?.Count > 0);
        if (resxFiles.Count > 0)
        {
            // Only a .resx that was named brings its images into the work. What the others lead to is never changed.
            var namedResxFiles = resxFiles.FindAll(resx => Search.WasNamed(resx.Path));
            outcomes.AddRange(FollowLinks(namedResxFiles, work));
            outcomes.AddRange(FollowLinks(resxFiles, CheckOutsideImage));
        }

        outcomes.RemoveAll(IsUnrelatedResx);
        outcomes.AddRange(Search.Failures);
        outcomes.Sort((left, right) => string.CompareOrdinal(left.Path, right.Path));
        if (totalBudget is { } budget)
        {
            HoldToBudget(outcomes, budget);
        }

        return outcomes;
    }

    // Every format of report needs a file for a finding, so the largest gets it.
    private void HoldToBudget(List<FileOutcome> outcomes, long budget)
    {
        var files = new List<(string Name, long Bytes)>();
        foreach (var outcome in outcomes)
        {
            var stem = Path.ChangeExtension(Repository.Shown(Search.Root, outcome.Path), null);
            files.AddRange(outcome.Weights.Select(weight => (stem + weight.Ending, weight.Bytes)));
        }

        if (TotalBudget.Complaint(budget, files, "--max-total-bytes") is { } complaint)
        {
            var largest = outcomes.MaxBy(outcome => outcome.Weights.Sum(weight => weight.Bytes))!;
            outcomes[outcomes.IndexOf(largest)] = largest.With(Finding.Error(Codes.OverTotalBudget, complaint));
        }
    }

    private List<FileOutcome> FollowLinks(List<FileOutcome> resxFiles, Func<string, FileOutcome> work)
    {
        var images = new List<FoundFile>();
        foreach (var resx in resxFiles)
        {
            foreach (var link in resx.Links!)
            {
                var isAdopted = Search.Adopt(link.Path);
                if (isAdopted)
                {
                    images.Add(new FoundFile(link.Path));
                }
            }
        }

        return RunBatch(images, work);
    }

    /// <summary>Optimising may have taken the memory or the time that a file needed, which then gets a try without it.</summary>
    private List<FileOutcome> RunBatch(List<FoundFile> files, Func<string, FileOutcome> work)
    {
        var outcomes = new Batch(files, work, timeLimit).Run();
        if (!Options.Optimize)
        {
            return outcomes;
        }

        var usual = Options;
        Options = usual with { OptimisingHasFailed = true };
        outcomes = outcomes.ConvertAll(outcome => outcome.Result.Findings is [{ Code: Codes.WorkerFailed }]
            ? new Batch([new FoundFile(outcome.Path)], work, timeLimit).Run()[0]
            : outcome);
        Options = usual;
        return outcomes;
    }

    private FileOutcome CheckOutsideImage(string path)
    {
        var outcome = Baselines.Apply(OutsideImage.Check(path, Options));
        return warnsAsErrors ? outcome.WithWarningsAsErrors() : outcome;
    }

    /// <summary>Whether this is a .resx that the search came upon, and that has nothing to do with images.</summary>
    private bool IsUnrelatedResx(FileOutcome outcome)
    {
        var holdsImages = outcome.Result.Frames != 0;
        if (!outcome.IsResx || holdsImages || Search.WasNamed(outcome.Path))
        {
            return false;
        }

        return outcome.Result.Findings.Concat(outcome.Accepted).All(finding => finding == ResxCheck.Malformed);
    }
}
