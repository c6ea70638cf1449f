using ImageAssets.Findings;
using ImageAssets.Resx;
using ImageAssets.Tool.Arguments;
using ImageAssets.Tool.Rendering;

namespace ImageAssets.Tool.Checking;

/// <summary>What check, fix and report share: the settings, the files, and the run over them.</summary>
internal sealed class CheckRun
{
    private readonly bool warnsAsErrors;
    private readonly TimeSpan timeLimit;

    public CheckRun(Invocation invocation, Audience audience, string? skipFolder = null, bool takesExecutables = false)
    {
        var warmUp = new Thread(FileCheck.WarmUp) { IsBackground = true };
        warmUp.Start();

        var choices = invocation.Choices;
        Options = choices.ToCheckOptions() with { Audience = audience, LoadSvg = SvgPlugin.BesideTheTool };
        warnsAsErrors = choices.WarnsAsErrors;
        timeLimit = TimeSpan.FromSeconds(choices.SecondsForEachFile);
        invocation.RequireGoodSettings();

        Search = new FileSearch(invocation.Operands, invocation.All("--exclude"), skipFolder, takesExecutables);
    }

    public CheckOptions Options { get; }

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
        var outcome = FileCheck.Run(path, Options, ReviewOf(path));
        return ApplyWarnAsError(outcome);
    }

    public LinkReview ReviewOf(string path)
    {
        var purpose = Search.WasNamed(path) ? NamedLinks : LinkPurpose.Search;
        return new LinkReview(purpose, Search.IsExcluded);
    }

    /// <summary>Does the work on each file. The outcomes are in the order of their paths.</summary>
    public List<FileOutcome> Each(Func<string, FileOutcome> work)
    {
        var outcomes = new Batch(Search.Files, work, timeLimit).Run();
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
        return outcomes;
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

        return new Batch(images, work, timeLimit).Run();
    }

    private FileOutcome CheckOutsideImage(string path)
    {
        var outcome = OutsideImage.Check(path, Options);
        return ApplyWarnAsError(outcome);
    }

    /// <summary>Whether this is a .resx that the search came upon, and that has nothing to do with images.</summary>
    private bool IsUnrelatedResx(FileOutcome outcome)
    {
        var holdsImages = outcome.Result.Frames != 0;
        if (!outcome.IsResx || holdsImages || Search.WasNamed(outcome.Path))
        {
            return false;
        }

        return outcome.Result.Findings.All(finding => finding == ResxCheck.Malformed);
    }

    private FileOutcome ApplyWarnAsError(FileOutcome outcome)
    {
        if (!warnsAsErrors || outcome.Result.Findings.Count == 0)
        {
            return outcome;
        }

        var errors = outcome.Result.Findings.Select(finding => finding with { Severity = Severity.Error });
        var result = outcome.Result with { Findings = [.. errors] };
        return outcome with { Result = result };
    }
}
