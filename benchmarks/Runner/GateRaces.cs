namespace ImageAssets.Benchmarks;

/// <summary>What a pull request's gate costs in a large repository.</summary>
/// <param name="images">The folder of images to work on.</param>
/// <param name="work">An empty folder for copies and outputs.</param>
/// <param name="rounds">How many times each contender is timed.</param>
internal sealed class GateRaces(string images, string work, int rounds)
{
    private const int ImagesInProject = 25;

    private readonly string[] sources = [.. Directory.GetFiles(images, "*", SearchOption.AllDirectories).Order()];

    public void MeasureDiff()
    {
        var repository = Path.Combine(work, "repository");
        var pngs = Copy(repository, first: 0, count: 10_000).FindAll(path => Path.GetExtension(path) == ".png");
        Git("init", "-q");
        Git("add", "-A");
        Git("-c", "user.name=benchmark", "-c", "user.email=benchmark", "-c", "gc.auto=0", "commit", "-q", "-m", "images");

        // Eight are replaced, one is renamed and one is removed.
        var ten = pngs.Chunk(pngs.Count / 10).Take(10).ToList();
        ten[..8].ForEach(neighbours => File.Copy(neighbours[^1], neighbours[0], overwrite: true));
        File.Move(ten[8][0], Path.Combine(repository, "renamed.png"));
        File.Delete(ten[9][0]);

        var thousand = Path.Combine(work, "thousand");
        Copy(thousand, first: 0, count: 1000);
        string[] command = ["dotnet", Benchmark.Tool, "diff", "HEAD", repository];
        var diff = new Contender("`imageassets diff`, ten of 10,000 images changed", command);
        var check = new Contender("`imageassets check` of 1,000", "dotnet", Benchmark.Tool, "check", thousand);
        Contender.Race(rounds, diff, check);
        diff.PrintRow();
        check.PrintRow($"{diff.RatioTo(check):0.00}x");

        void Git(params string[] arguments) =>
            new Contender("git", ["git", "-C", repository, .. arguments]).Run(isCounted: false);
    }

    public void MeasureSharedReports()
    {
        foreach (var projects in new[] { 40, 120 })
        {
            var folder = Path.Combine(work, $"solution{projects}");
            var solution = WriteSolution(folder, projects);
            var reports = Path.Combine(folder, "reports");
            string[] check = ["dotnet", "msbuild", solution, "-m", "-nr:false", "-v:q", "-t:CheckImageAssets"];
            string[] both = [$"-p:ImageAssetsSarif={reports}/all.sarif", $"-p:ImageAssetsReport={reports}/all.html"];
            var plain = new Contender($"`CheckImageAssets` of {projects} projects", check) { BeforeEachRun = Forget };
            var reporting = new Contender("The same with one SARIF file and one report", [.. check, .. both])
            {
                BeforeEachRun = Forget,
            };
            Contender.Race(Math.Max(1, rounds / 4), plain, reporting);
            plain.PrintRow();
            reporting.PrintRow($"{reporting.RatioTo(plain):0.00}x without");

            // As in a fresh checkout.
            void Forget()
            {
                string[] kept = [.. Directory.GetDirectories(folder, "imageassets", SearchOption.AllDirectories), reports];
                Array.ForEach(Array.FindAll(kept, Directory.Exists), each => Directory.Delete(each, recursive: true));
            }
        }
    }

    private string WriteSolution(string folder, int projects)
    {
        const string Settings = """
            <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
            <ItemGroup><Content Include="Assets/**" CopyToOutputDirectory="PreserveNewest" /></ItemGroup>
            """;
        var entries = "";
        for (var index = 0; index < projects; index++)
        {
            var project = Path.Combine(folder, $"P{index}", $"P{index}.csproj");
            Copy(Path.Combine(folder, $"P{index}", "Assets"), first: index * ImagesInProject, ImagesInProject);
            File.WriteAllText(project, Benchmark.ProjectFile(work, "Microsoft.NET.Sdk", Settings, Benchmark.OurVersion));
            entries += $"""<Project Path="P{index}/P{index}.csproj" />""";
        }

        var solution = Path.Combine(folder, "All.slnx");
        File.WriteAllText(solution, $"<Solution>{entries}</Solution>");
        new Contender("The restore", "dotnet", "restore", solution, "--disable-build-servers").Run(isCounted: false);
        return solution;
    }

    /// <summary>Takes the images in turn, and starts again when there are no more.</summary>
    private List<string> Copy(string folder, int first, int count)
    {
        var copies = new List<string>();
        for (var index = first; index < first + count; index++)
        {
            var source = sources[index % sources.Length];
            var copy = Path.Combine(folder, $"{index / sources.Length}", Path.GetRelativePath(images, source));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(source, copy);
            copies.Add(copy);
        }

        return copies;
    }
}
