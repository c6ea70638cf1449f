using ImageAssets.Protocol;
using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.References;

/// <summary>Which frameworks a project is for, and whether it sees all that their loaders will.</summary>
internal sealed class ProjectKind(ProjectSettings project)
{
    public bool IsWeb => Is("IsRazor");

    public bool HasXaml => Is("IsWpf") || Is("IsAvalonia") || Is("IsWinUI");

    public bool IsTest => Is("IsTest");

    /// <summary>WPF and WinUI share their item and their namespace, so only the project tells them apart.</summary>
    public string PageLanguage => (Is("IsWpf"), Is("IsWinUI")) switch
    {
        (true, false) => Language.WpfXaml,
        (false, true) => Language.WinUIXaml,
        _ => Language.LooseXaml,
    };

    // A test runner is an executable, but the code in it is written for another one.
    private bool IsApp => project["OutputType"].EndsWith("exe", StringComparison.OrdinalIgnoreCase) && !IsTest;

    // A single-page app's own build adds to wwwroot, and only when the site is published.
    private bool HasSpa => project["SpaRoot"].Length > 0;

    public IEnumerable<string> Traits(bool hasAppxManifest, bool hasOwnPage)
    {
        var traits = new Dictionary<string, bool>
        {
            [Trait.App] = IsApp,
            [Trait.Wpf] = Is("IsWpf"),
            [Trait.Avalonia] = Is("IsAvalonia"),
            [Trait.WinUI] = (Is("IsWinUI") || hasAppxManifest) && !Is("MakesPlatformImages"),
            [Trait.PackageRoot] = hasAppxManifest || (IsApp && Is("IsUnpackaged")),
            [Trait.Site] = IsApp && !HasSpa && (Is("IsWebAssembly") ? hasOwnPage : Is("IsServer")),
        };
        return traits.Where(trait => trait.Value).Select(trait => trait.Key);
    }

    private bool Is(string property) => ProjectSettings.IsTrue(project[property]);
}
