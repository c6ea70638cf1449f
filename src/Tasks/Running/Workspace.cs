using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Storage;

namespace ImageAssets.Tasks.Running;

/// <summary>A task's turn in our folder under obj. Most hooks have no work, so nothing is locked until it is needed.</summary>
internal sealed class Workspace(ProjectSettings project, DiagnosticLog log, IBuildEngine4? engine, CancellationToken cancellation)
    : IDisposable
{
    private readonly Supervisor supervisor = new(project, log.Trace, cancellation);
    private FileStream? turn;

    public ProjectSettings Project => project;

    public DiagnosticLog Log => log;

    /// <summary>Whether a file is read even if its size and time are as they were.</summary>
    public bool GoesByContent { get; init; }

    public Memory Memory => field ??= Open();

    public FileDigests Digests => field ??= new FileDigests(Memory, trustsStamps: !GoesByContent);

    public MadeFiles Made => field ??= new MadeFiles(project, Memory, Digests);

    public JobRunner Runner => field ??= new JobRunner(project, Memory, Digests, supervisor);

    /// <summary>For the sources of icons and the like, which are few enough for every build to read them.</summary>
    public JobSource SourceFor(string path, Dictionary<string, string> settings)
    {
        var stamp = FileStamp.Of(path);
        return new JobSource(path, stamp, settings) { Content = new FileDigests(Memory, trustsStamps: false).Of(path, stamp) };
    }

    /// <summary>A short answer about a file, which is read only when it has changed. Empty if it cannot be read.</summary>
    public string Recall(string table, string path, Func<string, string> read)
    {
        var stamp = FileStamp.Of(path);
        if (stamp == FileStamp.Missing)
        {
            return "";
        }

        if (Memory.Get(table, path, stamp) is { } known && !GoesByContent)
        {
            return known;
        }

        try
        {
            var answer = read(path);
            Memory.Set(table, path, stamp, answer);
            return answer;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    /// <summary>Gives a report the project's part. Returns what went wrong.</summary>
    public List<Diagnostic> Contribute(Job part) => new SharedReport(project, part).Update(supervisor, engine, cancellation);

    public void TakeTurn() => turn ??= FolderLock.Take(project.Folder, cancellation);

    public void Save()
    {
        if (turn is not null && Memory.HasChanged)
        {
            Memory.Save();
        }
    }

    public void Dispose()
    {
        supervisor.Dispose();
        turn?.Dispose();
    }

    private Memory Open()
    {
        TakeTurn();
        var memory = Memory.Of(project, engine);
        if (project is { IsWeb: true, IsNoBuild: true })
        {
            project.Transformations.Keys.ToList().ForEach(name => FollowBuild(name, memory.Get(MemoryFile.Notes, name)));
        }

        return memory;
    }

    // A site's manifest has the length and hash of each file, so what is published must be what was built.
    private void FollowBuild(string transformation, string? inBuild)
    {
        if (inBuild is null)
        {
            return;
        }

        if (ProjectSettings.IsTrue(project.Transformations[transformation]) && !ProjectSettings.IsTrue(inBuild))
        {
            var message = $"{JobSetting.ProjectPrefix}{transformation} does not apply, since the site was built without it. "
                + "Set it for the build too, or publish with a build.";

            // A file that is not optimised is only larger.
            log.Add(new Diagnostic("", 0, Codes.BadSetting, IsError: false, message) { IsAdvice = transformation == "Optimize" });
        }

        project.Transformations[transformation] = inBuild;
    }
}
