using ImageAssets.Catalog;
using ImageAssets.FileTypes;
using ImageAssets.FileTypes.Linux;

namespace ImageAssets.Tests.FileTypes;

public sealed class TheThemeGivesATypeItsIcon : IDisposable
{
    private const string GtkSettings = "config/gtk-3.0/settings.ini";

    private readonly Scratch home = new();

    public TheThemeGivesATypeItsIcon()
    {
        home.Write("system/mime/globs2", """
            # A comment
            80:text/html:*.html
            50:text/x-light:*.light.html
            50:text/plain:*.txt
            50:application/gzip:*.gz
            50:application/x-compressed-tar:*.tar.gz
            50:text/x-c++src:*.C:cs
            50:text/x-c++src:*.C
            50:text/x-csrc:*.c:cs,future
            50:application/x-core:core:cs
            50:application/x-core:core
            50:text/x-makefile:makefile
            50:text/x-cmake:cmakelists.txt
            50:text/troff:*.[1-9]
            50:text/x-old:*.old
            50:text/x-dropped:*.dropped
            10:text/x-readme:readme*
            no line of this form
            """);
        home.Write("user/mime/globs2", "0:text/x-dropped:__NOGLOBS__\n50:text/x-dropped:*.kept\n");
        home.Write("system/mime/aliases", "text/x-old text/x-new\n");
        home.Write("system/mime/icons", "text/x-new:system-icon\n");
        home.Write("user/mime/icons", "text/x-new:user-icon\n");
        home.Write("system/mime/generic-icons", "text/x-new:text-x-script\n");
        home.Write(GtkSettings, "[Settings]\ngtk-icon-theme-name = Mine\n");
        Theme("Mine", inherits: "hicolor,Base");
        Theme("Base", inherits: "Mine");
        Theme("hicolor");
    }

    private MimeDatabase Database => new([home["user"], home["system"]]);

    [Theory]
    [InlineData("REPORT.TXT", "text/plain")]
    [InlineData("a.gz", "application/gzip")]
    [InlineData("a.tar.gz", "application/x-compressed-tar")]
    [InlineData("a.light.html", "text/html")]
    [InlineData("a.C", "text/x-c++src")]
    [InlineData("a.c", "text/x-csrc")]
    [InlineData("CORE", null)]
    [InlineData("Makefile", "text/x-makefile")]
    [InlineData("CMakeLists.txt", "text/x-cmake")]
    [InlineData("README", "text/x-readme")]
    [InlineData("README.txt", "text/plain")]
    [InlineData("ls.1", "text/troff")]
    [InlineData("ls.0", null)]
    [InlineData("a.old", "text/x-new")]
    [InlineData("a.dropped", null)]
    [InlineData("a.kept", "text/x-dropped")]
    public void A_name_has_the_type_of_its_best_pattern(string name, string type) => Assert.Equal(type, Database.TypeOf(name));

    [Fact]
    public void Icon_names_go_from_the_specific_to_the_generic() => Assert.Equal(
        ["user-icon", "text-x-new", "text-x-old", "text-x-script", "text-x-generic"], Database.IconNames("text/x-new"));

    [Fact]
    public void A_types_own_icon_in_any_theme_outranks_a_generic_one()
    {
        Png("Mine", 16, "text-x-generic", Art.White);
        Assert.Equal(Art.White, ColourOf("txt"));

        Png("hicolor", 16, "text-plain", Art.Red);
        Assert.Equal(Art.Red, ColourOf(".txt"));

        Png("Base", 16, "text-plain", Art.Blue);
        Assert.Equal(Art.Blue, ColourOf("some.folder/report.txt"));
    }

    [Theory]
    [InlineData("KDE", "config/kdeglobals", "[Icons]\nTheme=Other")]
    [InlineData(
        "XFCE",
        "config/xfce4/xfconf/xfce-perchannel-xml/xsettings.xml",
        """<property name="IconThemeName" type="string" value="Other"/>""")]
    public void A_desktops_own_choice_counts_while_it_runs(string desktop, string file, string text)
    {
        Theme("Other");
        Png("Other", 16, "text-plain", Art.Blue);
        Png("Mine", 16, "text-plain", Art.Red);
        home.Write(file, text);

        Assert.Equal(Art.Blue, ColourOf(".txt", desktop));
        Assert.Equal(Art.Red, ColourOf(".txt", "ubuntu:GNOME"));
    }

    [Fact]
    public void A_theme_that_is_not_installed_gives_way_to_the_default()
    {
        home.Write(GtkSettings, "[Settings]\ngtk-icon-theme-name=Gone\n");
        Theme("Adwaita");
        Png("Adwaita", 16, "text-plain", Art.Blue);

        Assert.Equal(Art.Blue, ColourOf(".txt"));
    }

