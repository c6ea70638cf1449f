namespace ImageAssets.Tests.References;

public class APublishedSiteIsTheJudgeOfUrls
{
    private const string Items = """
        <ProjectReference Include="../Lib/Lib.csproj" />
        <Content Include="../linked.png" Link="wwwroot/img/link.png" CopyToPublishDirectory="PreserveNewest" />
        <Content Remove="wwwroot/img/removed.png" />
        <Content Update="wwwroot/img/unpublished.png" CopyToPublishDirectory="Never" />
        <ImageAsset Include="wwwroot/img/plain.png" ConvertTo="webp" />
        """;

    private const string Program = """
        var builder = WebApplication.CreateBuilder(args);
        builder.Services.AddRazorPages();
        var app = builder.Build();
        app.UseStaticFiles();
        app.MapRazorPages();
        app.Run();
        """;

    private const string ImagesThatLoaded = "[...document.images].map(image => image.naturalWidth > 0)";

    private const string BackgroundsThatLoad = """
        Promise.all([...document.querySelectorAll('p')].map(async row => {
            const url = JSON.parse(getComputedStyle(row).backgroundImage.slice(4, -1));
            return (await fetch(url)).ok;
        }))
        """;

    private static readonly string[] Files =
    [
        "img/plain.png", "img/a b.png", "img/größe.png", "img/c#.png", "img/removed.png", "img/unpublished.png",
        "pages/beside.png",
    ];

    private static readonly string[] Names =
    [
        .. Files, "beside.png", "img/link.png", "img/plain.webp", "img/plain.png?v=2", "img/missing.png", "outside/top.png",
        "_content/Lib/shared.png", "_content/Lib/missing.png", "_content/Wrong/shared.png", "wwwroot/img/plain.png",
    ];

    [Fact]
    public async Task We_warn_of_just_the_urls_that_a_browser_does_not_get()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only on Linux does the wrong letter case give 404.");
        var table = new SpellingTable(["", "../", "/", "~/"], Names);
        using var app = MakeSite(table);

        var build = app.Dotnet("publish", "-o", "../site").Succeeds();
        using var site = new Site(app["../site"], "App.dll", "Production");
        using var browser = await Browser.Start();

        table.AssertAgrees(build, "static.html", await Ask("pages/static.html", ImagesThatLoaded));
        table.AssertAgrees(build, "rows.css", await Ask("pages/styled.html", BackgroundsThatLoad));
        table.AssertAgrees(build, "View.cshtml", await Ask("View", ImagesThatLoaded), row => row[0] is not ('/' or '~'));

        async Task<IEnumerable<bool>> Ask(string page, string question)
        {
            await browser.Open($"{site.Address}/{page}");
            return (await browser.Evaluate(question)).AsArray().Select(answer => (bool)answer);
        }
    }

    private static Project MakeSite(SpellingTable table)
    {
        const string Page = """<!DOCTYPE html><meta charset="utf-8">""";
        var app = new Project(items: null);
        app.Write("App.csproj", Project.Xml(Project.Reference + Items, sdk: "Microsoft.NET.Sdk.Web"));
        app.Write("../Lib/Lib.csproj", Project.Xml("", sdk: "Microsoft.NET.Sdk.Razor"));
        app.Write("Program.cs", Program);
        app.WriteEach(Files.Select(file => "wwwroot/" + file), Art.Png(2));
        app.WriteEach(["../Lib/wwwroot/shared.png", "../linked.png", "outside/top.png"], Art.Png(2));
        app.Write("wwwroot/pages/static.html", table.Markup(Page, (_, url) => $"""<img src="{url}">""", ""));
        app.Write("Pages/View.cshtml", table.Markup("@page", (_, url) => $"""<img src="{url}">""", ""));
        app.Write("wwwroot/pages/rows.css", table.Markup("", Rule, ""));
        var link = """<link rel="stylesheet" href="rows.css">""";
        app.Write("wwwroot/pages/styled.html", table.Markup(Page + link, (row, _) => $"""<p id="row{row}" hidden></p>""", ""));
        return app;

        static string Rule(int row, string url) => $$"""#row{{row}} { background: url("{{url.Replace(@"\", @"\\")}}") }""";
    }
}
