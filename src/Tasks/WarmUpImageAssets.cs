using System.Reflection;
using System.Runtime.CompilerServices;
using ImageAssets.Protocol;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;
using ImageAssets.Tasks.Running;
using ImageAssets.Tasks.Steps;

namespace ImageAssets.Tasks;

/// <summary>
/// Each 'dotnet build' is a new process, and half of what the other tasks cost it is their JIT. This compiles them on
/// another core while MSBuild resolves the references. It runs none of their code.
/// </summary>
public sealed class WarmUpImageAssets : Microsoft.Build.Utilities.Task
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static;

    private static int calls;

    /// <summary>What an idle build uses, in about that order.</summary>
    private static Type[] BusyTypes =>
    [
        typeof(ImageAssetsTask), typeof(ProcessImageAssets), typeof(ProjectSettings), typeof(Inventory), typeof(ShippedItem),
        typeof(Asset), typeof(IgnoreFiles), typeof(FileStamp), typeof(JobRunner), typeof(JobCache), typeof(CheckStep),
        typeof(PathKeys), typeof(SoundMarks), typeof(Wire), typeof(JobResult), typeof(DiagnosticLog), typeof(RetiredCopies),
        typeof(ItemChanges), typeof(IconStep), typeof(IdeRecord), typeof(SeenFiles), typeof(GateImageAssets), typeof(Gate),
        typeof(GatedList),
    ];

    /// <inheritdoc/>
    public override bool Execute()
    {
        if (Interlocked.Increment(ref calls) == 1 && Environment.ProcessorCount > 1)
        {
            new Thread(CompileAll) { IsBackground = true }.Start();
        }

        return true;
    }

    private static void CompileAll()
    {
        try
        {
            Array.ForEach(BusyTypes, Compile);
        }
        catch (Exception)
        {
            // An exception here would end MSBuild, and the tasks only start more slowly without this.
        }
    }

    private static void Compile(Type type)
    {
        MethodBase[] methods = [.. type.GetConstructors(Declared), .. type.GetMethods(Declared)];
        foreach (var method in methods)
        {
            if (!method.IsAbstract && !method.ContainsGenericParameters)
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }

        // Lambdas are in these.
        Array.ForEach(type.GetNestedTypes(Declared), Compile);
    }
}
