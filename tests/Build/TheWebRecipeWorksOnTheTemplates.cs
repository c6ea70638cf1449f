using System.Text.RegularExpressions;

namespace ImageAssets.Tests.Build;

public partial class TheWebRecipeWorksOnTheTemplates
{
    private const string UnderSubPath = """app.UsePathBase("/shop"); app.UseRouting();""";

    [Theory]
    [InlineData("webapp", "Pages/Shared/_Layout.cshtml", "shop/Privacy/")]
    [InlineData("blazor", "Components/App.razor", "shop/counter")]
    public async Task Each_icon_loads_from_a_page_under_a_sub_path(string template, string head, string path)
    {
        using var app = FollowRecipe(head, template);
        app.Write("Program.cs", app.Text("Program.cs").Replace("builder.Build();", "builder.Build();" + UnderSubPath));
        app.Write(head, app.Text(head).Replace("""<base href="/" />""", """<base href="/shop/" />"""));

        Assert.Empty(Project.Diagnostics(app.Dotnet("publish", "-o", "../site").Succeeds()));
        using var site = new Site(app["../site"], "Fresh.dll", "Production");
        var html = System.Text.Encoding.UTF8.GetString(await site.Get(path));

        var pageBase = new Uri($"{site.Address}/{(html.Contains("<base") ? "shop/" : path)}");
        var links = IconLinks().Matches(html).Select(tag => new Uri(pageBase, tag.Groups["href"].Value).AbsolutePath).ToList();
        Assert.Equal(4, links.Count);
        foreach (var link in links)
        {
            Assert.StartsWith("/shop/", link);
            Assert.Equal(CheckStatus.Sound, ImageChecker.Check(await site.Get(link[1..])).Status);
        }
    }

    [Fact]
    public void The_manifest_of_a_pwa_finds_the_new_icons()
    {
        using var app = FollowRecipe("wwwroot/index.html", "blazorwasm", "--pwa");

        Assert.Empty(Project.Diagnostics(app.Build().Succeeds()));

        Assert.Contains("icon-512.png", app.Text("wwwroot/manifest.webmanifest"));
        Assert.Contains("icon-512.png", app.Text("obj/Debug/net10.0/" + app.Files("obj/Debug/net10.0", "*worker-assets.js*")[0]));
    }

    [Fact]
    public void A_site_keeps_its_own_svg_favicon()
    {
        const string Source = """<IconSource Include="wwwroot/favicon.svg" Formats="favicon" />""";
        using var app = new Project(items: null);
        app.Write("App.csproj", Project.Xml(Project.Reference + Project.SvgReference + Source, sdk: "Microsoft.NET.Sdk.Razor"));
        app.Write("wwwroot/favicon.svg", Art.Svg());

        Assert.Empty(Project.Diagnostics(app.Build().Succeeds()));

        Assert.Single(app.Files("obj", "favicon.ico"));
        Assert.Empty(app.Files("obj", "favicon.svg"));
    }

    private static Project FollowRecipe(string head, params string[] template)
    {
        var recipe = Regex.Match(File.ReadAllText(Checkout.File("docs/icons.md")), @"(?s)\*\*ASP\.NET Core.*?\n2\. ").Value;
        var app = new Project(items: null, folder: "Fresh");
        app.Shell.Run(Shell.Dotnet, ["new", .. template, "--no-restore", "--no-update-check"]).Succeeds();
        var source = Regex.Match(recipe, "<IconSource.*/>").Value.Replace("app.png", "app.svg");
        app.Extend(Project.Reference + Project.SvgReference + source);
        app.Write("app.svg", Art.Svg());
        foreach (Match name in Regex.Matches(recipe, @"`([\w-]+\.(?:ico|png))`"))
        {
            File.Delete(app["wwwroot/" + name.Groups[1].Value]);
        }

        app.Build("-t:ProcessImageAssets").Succeeds();
        var page = IconLinks().Replace(app.Text(head), "");
        var tags = File.ReadLines(app["obj/" + app.Files("obj", "favicon-links.html").Single()])
            .Where(tag => !tag.Contains("manifest") || !page.Contains("manifest"))
            .Select(tag => head.EndsWith(".cshtml", StringComparison.Ordinal) ? tag.Replace("href=\"", "href=\"~/") : tag);
        app.Write(head, page.Replace("</head>", string.Concat(tags) + "</head>"));
        return app;
    }

    [GeneratedRegex("""<link (?=[^>]*rel="[\w-]*icon")[^>]*href="(?<href>[^"]*)"[^>]*>""")]
    private static partial Regex IconLinks();
}
