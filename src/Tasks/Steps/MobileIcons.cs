using ImageAssets.Protocol;
using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Steps;

/// <summary>Gives the files of the android and ios formats to that platform's SDK, in a project that is built for it.</summary>
internal sealed class MobileIcons(ProjectSettings project, ItemChanges changes, DiagnosticLog log)
{
    private const string AndroidResources = "android/res/";
    private const string SetExtension = ".appiconset";
    private const string PlistKey = "XSAppIconAssets";

    private static readonly string[] Plists = ["Info.plist", "Platforms/iOS/Info.plist"];

    private readonly HashSet<string> storeImages = [];
    private bool hasAppIcon;

    private string ResourceFolder =>
        project["AndroidResources"] is { Length: > 0 } prefix ? prefix.Replace('\\', '/').TrimEnd('/') : "Resources";

    /// <summary>Says whether the SDK takes the file.</summary>
    public bool TryShip(JobOutput output, string source)
    {
        var isForThisProject = output.Platform.Equals(project["MobilePlatform"], StringComparison.OrdinalIgnoreCase);
        if (!isForThisProject || output.Platform is not ("android" or "ios"))
        {
            return false;
        }

        var parts = output.Detail.Split('/');
        var folder = parts[^2];
        if (folder.EndsWith(SetExtension, StringComparison.Ordinal))
        {
            changes.AddPlatformItem(ItemKind.AppleImageAsset, output.Path, $"Assets.xcassets/{folder}/{parts[^1]}", source);
            if (parts[^1] == "Contents.json" && !hasAppIcon)
            {
                hasAppIcon = true;
                NameAppIcon(folder, source);
            }

            return true;
        }

        if (!output.Detail.EndsWith($"{AndroidResources}{folder}/{parts[^1]}", StringComparison.Ordinal))
        {
            return false;
        }

        changes.AddPlatformItem(ItemKind.AndroidResource, output.Path, $"{ResourceFolder}/{folder}/{parts[^1]}", source);
        return true;
    }

    /// <summary>An app may have several launcher icons, but the store shows one: the first.</summary>
    public bool IsSpareStoreImage(JobOutput output) =>
        output.Detail.EndsWith("android/play-store.png", StringComparison.Ordinal) && !storeImages.Add(output.Detail);

    // Apple's targets refuse a project that names its icon both in its Info.plist and by the AppIcon property.
    private void NameAppIcon(string set, string source)
    {
        var plists = Plists.Select(project.FullPath).Where(File.Exists).Select(File.ReadAllText);
        if (plists.FirstOrDefault(plist => plist.Contains(PlistKey)) is not { } naming)
        {
            changes.Add(ItemKind.AppleAppIcon, TaskItems.For(set.Substring(0, set.Length - SetExtension.Length)));
        }
        else if (!naming.Contains($"/{set}") && !project.Codes("NoWarn").Contains(Codes.Conflict))
        {
            var message = $"Info.plist names another icon, so the app does not show this one. Remove its {PlistKey} key.";
            log.Add(new Diagnostic(source, 0, Codes.Conflict, IsError: false, message));
        }
    }
}
