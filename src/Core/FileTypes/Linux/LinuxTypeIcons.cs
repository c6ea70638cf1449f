using ImageAssets.Catalog;
using ImageAssets.Findings;
using ImageAssets.Values;

namespace ImageAssets.FileTypes.Linux;

/// <summary>From a name to its MIME type, and from that to an icon of the user's theme.</summary>
internal sealed class LinuxTypeIcons(XdgFolders folders, string desktop, ImageLimits? limits)
{
    private const int LargestSide = Allowed.LargestIconSide;

    public TypeIcon Find(TypeName name)
    {
        var database = new MimeDatabase(folders.Data);
        if (database.IsEmpty)
        {
            return new TypeIcon.Missing("This system has no MIME database. Install the package shared-mime-info.");
        }

        var type = database.TypeOf(name.FileName);
        if (type is null && name.IsBareWord)
        {
            type = database.TypeOf(name.Extension);
        }

        if (type is null)
        {
            return new TypeIcon.Missing(
                $"The MIME database has no type for '{name.FileName}'. Check the name, or install a program that opens it.");
        }

        return FindInTheme(type, database.IconNames(type));
    }

    /// <summary>One entry for each size that an ICO can hold. A larger picture stands in for a missing largest.</summary>
    private static List<IconEntry> OneOfEachSize(List<IconEntry> entries)
    {
        var kept = entries.Where(entry => entry.Side <= LargestSide).DistinctBy(entry => (entry.Width, entry.Height)).ToList();
        var oversized = entries.Where(entry => entry.Side > LargestSide).MinBy(entry => entry.Side);
        if (oversized is not null && !kept.Exists(entry => entry.Side == LargestSide))
        {
            kept.Add(IconEntry.FromImage(oversized.Decode().Contain(LargestSide, LargestSide)));
        }

        return IconFile.InWritingOrder(kept);
    }

    // Each name is sought in every theme before the next, since a program installs its types' icons in hicolor.
    private TypeIcon FindInTheme(string type, List<string> iconNames)
    {
        var roots = folders.IconRoots();
        var installed = UserTheme.Candidates(folders, desktop).Where(name => new ThemeIconProvider(name, roots).IsInstalled());
        var theme = installed.FirstOrDefault() ?? ThemeIconProvider.FallbackTheme;
        var provider = new ThemeIconProvider(theme, roots);
        foreach (var iconName in iconNames)
        {
            if (provider.FindEverySize(iconName) is { } icon)
            {
                var entries = icon.Pngs.ConvertAll(ReadEntry);
                return new TypeIcon.Found(OneOfEachSize(entries), icon.Pngs, icon.SvgForSize);
            }
        }

        return new TypeIcon.Missing(
            $"The icon theme '{theme}' has no icon for {type}. Install a theme that has {Wording.List(iconNames, "or")}.");
    }

    private IconEntry ReadEntry(string path) => SystemFile.Read(path, () => IconFile.Load(path, limits).Entries[0]);
}
