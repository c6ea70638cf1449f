using Microsoft.Build.Framework;

namespace ImageAssets.Tasks.References;

/// <summary>The items by which a project holds images.</summary>
internal sealed record ProjectItems
{
    public ITaskItem[] Content { get; init; } = [];

    public ITaskItem[] None { get; init; } = [];

    public ITaskItem[] EmbeddedResource { get; init; } = [];

    /// <summary>WPF's Resource and SplashScreen items.</summary>
    public ITaskItem[] Resource { get; init; } = [];

    public ITaskItem[] AvaloniaResource { get; init; } = [];

    /// <summary>Those of the project and of all that it references.</summary>
    public ITaskItem[] StaticWebAsset { get; init; } = [];

    /// <summary>What the build has copied to the output folder, from any project or package.</summary>
    public ITaskItem[] Copied { get; init; } = [];
}
