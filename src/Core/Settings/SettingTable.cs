using ImageAssets.Values;
using static ImageAssets.Settings.Places;

namespace ImageAssets.Settings;

/// <summary>
/// Every setting, once. The commands' flags and help come from here, and so do the properties and metadata that a build reads.
/// </summary>
internal static class SettingTable
{
    private const string AnySide = "a number of pixels, such as 4096";

    public static Setting[] All { get; } =
    [
        // Checking
        new("Repair", Property | Images | Drawing | Diff)
        {
            ValueName = "none|lossless|salvage",
            Help = "What may be repaired. The default is lossless.",
            Read = (to, value) => to.Check = to.Check with { Repair = value.Repair() },
        },
        new("NoWarn", Images | Drawing | Diff)
        {
            ValueName = "CODES",
            Help = "Warnings to neither report nor repair.",
            Merge = Merge.AddUp,
            Read = (to, value) => to.Check = to.Check with { NoWarn = value.Words },
        },
        new("WarnAsError", Property | Check | Report | Diff)
        {
            Help = "Treat every warning as an error.",
            IsForTask = true,
            Read = (to, value) => to.WarnsAsErrors = value.IsTrue(),
        },
        new("MaxBytes", Property | Images | Diff)
        {
            ValueName = "SIZE",
            Help = "The most bytes for an image, such as 500KB.",
            Read = (to, value) => to.Check = to.Check with { MaxBytes = value.ByteCount() },
        },
        new("MaxTotalBytes", Property | Check | Report)
        {
            ValueName = "SIZE",
            Help = "The most bytes for all images together, such as 5MB.",
            IsForTask = true,
            Read = (to, value) => to.MaxTotalBytes = value.ByteCount(),
        },
        new("MaxDimension", Property | Images | Diff)
        {
            ValueName = "N",
            Help = "The most pixels on a side.",
            Read = (to, value) => to.Check = to.Check with { MaxDimension = value.Side(int.MaxValue, AnySide) },
        },
        new("Dpi", Property | Images | Diff)
        {
            ValueName = "N",
            Help = "The density that images must have, such as 96 for WPF.",
            Read = (to, value) => to.Check = to.Check with { Dpi = value.Count(ushort.MaxValue) },
        },
        new("PackageIcon", Check | Fix | Report)
        {
            Help = "Hold the images to NuGet's rule for a package's icon.",
            Read = (to, value) => to.Check = to.Check with { IsPackageIcon = value.IsTrue() },
        },

        // Changing a sound image
        new("AutoOrient", Images)
        {
            Help = "Apply EXIF rotation to the pixels, without loss where a JPEG's size allows.",
            Read = (to, value) => to.Check = to.Check with { AutoOrient = value.IsTrue() },
        },
        new("StripMetadata", Property | Images | Clean)
        {
            Help = "Remove metadata. The colour profile and the rotation stay.",
            Read = (to, value) => to.Check = to.Check with { StripMetadata = value.IsTrue() },
        },
        new("Sanitize", Images)
        {
            Help = "Remove whatever runs script from SVGs.",
            Read = (to, value) => to.Check = to.Check with { Sanitize = value.IsTrue() },
        },
        new("Optimize", Property | Images | Clean | IconSource | Icon)
        {
            Help = "Make PNGs, JPEGs and icons smaller, with the same pixels.",
            Merge = Merge.AnyTrue,
            Read = (to, value) => to.Check = to.Check with { Optimize = value.IsTrue() },
        },
        new("Quality", Images | Clean)
        {
            ValueName = "1-100",
            Help = "The quality of a JPEG or WebP that is encoded. The default is the source's.",
            Read = (to, value) => to.Check = to.Check with { Quality = value.Count(Allowed.HighestQuality) },
        },
        new("ConvertTo", ImageAsset)
        {
            ValueName = "LIST",
            Help = "Further formats to ship the image in.",
            Read = (to, value) => to.ConvertTo = value.WritableFormats(),
        },
        new("Resize", Images | Clean)
        {
            ValueName = "WxH",
            Help = "Scale a bitmap down to fit inside this, such as 1600x1200 or 1600.",
            Read = (to, value) => to.Check = to.Check with { Resize = value.Bounds() },
        },
        new("Widths", ImageAsset | Check)
        {
            ValueName = "LIST",
            Help = "Further files of these widths, named as hero-640.jpg. They are written to --out.",
            Merge = Merge.AddUp,
            Read = (to, value) => to.Check = to.Check with { Widths = value.Widths() },
        },
        new("ShipSource", ImageAsset)
        {
            Help = "Whether the image ships beside the files that are made from it.",
            Read = (to, value) => to.ShipsSource = value.IsTrue(),
        },
        new("CacheDirectory", Property | Check | Fix | Report | Icon)
        {
            ValueName = "DIR",
            Help = "Where to keep optimised, scaled and converted files by content, so that each is made once.",
            IsForTask = true,
            Read = (to, value) => to.Check = to.Check with { CacheDirectory = value.Text },
        },

        // An icon's files
        new("Formats", IconSource | Icon)
        {
            ValueName = "LIST",
            Help = $"Any of {IconValues.PlatformNames}. The default is ico.",
            Merge = Merge.AddUp,
            Read = (to, value) => to.Icon = to.Icon with { Formats = value.Platforms() },
        },
        new("IconName", IconSource | Icon)
        {
            ValueName = "NAME",
            Help = "The name of the files in a folder. The default is the first source's.",
            Read = (to, value) => to.Icon = to.Icon with { Name = value.Text },
        },
        new("TargetPath", IconSource | Icon)
        {
            ValueName = "PATH",
            Help = "A file or a folder inside the output folder.",
            Read = (to, value) => to.Icon = to.Icon with { TargetPath = value.Text },
        },
        new("Hotspot", IconSource | Icon)
        {
            ValueName = "X,Y",
            Help = "The source's pixel that points. It makes a cursor.",
            Read = (to, value) => to.Icon = to.Icon with { Hotspot = value.Hotspot() },
        },
        new("Layer", IconSource | Icon)
        {
            ValueName = "NAME=FILE",
            Help = $"Further art: {LookValues.LayerNames}.",
            Merge = Merge.OwnToSource,
            Read = null,
        },
        new("ApplicationIcon", IconSource | Check | Report)
        {
            Help = "Take the ICO for an executable's icon.",
            Merge = Merge.AnyTrue,
            Read = (to, value) => to.IsApplicationIcon = value.IsTrue(),
        },
        new("IconId", IconSource | Replace)
        {
            ValueName = "N",
            Help = "Add the icon under this number, such as 40001, and keep the others.",
            Read = (to, value) => to.IconId = value.Count(ushort.MaxValue),
        },
        new("Embed", IconSource)
        {
            Help = "Also ship the icon as a resource.",
            Merge = Merge.AnyTrue,
            Read = (to, value) => to.IsEmbedded = value.IsTrue(),
        },
        new("CopyToOutputDirectory", IconSource)
        {
            ValueName = "MODE",
            Help = "As on any item.",
            IsForTask = true,
            Read = null,
        },
        new("CopyToPublishDirectory", IconSource)
        {
            ValueName = "MODE",
            Help = "As on any item.",
            IsForTask = true,
            Read = null,
        },

        // Drawing an icon
        new("Sizes", Drawing)
        {
            ValueName = "LIST",
            Help = "Sizes, or windows (the default), classic, source, halves, pow2-nearest, pow2-larger or pow2-smaller.",
            Merge = Merge.AddUp,
            Read = (to, value) => to.Icon = to.Icon with { Sizes = value.Sizes() },
        },
        new("Fit", Drawing)
        {
            ValueName = "contain|cover|stretch",
            Help = "How to fit a source that is not square.",
            Read = (to, value) => to.Icon = to.Icon with { Fit = value.Fit() },
        },
        new("Filter", Drawing)
        {
            ValueName = "NAME",
            Help = "lanczos (the default), bicubic, box or nearest; for one size, as in lanczos,16=nearest.",
            Merge = Merge.AddUp,
            Read = (to, value) => to.Icon = to.Icon.WithFilters(value),
        },
        new("Padding", Drawing)
        {
            ValueName = "PERCENT",
            Help = "The margin on each side; for one format, as in 0,ios=8.",
            Merge = Merge.ByFormat,
            Read = (to, value) => to.Icon = to.Icon.WithPaddings(value),
        },
        new("Background", Drawing)
        {
            ValueName = "COLOUR",
            Help = "The fill colour, such as #1E90FF or white; for one format, as in ios=white.",
            Merge = Merge.ByFormat,
            Read = (to, value) => to.Icon = to.Icon.WithBackgrounds(value),
        },
        new("Shape", Drawing)
        {
            ValueName = "NAME",
            Help = "none (the default), macos or circle; for one format, as in icns=macos.",
            Merge = Merge.ByFormat,
            Read = (to, value) => to.Icon = to.Icon.WithShapes(value),
        },
        new("TransparentColor", Drawing)
        {
            ValueName = "COLOUR",
            Help = "A colour to make transparent.",
            Read = (to, value) => to.Icon = to.Icon with { TransparentColor = value.Colour() },
        },
        new("Encoding", Drawing)
        {
            ValueName = "NAME",
            Help = "auto (the default), png or bmp; for one size, as in auto,48=png.",
            Merge = Merge.AddUp,
            Read = (to, value) => to.Icon = to.Icon.WithEncodings(value),
        },
        new("BitDepths", Drawing)
        {
            ValueName = "LIST",
            Help = "Any of 1, 4, 8, 24 and 32 (the default).",
            Merge = Merge.AddUp,
            Read = (to, value) => to.Icon = to.Icon with { BitDepths = value.BitDepths() },
        },

        // Limits
        new("LimitFileBytes", Property | EveryCommand)
        {
            ValueName = "SIZE",
            Help = "The largest file to read. The default is 256MB.",
            Read = (to, value) => to.Limits = to.Limits with { FileBytes = value.ByteCount() },
        },
        new("LimitPixels", Property | EveryCommand)
        {
            ValueName = "N",
            Help = "The largest bitmap to build. The default is 268435456.",
            Read = (to, value) => to.Limits = to.Limits with { Pixels = value.Number(long.MaxValue) },
        },
        new("LimitFrames", Property | EveryCommand)
        {
            ValueName = "N",
            Help = "The most frames. The default is 10000.",
            Read = (to, value) => to.Limits = to.Limits with { Frames = value.Count() },
        },
        new("LimitXmlDepth", Property | EveryCommand)
        {
            ValueName = "N",
            Help = "The deepest XML. The default is 256.",
            Read = (to, value) => to.Limits = to.Limits with { XmlDepth = value.Count() },
        },
        new("LimitXmlEntities", Property | EveryCommand)
        {
            ValueName = "N",
            Help = "The most characters from XML entities. The default is 10000000.",
            Read = (to, value) => to.Limits = to.Limits with { XmlEntityCharacters = value.Number(long.MaxValue) },
        },
        new("LimitSeconds", Property | Check | Fix | Report | Diff)
        {
            ValueName = "N",
            Help = "The most time for one file. The default is 60.",
            IsForTask = true,
            Read = (to, value) => to.SecondsForEachFile = value.Seconds(),
        },

        // Only a build knows what ships
        new("CheckReferences", Property)
        {
            Help = "Check that each image named in markup or code ships under that name.",
            IsForTask = true,
            Read = null,
        },

        // A build's reports
        new("Sarif", Property)
        {
            ValueName = "FILE",
            Help = "Where to write SARIF.",
            IsForTask = true,
            Read = null,
        },
        new("Report", Property)
        {
            ValueName = "FILE",
            Help = "Where to write the HTML report.",
            IsForTask = true,
            Read = null,
        },
    ];

    public static Setting[] In(Places places) => Array.FindAll(All, setting => setting.IsIn(places));
}
