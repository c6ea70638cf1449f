using ImageAssets.Findings;
using ImageAssets.Protocol;
using ImageAssets.Resx;
using ImageAssets.Settings;
using ImageAssets.Tool.Checking;

namespace ImageAssets.Tool.Worker;

/// <summary>Repairs one image or one .resx in place.</summary>
internal static class FixJob
{
    public static void Run(JobWork work)
    {
        var source = work.Job.Sources[0];
        var rules = new UseRules(source);
        if (work.Read(Places.Images, rules.Settings(), source.Path) is not { } choices)
        {
            return;
        }

        var project = work.Job.Settings[JobSetting.Root];
        var audience = Audience.Build with { Mended = SourceFixer.MendedSentence };
        var options = rules.OptionsFor(choices) with { Audience = audience, Widths = [], ConvertTo = [] };
        options = options with { OptimisingHasFailed = work.OptimisingHasFailed };
        if (options.Resize is not null || !choices.ShipsSource)
        {
            // Resize and the budgets are for what ships, which is not this source. It keeps its pixels.
            options = options with { Resize = null, MaxBytes = null, MaxDimension = null };
        }

        var exclusions = new Exclusions([]);
        var links = new LinkReview(LinkPurpose.Fix, IsExcluded: linked => exclusions.HasFile(linked, project));
        var backups = new Backups(Repository.RootOf(project) ?? project, Backups.NameOfThisRun);
        work.Record(WithRepairsAsNotes(SourceFixer.Fix(source.Path, options, backups, links)));
    }

    // What has been repaired is news, and no longer a warning that a gate should fail on.
    private static FileOutcome WithRepairsAsNotes(FileOutcome outcome)
    {
        var backup = outcome.Output;
        var findings = new List<Finding>();
        var notes = new List<string>();
        foreach (var finding in outcome.Result.Findings)
        {
            // A build reports a link that stays wrong at its image, and minds no link to another kind of file.
            var isLinkLeftWrong = finding.Code == Codes.PathCase && !finding.IsMended;
            if (finding.IsMended && backup is not null)
            {
                notes.Add($"{finding.Code}: {finding.Message}");
            }
            else if (!isLinkLeftWrong)
            {
                findings.Add(finding);
            }
        }

        notes.AddRange(outcome.Result.Changes);
        if (backup is not null)
        {
            notes.Add($"The original is in {backup}");
        }

        return outcome with { Result = outcome.Result with { Findings = findings, Changes = notes } };
    }
}
