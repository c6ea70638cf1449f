namespace ImageAssets.Protocol;

/// <summary>Other people's web libraries name images that a site never uses, and are not the user's to correct.</summary>
internal static class Vendored
{
    private static readonly HashSet<string> Folders = new(StringComparer.OrdinalIgnoreCase)
    {
        "lib", "libs", "vendor", "vendors", "plugins", "node_modules", "bower_components",
        "third-party", "third_party", "thirdparty",
    };

    // A project's own code may well be in a folder named lib or plugins.
    private static readonly HashSet<string> FoldersOfCode = new(StringComparer.OrdinalIgnoreCase)
    {
        "vendor", "vendors", "node_modules", "bower_components", "third-party", "third_party", "thirdparty", "3rdparty",
        "test", "tests", "testdata",
    };

    /// <summary>Takes a web asset's path below the project, with forward slashes.</summary>
    public static bool IsPath(string path) =>
        path.ToUpperInvariant().Split('.') is [_, .., "MIN", "CSS" or "JS"] || Array.Exists(path.Split('/'), Folders.Contains);

    /// <summary>The same for any other file. Tests count too, as they may name a missing image on purpose.</summary>
    public static bool IsCode(string path) => Array.Exists(path.Split('/'), FoldersOfCode.Contains) || IsSdkManifest(path);

    // It has each asset's fingerprinted name. A publish folder inside the project makes it one of the project's items.
    private static bool IsSdkManifest(string path) => path.Split('.') is [.., "staticwebassets", _, "json"];
}
