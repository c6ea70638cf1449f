namespace ImageAssets.Tasks.Items;

/// <summary>The types of item that a project holds images in, and those that we add to.</summary>
internal static class ItemType
{
    public const string Content = "Content";
    public const string None = "None";
    public const string EmbeddedResource = "EmbeddedResource";
    public const string Resource = "Resource";
    public const string SplashScreen = "SplashScreen";
    public const string AvaloniaResource = "AvaloniaResource";
    public const string ApplicationIcon = "ApplicationIcon";
    public const string NumberedIcon = "NumberedIcon";
    public const string GeneratedIcon = "GeneratedIcon";
    public const string AndroidResource = "AndroidResource";
    public const string AppleImageAsset = "AppleImageAsset";

    /// <summary>No file, but a value for the AppIcon property.</summary>
    public const string AppleAppIcon = "AppleAppIcon";

    public const string FileWrites = "FileWrites";

    /// <summary>A file that only an ImageAsset item names, and that a later target may still make.</summary>
    public const string Awaited = "Awaited";

    /// <summary>The file that changes when the sources that do not ship are other ones.</summary>
    public const string ListOfUnshipped = "ListOfUnshipped";

    /// <summary>An item of one of MSBuild's own lists, whose metadata already say where it goes.</summary>
    public const string Listed = "Listed";
}
