using ImageAssets.Catalog;
using ImageAssets.FileTypes;
using ImageAssets.FileTypes.Linux;
using ImageAssets.FileTypes.Windows;

namespace ImageAssets;

/// <summary>The icons that the system registers for types of file: in Windows's registry, or in a Linux icon theme.</summary>
public static class FileTypeIcons
{
    /// <summary>The icon in each size that the system has, or null if the type has none. On other systems none has.</summary>
    /// <param name="nameOrExtension">
    /// Such as <c>report.txt</c>, <c>.txt</c> or <c>txt</c>. The file need not exist, unless its type's icon is the file's own.
    /// </param>
    /// <param name="limits">The limits for the files that hold the icon.</param>
    /// <exception cref="UnsupportedImageTypeException">The theme has the icon only as SVG.</exception>
    /// <exception cref="ImageAssetsException">The name is empty, or the icon's file is damaged.</exception>
    public static IconFile? Find(string nameOrExtension, ImageLimits? limits = null) =>
        LookUp(nameOrExtension, limits) is TypeIcon.Found found ? found.RequireBitmaps() : null;

    /// <summary>As <see cref="Find"/>, but where there is no icon, an exception says why.</summary>
    /// <exception cref="ImageAssetsException">There is no icon, or it cannot be read.</exception>
    public static IconFile Load(string nameOrExtension, ImageLimits? limits = null) =>
        LookUp(nameOrExtension, limits).Require().RequireBitmaps();

    internal static TypeIcon LookUp(string nameOrExtension, ImageLimits? limits)
    {
        ArgumentNullException.ThrowIfNull(nameOrExtension);
        var name = TypeName.Parse(nameOrExtension);
        if (OperatingSystem.IsWindows())
        {
            return new WindowsTypeIcons(SystemRegistry.Read, Environment.GetEnvironmentVariable, limits).Find(name);
        }

        if (OperatingSystem.IsLinux() || OperatingSystem.IsFreeBSD())
        {
            var desktop = Environment.GetEnvironmentVariable("XDG_CURRENT_DESKTOP") ?? "";
            return new LinuxTypeIcons(XdgFolders.OfThisUser(), desktop, limits).Find(name);
        }

        return new TypeIcon.Missing("The icons of file types are read only on Windows and Linux. Use an icon file instead.");
    }
}
