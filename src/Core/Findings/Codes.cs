namespace ImageAssets;

/// <summary>The code of each finding.</summary>
public static class Codes
{
    /// <summary>The file is missing or cannot be read, or an output cannot be written.</summary>
    public const string Unreadable = "IMG1001";

    /// <summary>The file is empty.</summary>
    public const string Empty = "IMG1002";

    /// <summary>The file is a Git LFS pointer.</summary>
    public const string LfsPointer = "IMG1003";

    /// <summary>The image is past one of the limits.</summary>
    public const string PastLimit = "IMG1004";

    /// <summary>A setting has a value that is not allowed.</summary>
    public const string BadSetting = "IMG1005";

    /// <summary>The path's letter case differs from the file's.</summary>
    public const string PathCase = "IMG1006";

    /// <summary>Base64 text that cannot be recovered.</summary>
    public const string BadBase64 = "IMG1007";

    /// <summary>The file is not an image.</summary>
    public const string NotAnImage = "IMG2001";

    /// <summary>The content and the extension differ.</summary>
    public const string WrongExtension = "IMG2002";

    /// <summary>Base64 or a data URI was saved as the file.</summary>
    public const string SavedAsBase64 = "IMG2003";

    /// <summary>The image is valid, but common decoders refuse it.</summary>
    public const string RareEncoding = "IMG2004";

    /// <summary>The image is sound, but what loads it cannot read its format.</summary>
    public const string UnreadableFormat = "IMG2005";

    /// <summary>The image is truncated.</summary>
    public const string Truncated = "IMG3001";

    /// <summary>The image is corrupt.</summary>
    public const string Corrupt = "IMG3002";

    /// <summary>The image was mangled as text.</summary>
    public const string MangledAsText = "IMG3003";

    /// <summary>There is data after the image's end.</summary>
    public const string TrailingData = "IMG3004";

    /// <summary>The container has a flaw, and the pixels are intact.</summary>
    public const string ContainerFlaw = "IMG3005";

    /// <summary>The image relies on EXIF rotation.</summary>
    public const string ExifRotation = "IMG4001";

    /// <summary>The image holds a GPS position.</summary>
    public const string GpsPosition = "IMG4002";

    /// <summary>The image is over a budget.</summary>
    public const string OverBudget = "IMG4003";

    /// <summary>The SVG can run script.</summary>
    public const string ActiveSvg = "IMG4004";

    /// <summary>The density differs from the one asked for.</summary>
    public const string WrongDensity = "IMG4005";

    /// <summary>The image breaks a rule of the platform that it is for.</summary>
    public const string PlatformRule = "IMG4006";

    /// <summary>The images are over a total budget, or have grown by more than was allowed.</summary>
    public const string OverTotalBudget = "IMG4007";

    /// <summary>The icon source is smaller than a size asked for.</summary>
    public const string SourceTooSmall = "IMG5001";

    /// <summary>The icon source is not square.</summary>
    public const string SourceNotSquare = "IMG5002";

    /// <summary>Two sources claim one entry, or two outputs one path.</summary>
    public const string Conflict = "IMG5003";

    /// <summary>The image is sound, but its pixels cannot be read.</summary>
    public const string PixelsUnreadable = "IMG5004";

    /// <summary>The source of an icon or a conversion has colours that cannot be converted to sRGB.</summary>
    public const string NotSrgb = "IMG5005";

    /// <summary>An icon has no visible pixel, or a named part of its SVG was not drawn.</summary>
    public const string NotDrawn = "IMG5006";

    /// <summary>A reference names no image.</summary>
    public const string NoSuchImage = "IMG6001";

    /// <summary>The file is there, but does not ship in the way that the reference needs.</summary>
    public const string NotShipped = "IMG6002";

    /// <summary>A reference's letter case differs from the file's, where that matters.</summary>
    public const string ReferenceCase = "IMG6003";

    /// <summary>A path into one of the project's image folders, or a pattern, matches no image.</summary>
    public const string NotInFolder = "IMG6004";

    /// <summary>An image was removed or renamed, and something still names it.</summary>
    public const string StillNamed = "IMG6005";

    /// <summary>A packager or a store will refuse the image.</summary>
    public const string Refused = "IMG7001";

    /// <summary>The image's declared size or type is not its own.</summary>
    public const string WrongDeclaration = "IMG7002";

    /// <summary>The image is too large for the device to draw.</summary>
    public const string TooLargeToDraw = "IMG7003";

    /// <summary>The SVG relies on what its viewer ignores.</summary>
    public const string SvgNotShown = "IMG7004";

    /// <summary>An image in a package's README will not be shown.</summary>
    public const string ReadmeImage = "IMG7005";

    /// <summary>A note: most of the file is metadata.</summary>
    public const string MostlyMetadata = "IMG8001";

    /// <summary>A note: the application icon lacks sizes that Windows shows.</summary>
    public const string FewIconSizes = "IMG8002";

    /// <summary>A note: a scaled or converted file is larger than its source.</summary>
    public const string LargerThanSource = "IMG8003";

    /// <summary>A note: optimising was given up for lack of time or memory.</summary>
    public const string NotOptimised = "IMG8004";

    /// <summary>The worker failed, ran out of time or could not start.</summary>
    public const string WorkerFailed = "IMG9001";
}
