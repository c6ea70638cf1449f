using System.Text;

namespace ImageAssets.Tests.Build;

public class AMasterStaysBehind
{
    private const string Ships = "-p:Ships=true";
    private const string Stays = "-p:Ships=false";

    [Fact]
    public void A_library_keeps_its_file_when_the_app_drops_or_scales_the_same_source()
    {
        const string Items = """
            <ProjectReference Include="../Lib/Lib.csproj" />
            <Content Include="../art/*.png" LinkBase="own" CopyToOutputDirectory="PreserveNewest" />
            <ImageAsset Include="../art/master.png" Widths="16" ShipSource="false" />
            <ImageAsset Include="../art/scaled.png" Resize="16" />
            """;
        const string OfLibrary = """<Content Include="../art/*.png" LinkBase="lib" CopyToOutputDirectory="PreserveNewest" />""";
        const string Optimize = """<ImageAssetsOptimize Condition="'$(Ships)' == 'true'">true</ImageAssetsOptimize>""";
        var source = LoosePng.Of(Art.Gradient());
        using var app = new Project(Items);
        app.Write("../Lib/Lib.csproj", Project.Xml(Project.Reference + OfLibrary, Optimize));
        app.WriteEach(["../art/master.png", "../art/scaled.png"], source);

        // The library's copies from the first run are newer than its sources, so the app must renew those.
        app.Dotnet("publish", "-c", "Debug", "-o", "../published", Ships).Succeeds();
        app.Dotnet("publish", "-c", "Debug", "-o", "../published", "--no-restore").Succeeds();

        Assert.All([Project.Out, "../published/"], folder =>
        {
            Assert.Equal([source, source], [app.Read(folder + "lib/master.png"), app.Read(folder + "lib/scaled.png")]);
            Assert.Equal(["master-16.png", "scaled.png"], app.Files(folder + "own"));
            Assert.Equal(16, RgbaImage.Load(app[folder + "own/scaled.png"]).Width);
        });
    }

    [Fact]
    public void Wpf_and_a_package_follow_each_change_of_the_setting()
    {
        const string Items = """
            <Resource Include="master.png" />
            <None Include="packed.png" Pack="true" PackagePath="art/" />
            <ImageAsset Include="*.png" Widths="16" ShipSource="$(Ships)" />
            """;
        using var app = new Project(Items, "<TargetFramework>net10.0-windows</TargetFramework><UseWPF>true</UseWPF>");
        app.WriteEach(["master.png", "packed.png"], Art.Png());

        foreach (var setting in new[] { Ships, Stays, Ships })
        {
            app.Dotnet("pack", "-c", "Debug", "-o", "../packed", setting).Succeeds();

            var assembly = app.Read("bin/Debug/net10.0-windows/App.dll");
            Assert.Equal(setting == Ships, assembly.AsSpan().IndexOf(Encoding.Unicode.GetBytes("master.png")) > 0);
            Assert.Equal(setting == Ships, Shipped.Package(app["../packed/App.1.0.0.nupkg"]).ContainsKey("art/packed.png"));
        }
    }

    [Fact]
    public void Its_widths_get_names_of_their_own_and_fixing_holds_it_to_no_budget()
    {
        const string Items = """
            <EmbeddedResource Include="save.png" LogicalName="Icons.%(Filename)" />
            <ImageAsset Include="save.png" Widths="8;16" ShipSource="false" MaxDimension="16" />
            """;
        using var app = new Project(Items);
        app.Write("save.png", Art.Png());

        app.Build().Succeeds();

        var names = Shipped.Load(app[Project.Out + "App.dll"]).GetManifestResourceNames();
        Assert.Equal(["Icons.save-16.png", "Icons.save-8.png"], names.Order());
        Assert.Empty(Project.Diagnostics(app.Build("-t:FixImageAssets").Succeeds()));
    }

    [Fact]
    public void A_sites_favicon_gives_way_to_the_generated_one_and_a_publish_folder_names_no_missing_image()
    {
        const string Items = """
            <IconSource Include="wwwroot/favicon.svg" Formats="favicon" />
            <ImageAsset Include="wwwroot/favicon.svg" ShipSource="false" />
            """;
        using var app = new Project(items: null);
        app.Write("App.csproj", Project.Xml(Project.Reference + Project.SvgReference + Items, sdk: "Microsoft.NET.Sdk.Web"));
        app.Write("Program.cs", "return;");
        app.Write("wwwroot/favicon.svg", Art.Svg());
        app.Write("wwwroot/images/hero.png", Art.Png());

        app.Dotnet("publish", "-o", "site").Succeeds();

        Assert.True(app.Has("site/wwwroot/favicon.svg"));
        Assert.Empty(Project.Diagnostics(app.Build("-t:CheckImageAssets", "-c", "Release").Succeeds()));
    }
}
