namespace ImageAssets.Protocol;

/// <summary>What a project does with a file.</summary>
[Flags]
internal enum Uses
{
    None = 0,

    /// <summary>An ImageAsset item names it.</summary>
    Named = 1 << 0,

    /// <summary>An item or a .resx ships it, in which a copy can take its place.</summary>
    Item = 1 << 1,

    /// <summary>The tools of MAUI, Uno, Android or Apple make their own images from it.</summary>
    PlatformSource = 1 << 2,

    /// <summary>Those tools put it into the app as it is.</summary>
    PlatformAsset = 1 << 3,

    /// <summary>A site has already put its hash into a manifest.</summary>
    Fingerprinted = 1 << 4,

    /// <summary>Something other than a browser shows it.</summary>
    OutsideBrowsers = 1 << 5,
    PackageIcon = 1 << 6,
    LinkedByResx = 1 << 7,

    /// <summary>Icons are made from it, and it does not ship itself.</summary>
    IconSource = 1 << 8,

    /// <summary>It is missing, and a plain build reads it.</summary>
    ReadByEveryBuild = 1 << 9,

    /// <summary>The first hook has judged it, and so ships the files that ConvertTo and Widths make of it.</summary>
    InTime = 1 << 10,

    /// <summary>A later hook judges it.</summary>
    Late = 1 << 11,

    /// <summary>No item shipped it then. Those files stay as the first hook made them, without the copy's changes.</summary>
    ShippedLate = 1 << 12,
    ApplicationIcon = 1 << 13,
    SplashScreen = 1 << 14,
    Platform = PlatformSource | PlatformAsset,
}
