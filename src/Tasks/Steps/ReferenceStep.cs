using System.Text;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Steps;

/// <summary>Has the worker resolve a project's references, and logs what the project has not excused.</summary>
internal sealed class ReferenceStep(Inventory inventory)
{
    private readonly ProjectSettings project = inventory.Project;

    /// <summary>For the HTML report: each image that was looked for, with the places that name it.</summary>
    public List<JobSource> Uses { get; } = [];

    public void Run(ReferenceRequest request)
    {
        var settings = new Dictionary<string, string> { [JobSetting.Request] = request.ToLine() };
        if (project.WantsHtmlReport)
        {
            settings[JobSetting.WantsFacts] = "true";
        }

        var job = new Job(JobKind.References, Output: "", [new JobSource(project.File, Stamp: "", [])], settings);
        var result = inventory.Workspace.Runner.Run(job);
        result.Diagnostics.ForEach(Log);
        Uses.AddRange(result.Outputs.Select(use => new JobSource(use.Path, Stamp: "", new() { [JobSetting.Uses] = use.Detail })));
    }

    /// <summary>Where nothing can be a fault, the worker that draws the report finds the uses, and none starts here.</summary>
    public void LeaveToReport(ReferenceRequest request) =>
        Uses.Add(new JobSource(project.File, Stamp: "", new() { [JobSetting.Request] = request.ToLine() }));

    /// <summary>Counts a file as used by the project file itself, as an application's icon is.</summary>
    public void AddUseByProject(string file)
    {
        var place = new StringBuilder().AppendRecord(project.File, "1").ToString();
        Uses.Add(new JobSource(ImageNames.FileNameOf(file), Stamp: "", new() { [JobSetting.Uses] = place }));
    }

    private void Log(Diagnostic diagnostic)
    {
        var isExcused = diagnostic.Wanted.Length > 0
            && (inventory.Exclusions.Has(diagnostic.Wanted) || inventory.Describe(diagnostic.Wanted).Drops(diagnostic.Code));
        if (isExcused || project.Codes("NoWarn").Contains(diagnostic.Code))
        {
            return;
        }

        // Nothing broken ships for want of this check, so even a worker that fails must not fail the build.
        var message = diagnostic.IsError ? $"References to images were not checked. {diagnostic.Message}" : diagnostic.Message;
        if (diagnostic.Code == Codes.NotShipped && inventory.Ledger.Find(diagnostic.Wanted)?.Verdict == Verdict.Unshipped)
        {
            message = $"This names '{Path.GetFileName(diagnostic.Wanted)}', which has ShipSource=\"false\" and does not ship. "
                + "Name a file that is made from it, or remove ShipSource.";
        }

        inventory.Log.Add(diagnostic with { IsError = false, Message = message });
    }
}
