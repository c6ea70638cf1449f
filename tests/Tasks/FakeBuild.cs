extern alias tasks;

using System.Xml.Linq;
using ImageAssets.Tool.Worker;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using tasks::ImageAssets.Tasks;

namespace ImageAssets.Tests.Tasks;

/// <summary>Calls the task as the targets do, hook after hook, with the real worker and no MSBuild.</summary>
internal sealed class FakeBuild
{
    public const string Folder = "obj/ours/";

    private readonly List<ITaskItem> ledger = [];
    private readonly TaskItem properties = new("properties");

    public FakeBuild(Scratch project, params string[] settings)
    {
        MSBuildTables.Write(project["tables.xml"]);
        var tables = XDocument.Load(project["tables.xml"]).Descendants("_ImageAssetsProperties").Elements();
        foreach (var table in tables.Where(table => !table.Value.StartsWith('$')))
        {
            properties.SetMetadata(table.Name.LocalName, table.Value);
        }

        string[] paths = [$"ProjectFile={project["App.csproj"]}", $"Host={Shell.Dotnet}", $"Worker={Shell.ToolAssembly}"];
        string[] folders = [$"Folder={Folder}", "BaseFolder=obj"];
        Set(properties, [.. paths, .. folders, "Help=codes.md", "ResourceKind=EmbeddedResource", .. settings]);
    }

    public FakeEngine Engine { get; init; } = new();

    /// <summary>One item, with metadata written as Name=value.</summary>
    public static ITaskItem[] Item(string include, params string[] metadata) => [Set(new TaskItem(include), metadata)];

    /// <summary>Runs a hook, and returns the items that join a list. It is the first unless the task names another.</summary>
    public List<ITaskItem> Admit(AdmitImages task)
    {
        using (task)
        {
            task.At = task.At.Length == 0 ? "First" : task.At;
            task.BuildEngine = Engine;
            task.Properties = properties;
            task.Earlier = [.. ledger];
            var errors = Errors();

            var succeeded = task.Execute();

            Assert.Equal(Errors() == errors, succeeded);
            ledger.AddRange(task.Later);
            return [.. task.Changes.Where(item => item.GetMetadata("ImageAssetsJoins") is not ("" or "FileWrites"))];
        }

        int Errors() => Engine.Diagnostics.Count(diagnostic => diagnostic.StartsWith("error", StringComparison.Ordinal));
    }

    private static TaskItem Set(TaskItem item, string[] metadata)
    {
        foreach (var pair in metadata.Select(text => text.Split('=', 2)))
        {
            item.SetMetadata(pair[0], pair[1]);
        }

        return item;
    }
}
