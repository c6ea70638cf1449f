namespace ImageAssets.FileTypes.Windows;

/// <summary>The registry's classes for an extension, in the order in which the shell asks them.</summary>
internal sealed class Associations(RegistryReader registry)
{
    private const string DefaultValue = "";
    private const string UserClasses = @"HKEY_CURRENT_USER\Software\Classes";
    private const string AllClasses = "HKEY_CLASSES_ROOT";
    private const string UserChoices = @"HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Explorer\FileExts";
    private const string SystemAssociations = "SystemFileAssociations";

    /// <summary>Each <c>DefaultIcon</c> value that applies, the best first.</summary>
    public IEnumerable<string> DefaultIcons(string extension) =>
        Classes(extension).Select(name => ClassValue($@"{name}\DefaultIcon")).OfType<string>().Distinct();

    private IEnumerable<string> Classes(string extension)
    {
        string?[] progIds = [Value($@"{UserChoices}\{extension}\UserChoice", "ProgId"), ClassValue(extension)];
        foreach (var progId in progIds.OfType<string>())
        {
            if (ClassValue($@"{progId}\CurVer") is { } currentVersion)
            {
                yield return currentVersion;
            }

            yield return progId;
        }

        yield return extension;

        var systemClass = $@"{SystemAssociations}\{extension}";
        yield return systemClass;

        var perceivedType = ClassValue(extension, "PerceivedType") ?? ClassValue(systemClass, "PerceivedType");
        if (perceivedType is not null)
        {
            yield return $@"{SystemAssociations}\{perceivedType}";
        }
    }

    // Windows merges the user's classes into HKEY_CLASSES_ROOT, and Wine does not.
    private string? ClassValue(string key, string valueName = DefaultValue) =>
        Value($@"{UserClasses}\{key}", valueName) ?? Value($@"{AllClasses}\{key}", valueName);

    private string? Value(string key, string valueName)
    {
        var value = registry(key, valueName);
        return string.IsNullOrWhiteSpace(value) ? null : value.Trim();
    }
}
