namespace ImageAssets.Protocol;

/// <summary>Other people's web libraries name images that a site never uses, and are not the user's to correct.</summary>
internal static class Vendored
{
    private static readonly HashSet<string> Folders = new(StringComparer.OrdinalIgnoreCase)
    {
        "lib", "libs", "vendor", "vendors", "plugins", "node_modules", "bower_components",
        "third-party", "third_party", "thirdparty",
    };

    /// <summary>Takes a path below the project, with forward slashes.</summary>
    public static bool IsPath(string path) =>
        path.EndsWith(".min.css", StringComparison.OrdinalIgnoreCase) || Array.Exists(path.Split('/'), Folders.Contains);
}
