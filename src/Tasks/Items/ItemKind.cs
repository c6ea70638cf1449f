namespace ImageAssets.Tasks.Items;

/// <summary>The values of the ImageAssetsKind metadata, by which the targets sort the task's outputs.</summary>
internal static class ItemKind
{
    public const string Metadata = "ImageAssetsKind";

    public const string Content = "Content";
    public const string None = "None";
    public const string EmbeddedResource = "EmbeddedResource";
    public const string Resource = "Resource";
    public const string SplashScreen = "SplashScreen";
    public const string AvaloniaResource = "AvaloniaResource";
    public const string ApplicationIcon = "ApplicationIcon";
    public const string GeneratedIcon = "GeneratedIcon";
    public const string AndroidResource = "AndroidResource";
    public const string AppleImageAsset = "AppleImageAsset";

    /// <summary>No file, but a value for the AppIcon property.</summary>
    public const string AppleAppIcon = "AppleAppIcon";

    /// <summary>An item of one of MSBuild's own lists, whose metadata already say where it goes.</summary>
    public const string Listed = "Listed";

    /// <summary>A copy that takes an EmbeddedResource's place once that has been given its name.</summary>
    public const string StandIn = "StandIn";
}
