using ImageAssets.Executables;
using ImageAssets.Files;
using ImageAssets.Findings;

namespace ImageAssets.FileTypes.Windows;

/// <summary>Follows each <c>DefaultIcon</c> of a type until one leads to an icon.</summary>
internal sealed class WindowsTypeIcons(RegistryReader registry, Func<string, string?> variable, ImageLimits? limits)
{
    private const int LongestValueShown = 200;
    private const string RepairCure = "Repair or reinstall the program that opens this type.";

    public TypeIcon Find(TypeName name)
    {
        TypeIcon? firstMiss = null;
        foreach (var value in new Associations(registry).DefaultIcons(name.Extension))
        {
            var answer = Follow(value, name);
            if (answer is TypeIcon.Found)
            {
                return answer;
            }

            firstMiss ??= answer;
        }

        return firstMiss ?? new TypeIcon.Missing(
            $"The registry has no icon for {name.Extension} files. Check the extension, or install a program that opens them.");
    }

    private static IconGroup? Choose(IReadOnlyList<IconGroup> groups, int index)
    {
        if (index < 0)
        {
            var id = new ResourceId((uint)-(long)index);
            return groups.FirstOrDefault(group => group.Resource.Name == id);
        }

        // An icon in several languages has one place.
        return groups.DistinctBy(group => group.Resource.Name).ElementAtOrDefault(index);
    }

    private TypeIcon Follow(string value, TypeName name)
    {
        var subject = $"The icon of {name.Extension} files is '{Wording.Shortened(value, LongestValueShown)}'";
        var location = IconLocation.Parse(value, variable);
        if (location is null)
        {
            return new TypeIcon.Missing($"{subject}, in a packaged app, which is not read. Use a PNG from that app's folder.");
        }

        if (location.IsTheFileItself)
        {
            TypeIcon? own = File.Exists(name.Given) ? Read(Path.GetFullPath(name.Given), location.Index) : null;
            return own ?? new TypeIcon.Missing($"{subject}, which means each file's own. Name a file that exists and has one.");
        }

        var path = new WindowsPaths(variable).Find(location.File);
        if (path is null)
        {
            return new TypeIcon.Missing($"{subject}, and that file does not exist. {RepairCure}");
        }

        TypeIcon? found = Read(path, location.Index);
        return found ?? new TypeIcon.Missing($"{subject}, and that file has no such icon. {RepairCure}");
    }

    private TypeIcon.Found? Read(string path, int index)
    {
        var found = ReadOneFile(path, index);
        if (found is null && WindowsPaths.ResourceFileOf(path) is { } resourceFile)
        {
            return ReadOneFile(resourceFile, index);
        }

        return found;
    }

    private TypeIcon.Found? ReadOneFile(string path, int index)
    {
        var icon = SystemFile.Read(path, () => ReadIcon(path, index));
        return icon is null ? null : new TypeIcon.Found(icon.Entries, [path]);
    }

    private IconFile? ReadIcon(string path, int index)
    {
        var data = FileContent.Read(path, limits);
        if (!ExecutableIcons.IsExecutable(data.Span))
        {
            // An icon file has one icon, whatever the index says.
            return IconFile.Read(data, limits);
        }

        return Choose(new ExecutableIcons(data, limits).Groups, index)?.Icon;
    }
}
