using System.Text.RegularExpressions;
using ImageAssets.Formats.Png;

namespace ImageAssets.Tests.Build;

public class SmallerImagesShip
{
    [Fact]
    public void A_build_optimises_once_says_so_in_one_line_and_stops_when_it_is_turned_off()
    {
        const string Icon = """<IconSource Include="Assets/a.png" IconName="app" Sizes="256" />""";
        var loose = LoosePng.Of(Art.Gradient(256, 256));
        using var app = new Project(Project.CopyAssets + Icon);
        app.WriteEach(["Assets/a.png", "Assets/b.png"], loose);

        var build = app.Build("-p:ImageAssetsOptimize=true").Succeeds();

        var saved = 2 * (loose.Length - app.Read(Project.Out + "Assets/a.png").Length);
        var line = Assert.Single(build.Lines, each => each.Contains("Optimising") || each.Contains("same pixels"));
        Assert.EndsWith(FormattableString.Invariant($"Optimising saves {saved:N0} bytes in 2 images."), line);
        Assert.Equal(loose, app.Read("Assets/a.png"));
        app.Build("-p:ImageAssetsOptimize=true").Succeeds().StartedNoWorker();

        var smallIcon = app.Read(Project.Out + "app.ico");
        app.Build().Succeeds();
        Assert.Equal(loose, app.Read(Project.Out + "Assets/a.png"));
        Assert.True(smallIcon.Length < app.Read(Project.Out + "app.ico").Length);
    }

    [Fact]
    public void An_image_that_a_resx_links_gains_no_palette()
    {
        using var app = new Project(Project.CopyAssets, "<ImageAssetsOptimize>true</ImageAssetsOptimize>");
        var random = new Random(1);
        var dots = LoosePng.Of(Art.Draw(99, 99, (_, _) => random.Next(2) == 0 ? Art.Red : Art.Blue));
        app.WriteEach(["Assets/linked.png", "Assets/other.png"], dots);
        app.Write("Pictures.resx", Containers.Resx(Containers.Linked("Picture", "Assets/linked.png")));

        app.Build("-t:ProcessImageAssets").Succeeds();

        Assert.True(PngHeader.OfFile(app.Read(Project.Obj + "mended/Assets/linked.png")).IsRgba8);
        Assert.Equal(PngHeader.Indexed, PngHeader.OfFile(app.Read(Project.Obj + "mended/Assets/other.png")).ColourType);
    }

    [Fact]
    public void The_srcset_recipe_publishes_each_width_and_fixing_keeps_the_source()
    {
        var recipe = Recipe("A web `srcset`");
        var photo = Art.Gradient(2000, 20).As("jpg");
        using var app = new Project(items: null);
        const string Resized = """<ImageAsset Include="wwwroot/hero.jpg" Resize="1950" />""";
        app.Write("App.csproj", Project.Xml(Project.Reference + recipe[0] + Resized, sdk: "Microsoft.NET.Sdk.Web"));
        app.Write("Program.cs", "return;");
        app.Write("wwwroot/hero.jpg", photo);
        app.Write("wwwroot/index.html", "<!DOCTYPE html>" + recipe[1]);

        Assert.Empty(Project.Diagnostics(app.Dotnet("publish", "-o", "../site").Succeeds()));

        string[] files = ["hero.jpg", "hero.webp", "hero-1920.webp", "hero-1280.webp", "hero-640.webp"];
        var widths = files.Select(file => RgbaImage.Load(app["../site/wwwroot/" + file]).Width);
        Assert.Equal([1950, 1950, 1920, 1280, 640], widths);
        app.Build("-t:FixImageAssets").Succeeds();
        Assert.Equal(photo, app.Read("wwwroot/hero.jpg"));

        app.Extend("""<ImageAsset Include="wwwroot/hero.jpg" ShipSource="false" />""");
        var withoutMaster = app.Dotnet("publish", "--no-restore", "-o", "../lean").Succeeds();
        Assert.Equal(["warning IMG6002 index.html(1,26)"], Project.Diagnostics(withoutMaster));
        Assert.Contains("which has ShipSource=\"false\"", withoutMaster.Output);
        Assert.Equal(files[1..].Order(), app.Files("../lean/wwwroot", "hero*").Order());
    }

    [Fact]
    public void A_publish_folder_follows_the_build_and_keeps_a_file_that_someone_else_put_there()
    {
        var loose = LoosePng.Of(Art.Gradient());
        string[] images = ["wwwroot/a.png", "Assets/b.png", "Assets/theirs.png"];
        using var app = new Project(items: null);
        app.Write("App.csproj", Project.Xml(Project.Reference + Project.CopyAssets, sdk: "Microsoft.NET.Sdk.Web"));
        app.Write("Program.cs", "return;");
        app.WriteEach(images, loose);

        app.Build("-c", "Release", "-p:ImageAssetsOptimize=true").Succeeds();
        app.Dotnet("publish", "--no-build", "-o", "../site").Succeeds();
        Assert.All(images, image => Assert.InRange(app.Read("../site/" + image).Length, 1, loose.Length - 1));

        app.Write("../site/Assets/theirs.png", Art.Png(2));
        app.Dotnet("publish", "--no-restore", "-c", "Debug", "-o", "../site").Succeeds();
        Assert.Equal([loose, loose, Art.Png(2)], images.Select(image => app.Read("../site/" + image)));
    }

