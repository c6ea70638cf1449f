namespace ImageAssets.Catalog;

/// <summary>The folders of the XDG Base Directory Specification. In each list the most important comes first.</summary>
internal sealed record XdgFolders(string Home, List<string> Data, List<string> Config)
{
    public static XdgFolders OfThisUser()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var userData = Variable("XDG_DATA_HOME") ?? Path.Combine(home, ".local", "share");
        var systemData = Variable("XDG_DATA_DIRS") ?? "/usr/local/share:/usr/share";
        var userConfig = Variable("XDG_CONFIG_HOME") ?? Path.Combine(home, ".config");
        var systemConfig = Variable("XDG_CONFIG_DIRS") ?? "/etc/xdg";

        // GTK also keeps its settings in /etc itself.
        return new XdgFolders(home, [userData, .. Split(systemData)], [userConfig, .. Split(systemConfig), "/etc"]);
    }

    /// <summary>The folders that hold icon themes, and icons outside any theme.</summary>
    public List<string> IconRoots() =>
        [Path.Combine(Home, ".icons"), .. Data.Select(data => Path.Combine(data, "icons")), "/usr/share/pixmaps"];

    private static string[] Split(string folders) => folders.Split(':', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>An empty variable counts as unset.</summary>
    private static string? Variable(string name)
    {
        var value = Environment.GetEnvironmentVariable(name);
        return string.IsNullOrEmpty(value) ? null : value;
    }
}
