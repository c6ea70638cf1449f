namespace ImageAssets.Tests.References;

public class AvaloniaIsTheJudgeOfItsAssets
{
    private const string Library = """<ProjectReference Include="../Lib/Lib.csproj" />""";

    private const string Items = """
        <PackageReference Include="Avalonia" Version="11.3.23" />
        <AvaloniaResource Include="Assets/resource.png;Assets/a b.png;Assets/größe.png;Assets/c#.png;Views/beside.png" />
        <AvaloniaResource Include="../outside.png" />
        <AvaloniaResource Include="../linked.png" Link="Assets\link.png" />
        <Content Include="Assets/copied.png" CopyToOutputDirectory="PreserveNewest" />
        <EmbeddedResource Include="Assets/embedded.png" />
        """;

    // This is what Avalonia's BitmapTypeConverter does, short of decoding.
    private const string Program = """
        var loader = new Avalonia.Platform.StandardAssetLoader();
        var page = new Uri($"avares://{args[0]}/Views/{args[0]}Rows.axaml");
        foreach (var row in File.ReadLines("rows.txt"))
        {
            var uri = new Uri(row, row.StartsWith('/') ? UriKind.Relative : UriKind.RelativeOrAbsolute);
            try { Console.WriteLine(loader.Open(uri, page).Length > 0); }
            catch (Exception) { Console.WriteLine(false); }
        }
        """;

    private static readonly string[] Files =
    [
        "Assets/resource.png", "Assets/a b.png", "Assets/größe.png", "Assets/c#.png", "Views/beside.png", "Assets/copied.png",
        "Assets/embedded.png", "Assets/none.png",
    ];

    [Fact]
    public void We_warn_of_just_the_spellings_that_it_cannot_open()
    {
        string[] names = [.. Files, "beside.png", "outside.png", "Assets/link.png", "Assets/missing.png"];
        var table = new SpellingTable(["", "../", "/", "avares://App/", "avares://lib/", "avares://Lib/"], names);

        var (build, answers) = Load(table);

        table.AssertAgrees(build, "AppRows.axaml", answers["App"]);
        table.AssertAgrees(build, "LibRows.axaml", answers["Lib"], row => row.Contains("//App/"));
    }

    private static (Ran Build, Dictionary<string, bool[]> Answers) Load(SpellingTable table)
    {
        using var app = new Project(Items + Library, "<OutputType>Exe</OutputType>");
        app.Write("../Lib/Lib.csproj", Project.Xml(Project.Reference + Items));
        app.Write("Program.cs", Program);
        app.Write("rows.txt", string.Join('\n', table.Rows));
        app.WriteEach([.. Files, .. Files.Select(file => "../Lib/" + file), "../outside.png", "../linked.png"], Art.Png(2));
        var page = table.Markup($"<Panel {Xaml.Avalonia}>", (_, spelling) => $"""<Image Source="{spelling}" />""", "</Panel>");
        app.Write("Views/AppRows.axaml", page);
        app.Write("../Lib/Views/LibRows.axaml", page);

        var build = app.Build().Succeeds();

        string[] assemblies = ["App", "Lib"];
        return (build, assemblies.ToDictionary(name => name, Run));

        bool[] Run(string name) =>
            [.. app.Shell.Run(Shell.Dotnet, Project.Out + "App.dll", name).Succeeds().Lines.Select(bool.Parse)];
    }
}