    [Fact]
    public void A_site_that_is_published_without_a_build_strips_as_its_build_did_or_says_why_not()
    {
        const string Strip = "-p:ImageAssetsStripMetadata=true";
        const string Client = """
            <Project>
              <Target Name="PublishClient" AfterTargets="ComputeFilesToPublish">
                <ItemGroup>
                  <ResolvedFileToPublish Include="../client/a.png" RelativePath="a.png" CopyToPublishDirectory="Always" />
                </ItemGroup>
              </Target>
            </Project>
            """;
        var signed = Art.Png().WithChunks(RawPng.Chunk("tEXt", [.. "Author\0Somebody"u8]));
        using var app = new Project(items: null);
        app.Write("App.csproj", Project.Xml(Project.Reference, sdk: "Microsoft.NET.Sdk.Web"));
        app.Write("../Directory.Build.targets", Client);
        app.Write("Program.cs", "return;");
        app.Write("../client/a.png", signed);

        app.Build("-c", "Release", Strip).Succeeds();
        app.Dotnet("publish", "--no-build", "-o", "../stripped").Succeeds();
        Assert.Equal(Art.Png(), app.Read("../stripped/a.png"));

        app.Build("-c", "Release").Succeeds();
        var publish = app.Dotnet("publish", "--no-build", "-o", "../whole", Strip).Succeeds();
        Assert.Equal(["warning IMG1005 App.csproj"], Project.Diagnostics(publish));
    }

    [Fact]
    public void Frameworks_share_their_results_and_a_master_is_neither_embedded_nor_packed()
    {
        const string Items = """
            <EmbeddedResource Include="a.png" />
            <None Include="a.png" Pack="true" PackagePath="art/" CopyToOutputDirectory="Always" />
            <ImageAsset Include="a.png" Widths="16" ShipSource="false" />
            """;
        const string Results = "obj/imageassets-results";
        using var app = new Project(Items, "<TargetFrameworks>net10.0;net10.0-windows</TargetFrameworks>");
        app.Write("a.png", Art.Png());

        Assert.Empty(Project.Diagnostics(app.Dotnet("pack", "-c", "Debug", "-o", "../packed").Succeeds()));

        Assert.Equal(["a-16.png"], app.Files(Project.Out, "*.png"));
        Assert.Equal(["App.a-16.png"], Shipped.Load(app[Project.Out + "App.dll"]).GetManifestResourceNames());
        var packed = Shipped.Package(app["../packed/App.1.0.0.nupkg"]).Keys;
        Assert.Equal(["art/a-16.png"], packed.Where(name => name.Contains(".png")));
        Assert.Single(app.Files(Results), name => name != ".gitignore");
        app.Dotnet("clean").Succeeds();
        Assert.False(app.Has(Results));
    }

    [Fact]
    public void Projects_that_share_an_image_publish_one_of_each_width_though_only_one_optimises()
    {
        const string Shared = """
            <Content Include="../logo.png" CopyToOutputDirectory="PreserveNewest" />
            <ImageAsset Include="../logo.png" Widths="16" />
            """;
        const string Optimize = "<ImageAssetsOptimize>true</ImageAssetsOptimize>";
        using var app = new Project(Shared + """<ProjectReference Include="../Lib/Lib.csproj" />""");
        app.Write("../Lib/Lib.csproj", Project.Xml(Project.Reference + Shared, Optimize));
        app.Write("../logo.png", Art.Png());

        app.Dotnet("publish", "-o", "../published").Succeeds();

        Assert.Equal(["logo-16.png", "logo.png"], app.Files("../published", "logo*"));
    }

    [Fact]
    public void The_toolbar_recipe_embeds_each_width_of_an_svg()
    {
        var recipe = Recipe("A WPF toolbar");
        const string Wpf = "<TargetFramework>net10.0-windows</TargetFramework><UseWPF>true</UseWPF><OutputType>Exe</OutputType>";
        const string ForWinForms = """<EmbeddedResource Include="open.svg" /><ImageAsset Include="open.svg" Widths="24" />""";
        using var app = new Project(Project.SvgReference + recipe[0] + ForWinForms, Wpf);
        app.Write("open.svg", Art.Svg());
        app.Write("Program.cs", "return;");
        app.Write("Icons/save.svg", Art.Svg());
        app.Write("Page.xaml", $"""<Grid {References.Xaml.Wpf}>{recipe[1]}{'\n'}<Image Source="/Icons/save-48.png" /></Grid>""");

        var build = app.Build().Succeeds();

        Assert.Contains("'/Icons/save-48.png' names no image", build.Output);
        Assert.Single(Project.Diagnostics(build));
        var assembly = app.Read("bin/Debug/net10.0-windows/App.dll");
        Assert.True(assembly.AsSpan().IndexOf(System.Text.Encoding.Unicode.GetBytes("icons/save-24.png")) > 0);
        Assert.True(assembly.AsSpan().IndexOf("App.open-24.png"u8) > 0);
    }

    private static string[] Recipe(string title)
    {
        var page = File.ReadAllText(Checkout.File("docs/smaller.md"));
        var blocks = Regex.Matches(page[page.IndexOf(title, StringComparison.Ordinal)..], @"(?s)```\w+\s(.*?)```");
        return [.. blocks.Select(block => block.Groups[1].Value)];
    }
}
