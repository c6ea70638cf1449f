namespace ImageAssets.Checking;

/// <summary>Whether an image ships beside the files that are made from it.</summary>
internal enum SourceUse
{
    Ships,

    /// <summary>Only the files of ConvertTo and Widths ship.</summary>
    ForVariants,

    /// <summary>The same, and icons are made from it, so there need be no such file.</summary>
    ForIcons,
}
