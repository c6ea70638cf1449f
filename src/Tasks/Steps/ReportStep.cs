using ImageAssets.Protocol;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;

namespace ImageAssets.Tasks.Steps;

/// <summary>Hands what has been logged to the SARIF file and the HTML report, where the project asks for them.</summary>
internal sealed class ReportStep(ProjectSettings project, Inventory inventory, JobRunner runner, DiagnosticLog log)
{
    /// <summary>Where images are named, for the HTML report.</summary>
    public List<JobSource> Uses { get; init; } = [];

    public void Run(List<string> iconFiles)
    {
        var jobs = new List<Job>();
        if (project["Sarif"].Length > 0)
        {
            jobs.Add(JobFor(JobKind.Sarif, project["Sarif"], sources: []));
        }

        if (project["Report"].Length > 0)
        {
            var images = inventory.Assets.FindAll(asset => asset.IsChecked && !asset.IsResx && !asset.IsLeftToGates);
            var sources = images.ConvertAll(WithFacts);
            sources.AddRange(iconFiles.Select(path => new JobSource(path, FileStamp.Of(path), [])));
            sources.AddRange(Uses);
            jobs.Add(JobFor(JobKind.Report, project["Report"], sources));
        }

        foreach (var outcome in runner.Run(jobs))
        {
            outcome.Result.Diagnostics.ForEach(diagnostic => log.Add(diagnostic));
        }
    }

    private static JobSource WithFacts(Asset asset) => new(asset.Path, asset.Stamp, new() { [JobSetting.Facts] = asset.Facts });

    private Job JobFor(string kind, string output, List<JobSource> sources)
    {
        var origin = $"{project.File}|{project["TargetFramework"]}";
        var settings = new Dictionary<string, string>(project.ForIcons)
        {
            [JobSetting.Origin] = project.Gate is null ? origin : $"{origin}|{project.Gate}",
        };
        return new Job(kind, project.FullPath(output), sources, settings) { Diagnostics = [.. log.Logged] };
    }
}