    [Fact]
    public void The_command_writes_every_size_in_each_form()
    {
        Png("Mine", 16, "text-plain", Art.Red);
        Png("Mine", 512, "text-plain", Art.Blue);

        Extract(".txt", "-o", "a.ico").Succeeds();
        Extract("report.txt", "-o", "all").Succeeds();
        Extract("txt", "-o", "a.png", "--size", "12").Succeeds();

        Assert.Equal([256, 16], IconFile.Load(home["a.ico"]).Entries.Select(entry => entry.Width));
        Assert.Equal(["txt-16x16-32bpp.png", "txt-256x256-32bpp.png"], home.Files("all"));
        Assert.Equal(Art.Red, RgbaImage.Load(home["a.png"])[8, 8]);
        Assert.Contains("IMG1005", Extract("txt", "-o", "a.png", "--size", "12", "--exact").Exits(1).Error);
        Assert.Contains("IMG5003", Extract("txt", "-o", "system/icons/Mine/16/text-plain.png").Exits(1).Error);
    }

    [Fact]
    public void The_command_draws_an_SVG_and_the_library_names_it()
    {
        home.Write("system/icons/Mine/scalable/text-plain.svg", Art.Svg());
        var refusal = Assert.Throws<UnsupportedImageTypeException>(() => Find(".txt").Require().RequireBitmaps());
        Assert.Equal(Codes.PixelsUnreadable, refusal.Code);
        Assert.Contains("text-plain.svg", refusal.Message);

        Extract(".txt", "-o", "a.png", "--size", "40", "--exact").Succeeds();
        Png("Mine", 16, "text-plain", Art.Blue);
        Extract(".txt", "-o", "a.ico").Succeeds();

        Assert.Equal(Art.Red, RgbaImage.Load(home["a.png"])[20, 20]);
        var entries = IconFile.Load(home["a.ico"]).Entries;
        Assert.Equal([256, 128, 64, 48, 32, 24, 16], entries.Select(entry => entry.Width));
        Assert.Equal(Art.Blue, entries[^1].Decode()[8, 8]);
    }

    [Theory]
    [InlineData(".unheard", 1, "has no type for '.unheard'")]
    [InlineData(".gz", 1, "'Mine' has no icon for application/gzip")]
    [InlineData("folder/", 1, "names no type")]
    [InlineData("", 2, "cannot be empty")]
    [InlineData(".txt a.exe", 2, "one or the other")]
    [InlineData(".txt --icon 1", 2, "one or the other")]
    public void A_request_that_cannot_be_met_is_a_coded_error(string arguments, int status, string reason)
    {
        var error = Extract([.. arguments.Split(' '), "-o", "a.ico"]).Exits(status).Error;

        Assert.Contains("error IMG1005", error);
        Assert.Contains(reason, error);
        Assert.False(home.Has("a.ico"));
    }

    [Fact]
    public void Extract_needs_a_file_or_a_type() => Assert.Contains("IMG1005", home.Run("extract", "-o", "a.ico").Exits(2).Error);

    [Fact]
    public void The_installed_database_and_theme_have_an_icon_for_text()
    {
        Assert.SkipUnless(File.Exists("/usr/share/mime/globs2"), "shared-mime-info is not installed.");
        Assert.SkipUnless(Directory.Exists("/usr/share/icons/Adwaita"), "adwaita-icon-theme is not installed.");
        var database = new MimeDatabase(["/usr/share"]);

        home.Run("extract", "--for-type", ".txt", "-o", "a.ico").Succeeds();

        Assert.Equal("application/x-compressed-tar", database.TypeOf("a.tar.gz"));
        Assert.Equal("text/x-csrc", database.TypeOf("a.c"));
        Assert.Null(FileTypeIcons.Find(".no-such-type"));
        Assert.Equal(Codes.BadSetting, Assert.Throws<InvalidImageInputException>(() => FileTypeIcons.Load(".no-such-type")).Code);
    }

    public void Dispose() => home.Dispose();

    private void Theme(string name, string inherits = "") => home.Write($"system/icons/{name}/index.theme", $"""
        [Icon Theme]
        Inherits={inherits}
        Directories=16,512,scalable
        [16]
        Size=16
        [512]
        Size=512
        [scalable]
        Size=128
        Type=Scalable
        """);

    private void Png(string theme, int size, string name, Rgba colour) =>
        home.Write($"system/icons/{theme}/{size}/{name}.png", Art.Flat(size, colour).As("png"));

    private TypeIcon Find(string name, string desktop = "")
    {
        var folders = new XdgFolders(home.Root, [home["user"], home["system"]], [home["config"]]);
        return new LinuxTypeIcons(folders, desktop, limits: null).Find(TypeName.Parse(name));
    }

    private Rgba ColourOf(string name, string desktop = "") => Find(name, desktop).Require().Entries[0].Decode()[8, 8];

    private Ran Extract(params string[] arguments)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The command reads a theme only on Linux.");
        var variables = new Dictionary<string, string>
        {
            ["HOME"] = home.Root,
            ["XDG_DATA_HOME"] = home["user"],
            ["XDG_DATA_DIRS"] = home["system"],
            ["XDG_CONFIG_HOME"] = home["config"],
            ["XDG_CURRENT_DESKTOP"] = "",
        };
        return (home.Shell with { Variables = variables }).ImageAssets(["extract", "--for-type", .. arguments]);
    }
}
