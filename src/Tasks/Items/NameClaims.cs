using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Items;

/// <summary>Keeps two files from shipping under one name. Letter case is ignored, as Windows and macOS do.</summary>
internal sealed class NameClaims(ProjectSettings project, Hook hook, DiagnosticLog log)
{
    /// <summary>The place that copied items share. Each other kind of item is a place of its own.</summary>
    public const string OutputFolder = "";

    private readonly Dictionary<string, string> takenBy = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> listedExtensions = new(StringComparer.OrdinalIgnoreCase);

    public static string PlaceOf(ShippedItem item)
    {
        var canBeCopied = item.List.Type is ItemType.Content or ItemType.None;
        return canBeCopied && (item.IsCopied || item.IsWebAsset) ? OutputFolder : item.List.Type;
    }

    public bool IsFree(string place, string targetPath)
    {
        ListItemsLike(targetPath);
        return !takenBy.ContainsKey($"{place}:{targetPath}");
    }

    /// <summary>Takes a name for a file that is made from a source, or reports who has it.</summary>
    public bool Take(string place, string targetPath, string source)
    {
        var key = $"{place}:{targetPath}";
        if (!IsFree(place, targetPath))
        {
            var owner = takenBy[key];
            var message = $"'{targetPath}' is made from this file, but {owner}, or give this output another name or TargetPath.";
            log.Add(Diagnostic.Error(source, Codes.Conflict, message));
            return false;
        }

        takenBy[key] = $"it is also made from '{Shown(source)}'. Remove one of the two";
        return true;
    }

    /// <summary>The same for a mobile SDK, which also takes the files that are really at such a place.</summary>
    public bool TakePlaceInProject(string link, string source)
    {
        const string Place = "project";
        if (File.Exists(project.FullPath(link)))
        {
            takenBy[$"{Place}:{link}"] = "the project already has that file. Delete it";
        }

        return Take(Place, link, source);
    }

    private void ListItemsLike(string targetPath)
    {
        if (!listedExtensions.Add(ImageNames.ExtensionOf(targetPath)))
        {
            return;
        }

        foreach (var item in hook.ItemsThatMayBeNamed(targetPath).FindAll(item => !item.IsDropped))
        {
            var owner = $"the project already ships '{Shown(item.Path)}' there. Delete that file or remove its item";
            takenBy[$"{PlaceOf(item)}:{item.TargetPath}"] = owner;
        }
    }

    private string Shown(string path) => project.Relative(path) ?? path;
}
