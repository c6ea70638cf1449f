using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;

namespace ImageAssets.Tasks;

/// <summary>What every task shares: the project's settings, its memory, and an end that is never an exception.</summary>
public abstract class ImageAssetsTask : ItemListsTask, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();

    /// <summary>One item, whose metadata are the project's properties.</summary>
    [Required]
    public ITaskItem Properties { get; set; } = null!;

    /// <summary>What the earlier hooks of this build have handed on.</summary>
    public ITaskItem[] Earlier { get; set; } = [];

    /// <summary>The ImageAsset items, for their settings.</summary>
    public ITaskItem[] ImageAsset { get; set; } = [];

    public ITaskItem[] ImageAssetExclude { get; set; } = [];

    private protected IBuildEngine4? Engine => BuildEngine as IBuildEngine4;

    public override bool Execute()
    {
        var project = new ProjectSettings(Properties);
        var ledger = Ledger.From(Earlier, Engine);
        var log = new DiagnosticLog(Log, project, ledger.Logged, Engine);
        var goesByContent = Publishes || project.Is("GoesByContent");
        try
        {
            using var workspace = new Workspace(project, log, Engine, cancellation.Token) { GoesByContent = goesByContent };
            Run(new Inventory(HookIn(project), workspace, ledger, ImageAsset, new Exclusions(project, ImageAssetExclude)));
            workspace.Save();
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            var problem = $"A file cannot be read, or '{project.Folder}' cannot be written.";
            const string Cure = "Check the permissions, the free space and, on Windows, that long paths are enabled.";
            log.Add(Diagnostic.Error("", Codes.Unreadable, $"{problem} {Cure} {e.Message}"));
        }

        return !Log.HasLoggedErrors;
    }

    public void Cancel() => cancellation.Cancel();

    public void Dispose()
    {
        cancellation.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected virtual Hook HookIn(ProjectSettings project) => new(Hook.First, Lists, project);

    private protected abstract void Run(Inventory inventory);
}
