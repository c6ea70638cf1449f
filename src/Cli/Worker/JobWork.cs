using ImageAssets.Files;
using ImageAssets.Protocol;
using ImageAssets.Resx;
using ImageAssets.Settings;
using ImageAssets.Tool.Checking;

namespace ImageAssets.Tool.Worker;

/// <summary>A job in progress: its settings, and the result that it builds.</summary>
internal sealed class JobWork(Job job)
{
    private const int LongestChainOfLinks = 40;

    public Job Job => job;

    public JobResult Result { get; } = new();

    public bool OptimisingHasFailed => job.Settings.ContainsKey(JobSetting.OptimisingHasFailed);

    /// <summary>Reads an item's settings and the project's. Null if any is wrong, which is then reported.</summary>
    public Choices? Read(Places places, Dictionary<string, string> item, string path)
    {
        var reader = new SettingReader(name => LookUp(name, item));
        var choices = reader.Read(places);
        foreach (var error in reader.Errors)
        {
            // With no path, the task names the project.
            var isProperty = error.Message.StartsWith(JobSetting.ProjectPrefix, StringComparison.Ordinal);
            Add(isProperty ? "" : path, error);
        }

        return reader.Errors.Count == 0 ? choices : null;
    }

    /// <summary>The project's limits, for a job that has no item. The other jobs report one that is wrong.</summary>
    public ImageLimits Limits()
    {
        var reader = new SettingReader(name => LookUp(name, item: []));
        var limits = reader.Read(Places.Property).Limits;
        return reader.Errors.Count == 0 ? limits : new Choices().Limits;
    }

    public void Add(string path, Finding finding)
    {
        var isError = finding.Severity == Severity.Error;
        Result.Diagnostics.Add(new Diagnostic(path, finding.Line, finding.Code, isError, finding.Message)
        {
            Column = finding.Column,
            Mark = Baselines.MarkOf(finding),
            IsAdvice = finding.Severity == Severity.Note,
        });
    }

    /// <summary>Adds a file's findings, the changes to it, and the images that it links.</summary>
    public void Record(FileOutcome outcome)
    {
        // The resource compiler reports a .resx that it cannot read, and it may hold no image at all.
        if (outcome.Result.Findings is [var only] && only == ResxCheck.Malformed)
        {
            return;
        }

        foreach (var finding in outcome.Result.Findings.Concat(outcome.Result.Notes))
        {
            Add(outcome.Path, finding);
        }

        foreach (var change in outcome.Result.Changes)
        {
            Result.Diagnostics.Add(Diagnostic.News(outcome.Path, change));
        }

        outcome.Links?.ForEach(link => Result.Outputs.Add(new JobOutput(link.Path, OutputRole.Linked, $"{link.Line}")));
    }

    /// <summary>Warns of a path that is found only where case is ignored. One that is not found fails when it is read.</summary>
    public void CheckSpelling(string path, IEnumerable<string> noWarn)
    {
        var spelling = PathCase.Check(path, job.Settings[JobSetting.Root]);
        if (spelling?.Severity == Severity.Warning && !noWarn.Contains(spelling.Code, StringComparer.OrdinalIgnoreCase))
        {
            Add(path, spelling);
        }
    }

    /// <summary>The result holds only while this file stays as it is.</summary>
    public void DependOn(string path) => Result.Dependencies[path] = FileStamp.Of(path);

    /// <summary>The task stamps a link itself, so it must be told where the link leads.</summary>
    public void DependOnLinkTargets(string path)
    {
        for (var hops = 0; hops < LongestChainOfLinks && File.Exists(path); hops++)
        {
            if (File.ResolveLinkTarget(path, returnFinalTarget: false) is not { } target)
            {
                return;
            }

            path = target.FullName;
            DependOn(path);
        }
    }

    public void Write(JobOutput output, ReadOnlySpan<byte> data)
    {
        AtomicFile.Write(output.Path, data);
        Result.Outputs.Add(output);
        DependOn(output.Path);
    }

    // An item's setting outranks the project's. Their NoWarn lists add up.
    private SettingText? LookUp(string name, Dictionary<string, string> item)
    {
        var property = JobSetting.ProjectPrefix + name;
        var own = item.GetValueOrDefault(name);
        var shared = job.Settings.GetValueOrDefault(property);
        if (own is null)
        {
            return shared is null ? null : new SettingText(shared, property);
        }

        return new SettingText(name == nameof(CheckOptions.NoWarn) ? $"{own};{shared}" : own, name);
    }
}
