namespace ImageAssets.Tests.Build;

/// <summary>No workload is here, so the projects only say which platform they are for.</summary>
public class MobileSdksTakeTheirIcons
{
    private const string Sources = """
        <IconSource Include="app.png" Formats="android;ios" /><IconSource Include="night.png" Layer="Dark" />
        """;

    [Fact]
    public void An_android_project_gets_resources_and_one_that_it_has_is_a_conflict()
    {
        using var app = ProjectFor("Android");

        var resources = app.Items("AndroidResource", "-t:Build");

        var links = resources.Select(item => ((string)item["Link"]).Replace('\\', '/')).ToList();
        Assert.Contains("Resources/mipmap-anydpi-v26/app.xml", links);
        Assert.Contains("Resources/mipmap-xxhdpi/app_foreground.png", links);
        Assert.All(resources, item => Assert.True(File.Exists((string)item["FullPath"])));
        Assert.Equal(["play-store.png"], app.Files(Project.Out + "android"));
        Assert.True(app.Has(Project.Out + "ios/app.appiconset/app-dark.png"));

        app.Write("Resources/mipmap-hdpi/app.png", Art.Png());
        Assert.Equal([$"error {Codes.Conflict} app.png"], Project.Diagnostics(app.Build().Exits(1)));
    }

    [Fact]
    public void An_ios_project_gets_image_assets_and_its_AppIcon_unless_its_plist_names_one()
    {
        using var app = ProjectFor("iOS");

        var assets = app.Items("ImageAsset", "-t:_CoreCompileImageAssets");

        string[] files = ["app.png", "app-dark.png", "Contents.json"];
        var links = assets.Select(item => ((string)item["Link"]).Replace('\\', '/'));
        Assert.Equal(files.Select(file => "Assets.xcassets/app.appiconset/" + file), links);
        Assert.Equal("app", AppIcon());

        app.Write("Info.plist", "<key>XSAppIconAssets</key><string>Assets.xcassets/AppIcon.appiconset</string>");
        Assert.Equal("", AppIcon());
        Assert.Equal([$"warning {Codes.Conflict} app.png"], Project.Diagnostics(app.Build().Succeeds()));

        string AppIcon() => app.Dotnet("msbuild", "-t:ProcessImageAssets", "-getProperty:AppIcon").Succeeds().Output.Trim();
    }

    [Fact]
    public void A_layer_that_belongs_to_no_icon_is_an_error()
    {
        using var app = ProjectFor("");
        app.Define(Sources + """<IconSource Include="night.png" IconName="other" />""");

        Assert.Contains("Give it the IconName of its icon", app.Build().Exits(1).Output);
    }

    [Fact]
    public void Two_android_icons_share_the_first_ones_store_image()
    {
        using var app = ProjectFor("");
        app.Define("""<IconSource Include="app.png;night.png" Formats="android" />""");

        Assert.Empty(Project.Diagnostics(app.Build().Succeeds()));

        Assert.True(app.Has(Project.Out + "android/res/mipmap-mdpi/night.png"));
    }

    private static Project ProjectFor(string platform)
    {
        var app = new Project(Sources);
        app.WriteEach(["app.png", "night.png"], Art.Flat(1024, Art.Red).ToPng());
        app.Write("../Directory.Build.targets", $"""
            <Project>
              <Target Name="_CoreCompileImageAssets" />
              <Target Name="NamePlatform" BeforeTargets="BeforeProcessImageAssets">
                <PropertyGroup><TargetPlatformIdentifier>{platform}</TargetPlatformIdentifier></PropertyGroup>
              </Target>
              <Target Name="ForgetPlatform" AfterTargets="ProcessImageAssets">
                <PropertyGroup><TargetPlatformIdentifier /></PropertyGroup>
              </Target>
            </Project>
            """);
        return app;
    }
}
