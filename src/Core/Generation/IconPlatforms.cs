using ImageAssets.Findings;
using ImageAssets.Generation.Sets;
using ImageAssets.Values;

namespace ImageAssets.Generation;

/// <summary>How a build ships a platform's files.</summary>
internal enum Delivery
{
    /// <summary>Copied to the output folder, unless the project is built for that very platform.</summary>
    Copied,

    /// <summary>Copied as <c>Content</c>, which packaging tools collect.</summary>
    Content,

    /// <summary>As a site's static assets, and copied where the project is no site.</summary>
    WebAsset,
}

/// <param name="Format">The public name.</param>
/// <param name="Name">The name in settings, and in a <c>GeneratedIcon</c> item.</param>
/// <param name="Make">Makes the files.</param>
/// <param name="Delivery">How a build ships them.</param>
internal sealed record IconPlatform(
    IconFormats Format, string Name, Func<SetRequest, IEnumerable<SetFile>> Make, Delivery Delivery);

/// <summary>Every set of files that can be made from a source, in the order in which they are made.</summary>
internal static class IconPlatforms
{
    public static IconPlatform[] All { get; } =
    [
        new(IconFormats.Ico, "ico", IcoSet.Make, Delivery.Copied),
        new(IconFormats.Icns, "icns", IcnsSet.Make, Delivery.Copied),
        new(IconFormats.Favicon, "favicon", FaviconSet.Make, Delivery.WebAsset),
        new(IconFormats.Hicolor, "hicolor", HicolorSet.Make, Delivery.Copied),
        new(IconFormats.Msix, "msix", MsixSet.Make, Delivery.Content),
        new(IconFormats.Android, "android", AndroidSet.Make, Delivery.Copied),
        new(IconFormats.Ios, "ios", IosSet.Make, Delivery.Copied),
    ];

    public static IconPlatform Of(IconFormats format) => Array.Find(All, platform => platform.Format == format)!;

    public static IconPlatform? Named(string name) =>
        Array.Find(All, platform => platform.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static IconPlatform[] In(IconFormats formats) => Array.FindAll(All, platform => formats.HasFlag(platform.Format));

    public static IconFormats FormatsOf(IconPlatform[] platforms)
    {
        IconFormats formats = 0;
        foreach (var platform in platforms)
        {
            formats |= platform.Format;
        }

        return formats;
    }

    public static void RequireKnown(IconFormats formats)
    {
        if (formats == 0 || FormatsOf(In(formats)) != formats)
        {
            var known = Wording.List(All.Select(platform => platform.Format.ToString()));
            throw Allowed.Refusal($"The formats cannot be {formats}. Use any of {known}.");
        }
    }
}
