using System.Text.RegularExpressions;
using ImageAssets.Catalog;

namespace ImageAssets.FileTypes.Linux;

/// <summary>The icon theme that the user's settings files name. GNOME's own choice is in dconf, which is not read.</summary>
internal static partial class UserTheme
{
    /// <summary>The themes that may be meant, the likeliest first, and at last the desktops' defaults.</summary>
    /// <param name="folders">Where the settings are.</param>
    /// <param name="desktop">The value of <c>XDG_CURRENT_DESKTOP</c>, such as <c>ubuntu:GNOME</c>.</param>
    public static IEnumerable<string> Candidates(XdgFolders folders, string desktop)
    {
        // A desktop's own file counts only while it runs: another one may have left its file behind.
        var names = new List<string>();
        var desktops = desktop.ToUpperInvariant().Split(':');
        if (desktops.Contains("KDE"))
        {
            names.AddRange(folders.Config.SelectMany(OfKde));
            names.Add("breeze");
        }

        if (desktops.Contains("XFCE"))
        {
            names.AddRange(folders.Config.Select(OfXfce));
        }

        names.AddRange(folders.Config.SelectMany(OfGtk));
        names.AddRange(["Adwaita", "breeze"]);
        return names.Where(name => name.Length > 0).Distinct();
    }

    // A global theme writes its choices to kdedefaults.
    private static string[] OfKde(string config) =>
        [Setting(config, "kdeglobals", "Icons", "Theme"), Setting(config, "kdedefaults/kdeglobals", "Icons", "Theme")];

    private static string[] OfGtk(string config) =>
    [
        Setting(config, "gtk-4.0/settings.ini", "Settings", "gtk-icon-theme-name"),
        Setting(config, "gtk-3.0/settings.ini", "Settings", "gtk-icon-theme-name"),
    ];

    private static string OfXfce(string config)
    {
        var text = DesktopFile.Text(Path.Combine(config, "xfce4/xfconf/xfce-perchannel-xml/xsettings.xml"));
        return XfceProperty().Match(text).Groups["theme"].Value;
    }

    private static string Setting(string config, string file, string group, string key)
    {
        var settings = KeyFile.Parse(DesktopFile.Text(Path.Combine(config, file)));
        return settings.Text(group, key).Trim('"');
    }

    [GeneratedRegex("name=\"IconThemeName\"[^<>]*value=\"(?<theme>[^\"]*)\"")]
    private static partial Regex XfceProperty();
}
