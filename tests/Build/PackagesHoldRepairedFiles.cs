using System.Text;

namespace ImageAssets.Tests.Build;

public class PackagesHoldRepairedFiles
{
    [Theory]
    [InlineData("net10.0", "pack")]
    [InlineData("net8.0;net10.0-windows", "pack")]
    [InlineData("net10.0", "pack --no-build")]
    public void A_package_has_the_same_paths_with_repaired_bytes(string frameworks, string command)
    {
        var plural = frameworks.Contains(';') ? "s" : "";
        using var app = new Project("""
            <None Include="Art/icon.png" Pack="true" PackagePath="" />
            <EmbeddedResource Include="Embedded/e.png" Pack="true" />
            <None Include="Docs/**/*.png" Pack="true" PackagePath="docs" />
            <Content Include="Assets/**" />
            """, $"<TargetFramework{plural}>{frameworks}</TargetFramework{plural}><PackageIcon>icon.png</PackageIcon>");
        string[] images = ["Art/icon.png", "Embedded/e.png", "Docs/deep/shot.png", "Assets/it's deep/a.png"];
        app.WriteEach(images, Art.Png().WithScript());
        app.Dotnet("pack", "-o", "../plain", "-p:ImageAssetsEnabled=false").Succeeds();

        app.Dotnet([.. command.Split(' '), "--no-restore", "-o", "../repaired"]).Succeeds();

        var plain = Images(app["../plain/App.1.0.0.nupkg"]);
        var repaired = Images(app["../repaired/App.1.0.0.nupkg"]);
        Assert.Equal(Art.Png().WithScript(), plain["docs/deep/shot.png"]);
        Assert.Equal(plain.Keys.Order(), repaired.Keys.Order());
        Assert.All(repaired.Values, image => Assert.Equal(Art.Png(), image));
    }

    [Theory]
    [InlineData("<TargetFramework>net10.0</TargetFramework>")]
    [InlineData("<TargetFrameworks>net8.0;net10.0</TargetFrameworks>")]
    public void A_Razor_library_packs_our_files_as_static_web_assets_only(string frameworks)
    {
        using var library = new Project(items: null);
        library.Write("App.csproj", Project.Xml(Project.Reference + """
            <Content Include="logo.png" Link="wwwroot/linked.png" />
            <ImageAsset Include="logo.png" Widths="8" />
            <ImageAsset Include="wwwroot/sound.png;wwwroot/flawed.png" ConvertTo="webp" />
            <ImageAsset Include="wwwroot/sound.png" Resize="16" MaxDimension="16" />
            <IconSource Include="logo.png" Formats="favicon" TargetPath="icons" />
            """, frameworks, sdk: "Microsoft.NET.Sdk.Razor"));
        library.Write("wwwroot/sound.png", Art.Png());
        library.Write("wwwroot/flawed.png", Art.Png().WithScript());
        library.Write("logo.png", Art.Png(512));

        var pack = library.Dotnet("pack", "-o", "../built").Succeeds();
        var noBuild = library.Dotnet("pack", "--no-build", "-o", "../reused").Succeeds();

        Assert.Equal(["warning IMG3004 flawed.png"], Project.Diagnostics(pack));
        Assert.DoesNotContain("warning NU", noBuild.Output);
        Assert.All(["../built", "../reused"], folder =>
        {
            var files = Shipped.Package(library[$"{folder}/App.1.0.0.nupkg"]);
            Assert.DoesNotContain(files.Keys, name => name.StartsWith("content", StringComparison.Ordinal));
            Assert.Equal(Art.Png(), files["staticwebassets/flawed.png"]);
            Assert.Contains("staticwebassets/sound.webp", files.Keys);
            Assert.Contains("staticwebassets/icons/favicon.ico", files.Keys);
        });
    }

    [Fact]
    public void The_library_example_embeds_its_images_and_holds_its_icon_to_NuGets_rule()
    {
        using var app = Project.Example("Library");
        app.Dotnet("pack", "-o", "../out").Succeeds();
        var branding = Shipped.Load(app["bin/Release/net8.0/Library.dll"]).GetType("Library.Branding");
        using var icon = (Stream)branding.GetMethod("OpenIcon").Invoke(null, null);
        Assert.Equal(2, IconFile.Load(icon).Entries.Count);
        var package = Shipped.Package(app["../out/Library.1.0.0.nupkg"]);
        Assert.DoesNotContain("ImageAssets", Encoding.UTF8.GetString(package["Library.nuspec"]));

        app.Write("../art/logo.png", Art.Noise(600, 600).As("png"));

        Assert.Equal(["error IMG4006 logo.png"], Project.Diagnostics(app.Build("-t:CheckImageAssets").Exits(1)));
    }

    private static Dictionary<string, byte[]> Images(string package) =>
        Shipped.Package(package).Where(entry => entry.Key.EndsWith(".png", StringComparison.Ordinal)).ToDictionary();
}
