namespace ImageAssets.Tests.Build;

public class DesktopAppsShipRepairedResources
{
    private const string WindowsOut = "bin/Debug/net10.0-windows/";

    [Fact]
    public void Wpf_keeps_its_pack_uris()
    {
        using var app = Project.Example("Wpf");
        var logo = Spoil(app);
        app.Write("Images/Splash.png", Art.Png().WithScript());
        app.Extend("""<SplashScreen Include="Images/Splash.png" />""");

        Assert.Equal(["warning IMG3004 Splash.png", "warning IMG3004 logo.png"], Project.Diagnostics(app.Build().Succeeds()));

        var assembly = app[WindowsOut + "WpfApp.dll"];
        Assert.Equal(logo, Shipped.Entry(assembly, "WpfApp.g.resources", "assets/logo.png"));
        Assert.Equal(Art.Png(), Shipped.Entry(assembly, "WpfApp.g.resources", "images/splash.png"));
        Assert.Equal(app.Read(WindowsOut + "app.ico"), Shipped.Entry(assembly, "WpfApp.g.resources", "app.ico"));
        Assert.Contains("SplashScreen(\"images/splash.png\")", app.Text("obj/Debug/net10.0-windows/App.g.cs"));
    }

    [Fact]
    public void WinForms_gets_the_images_that_a_resx_links_or_holds()
    {
        using var app = Project.Example("WinForms");
        var logo = Spoil(app);
        var held = Containers.Held("Back", Art.Png().WithScript());
        app.Write("Forms/Main.de.resx", Containers.Resx(held, Containers.Linked("Notes", @"..\notes.txt")));
        app.Write("notes.txt", "still linked");

        var build = app.Build().Succeeds();

        Assert.Equal(["warning IMG3004 Main.de.resx(3)", "warning IMG3004 logo.png"], Project.Diagnostics(build));
        var assembly = app[WindowsOut + "WinFormsApp.dll"];
        var pictures = Shipped.Resource(assembly, "WinFormsApp.Pictures.resources");
        pictures.MustHold(logo);
        pictures.MustLack(Art.Script);
        var german = Shipped.Resource(app[WindowsOut + "de/WinFormsApp.resources.dll"], "WinFormsApp.Forms.Main.de.resources");
        german.MustHold(Art.Png());
        german.MustHold("still linked"u8);
        german.MustLack(Art.Script);
        Assert.Equal(app.Read(WindowsOut + "app.ico"), Shipped.Resource(assembly, "WinFormsApp.app.ico"));

        var again = app.Build().Succeeds();
        again.StartedNoWorker();
        Assert.Contains("Skipping target \"CoreCompile\"", again.Output);

        app.Write("../art/logo.png", Art.Png(256).WithScript());
        app.Build().Succeeds();
        Shipped.Resource(assembly, "WinFormsApp.Pictures.resources").MustHold(Art.Png(256));
    }

    [Fact]
    public void A_link_is_held_to_its_type_whenever_its_file_is_made_or_changed()
    {
        using var app = Project.Example("WinForms");
        app.Write("Tray.resx", Containers.Resx(Containers.Linked("Tray", "obj/tray.bmp", Containers.IconType)));
        app.Write("master", Art.Gradient(16, 16).As("bmp"));
        app.Write("../Directory.Build.targets", """
            <Project>
              <Target Name="Draw" BeforeTargets="BeforeResGen">
                <Copy SourceFiles="master" DestinationFiles="obj/tray.bmp" SkipUnchangedFiles="true" />
              </Target>
            </Project>
            """);

        Assert.Equal(["warning IMG2002 Tray.resx(3)"], Project.Diagnostics(app.Build().Succeeds()));
        Tray().MustLack(app.Read("master"));

        app.Write("master", Art.Gradient(24, 24).As("bmp"));
        app.Build().Succeeds();
        Tray().MustHold(ImageChecker.Check(app.Read("master"), "a.ico").MendedBytes());

        byte[] Tray() => Shipped.Resource(app[WindowsOut + "WinFormsApp.dll"], "WinFormsApp.Tray.resources");
    }

    [Fact]
    public void Avalonia_keeps_its_asset_names()
    {
        using var app = Project.Example("Avalonia");
        var logo = Spoil(app);

        var build = app.Build("--use-current-runtime", "-o", "bin/out").Succeeds();

        Assert.Equal(["warning IMG3004 logo.png"], Project.Diagnostics(build));
        var assets = Shipped.Resource(app["bin/out/AvaloniaApp.dll"], "!AvaloniaResources");
        assets.MustHold("/Assets/logo.png"u8);
        assets.MustHold(logo);
        assets.MustHold("/app.ico"u8);
        assets.MustHold(app.Read("bin/out/app.ico"));
        assets.MustLack(Art.Script);
        assets.MustLack("imageassets"u8);
    }

    [Fact]
    public void A_png_renamed_ico_becomes_a_real_application_icon()
    {
        using var app = new Project(properties: "<ApplicationIcon>app.ico</ApplicationIcon>");
        app.Write("app.ico", Art.Flat(48, Art.Red).As("png"));

        Assert.Equal(["warning IMG2002 app.ico"], Project.Diagnostics(app.Build().Succeeds()));

        Assert.Equal(Art.Red, Assert.Single(Peers.IconOfExecutable(app[Project.Out + "App.dll"]).Entries).Decode()[0, 0]);
    }

    private static byte[] Spoil(Project app)
    {
        var logo = app.Read("../art/logo.png");
        app.Write("../art/logo.png", logo.WithScript());
        return logo;
    }
}
