using static ImageAssets.Benchmarks.Benchmark;

namespace ImageAssets.Benchmarks;

/// <summary>What the package adds to a build.</summary>
/// <param name="images">The folder of images to work on.</param>
/// <param name="work">An empty folder for copies and outputs.</param>
/// <param name="rounds">How many times each contender is timed.</param>
internal sealed class BuildRaces(string images, string work, int rounds)
{
    private const string ChangingImage = "Assets/changing.png";
    private const string Sdk = "Microsoft.NET.Sdk";

    private const string CopiesAssets = """
        <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
        <ItemGroup><Content Include="Assets/**" CopyToOutputDirectory="PreserveNewest" /></ItemGroup>
        """;

    public void MeasureBuilds()
    {
        var bareProject = PrepareProject("bare", version: null, copies: 1);
        var idleProject = PrepareProject("idle", OurVersion, copies: 1);
        var changedProject = PrepareProject("changed", OurVersion, copies: 1);
        var changingImage = Path.Combine(changedProject, ChangingImage);
        var pictures = new Queue<byte[]>([File.ReadAllBytes(SmallestPng()), File.ReadAllBytes(Logo)]);

        var bare = new Contender("Idle build without the package", "dotnet", "build", bareProject);
        var idle = new Contender("Idle build with the package", "dotnet", "build", idleProject);
        var changed = new Contender("The same, with one image changed", "dotnet", "build", changedProject)
        {
            BeforeEachRun = () =>
            {
                File.WriteAllBytes(changingImage, pictures.Peek());
                pictures.Enqueue(pictures.Dequeue());
            },
        };
        Contender.Race(2 * rounds, bare, idle, changed);

        var extraMilliseconds = 1000 * changed.SecondsMoreThan(idle);
        bare.PrintRow();
        idle.PrintRow($"{idle.RatioTo(bare):0.00}x without");
        changed.PrintRow($"{extraMilliseconds:0} ms more than idle");
    }

    public void MeasureLargeBuilds()
    {
        var bareProject = PrepareProject("large-bare", version: null, copies: 10);
        var idleProject = PrepareProject("large-idle", OurVersion, copies: 10);
        var bare = new Contender("Ten times the images, idle build without the package", "dotnet", "build", bareProject);
        var idle = new Contender("The same with the package", "dotnet", "build", idleProject);
        Contender.Race(rounds, bare, idle);

        bare.PrintRow();
        idle.PrintRow($"{idle.RatioTo(bare):0.00}x without");
    }

    /// <summary>Each run is of new files in a new folder, with no obj and no bin, so it also restores and compiles.</summary>
    public void MeasureCache()
    {
        var bare = FreshCheckout("A fresh checkout's build without the package", "fresh-bare", version: null);
        var cold = FreshCheckout("The same with the package and `Optimize`", "fresh-cold", OurVersion);
        var cache = $"-p:ImageAssetsCacheDirectory={Path.Combine(work, "cache")}";
        var warm = FreshCheckout("The same with `ImageAssetsCacheDirectory`", "fresh-warm", OurVersion, cache);
        Contender.Race(Math.Max(1, rounds / 4), bare, cold, warm);

        bare.PrintRow();
        cold.PrintRow();
        var ownShare = warm.SecondsMoreThan(bare) / cold.SecondsMoreThan(bare);
        warm.PrintRow($"{warm.RatioTo(cold):0.00}x without it; {ownShare:0.00}x of what we add");
    }

    /// <summary>The compilers' own work is left out of the cold build, since it varies by more than we add.</summary>
    public void MeasureReferences(MarkupProject kind)
    {
        var bare = new Contender($"{kind.Name}, idle build without the package", "dotnet", "build", Prepare("bare"));
        var idle = new Contender("The same with the package", "dotnet", "build", Prepare("idle"));
        var coldProject = Prepare("cold");
        var ourFolder = Directory.GetDirectories(coldProject, "imageassets", SearchOption.AllDirectories).Single();
        var cold = new Contender("The same with our cache deleted", "dotnet", "build", coldProject)
        {
            BeforeEachRun = () => Directory.Delete(ourFolder, recursive: true),
        };
        Contender.Race(2 * rounds, bare, idle, cold);

        bare.PrintRow();
        idle.PrintRow($"{idle.RatioTo(bare):0.00}x without");
        cold.PrintRow($"{1000 * cold.SecondsMoreThan(bare):0} ms more than without");

        string Prepare(string name) => PrepareMarkup(kind, name, name == "bare" ? null : OurVersion);
    }

    public void MeasureDanglingReferences()
    {
        var few = Check("600 dangling references, checked", folder => DanglingReferences.WriteSite(folder, 600, Image()));
        var many = Check("6,000 of them", folder => DanglingReferences.WriteSite(folder, 6000, Image()));
        var sheet = Check("A style sheet of 5 MB", folder => DanglingReferences.WriteLargeSheet(folder, Image()));
        Contender.Race(rounds, few, many, sheet);

        few.PrintRow();
        many.PrintRow($"{many.RatioTo(few):0.0}x the time of 600");
        sheet.PrintRow();

        byte[] Image() => File.ReadAllBytes(SmallestPng());

        Contender Check(string name, Action<string> write)
        {
            var folder = Path.Combine(work, Path.GetRandomFileName());
            write(folder);
            const string Settings = "<PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>";
            File.WriteAllText(Path.Combine(folder, "Program.cs"), "return;");
            BuildOnce(folder, ProjectFile(work, "Microsoft.NET.Sdk.Web", Settings, OurVersion), "-t:CheckImageAssets");
            return new Contender(name, "dotnet", "msbuild", folder, "-t:CheckImageAssets", "-v:q")
            {
                BeforeEachRun = () => Directory.Delete(Path.Combine(folder, "obj", "Debug"), recursive: true),
            };
        }
    }

    /// <summary>Holds idle builds against those with an earlier release, whose package must be beside ours.</summary>
    public void MeasureAgainstRelease(string release)
    {
        Race("images", version => PrepareProject($"release-{version}", version, copies: 1));
        foreach (var kind in new[] { MarkupProject.Wpf, MarkupProject.Razor })
        {
            Race(kind.Name, version => PrepareMarkup(kind, $"release-{version}", version));
        }

        void Race(string what, Func<string, string> prepare)
        {
            var ours = new Contender($"Idle build of {what}", "dotnet", "build", prepare(OurVersion));
            var earlier = new Contender($"Idle build of {what} with {release}", "dotnet", "build", prepare(release));
            Contender.Race(2 * rounds, ours, earlier);
            earlier.PrintRow($"{ours.RatioTo(earlier):0.00}x");
        }
    }

    private static string BuildOnce(string folder, string projectFile, string target = "-t:Build")
    {
        File.WriteAllText(Path.Combine(folder, "App.csproj"), projectFile);
        string[] command = ["dotnet", "build", folder, target, "--disable-build-servers"];
        var firstBuild = new Contender($"The first build of '{folder}'", command);
        firstBuild.Run(isCounted: false);
        return folder;
    }

    private string SmallestPng() =>
        Directory.GetFiles(images, "*.png", SearchOption.AllDirectories).MinBy(path => new FileInfo(path).Length) ?? Logo;

    private string PrepareMarkup(MarkupProject kind, string name, string? version)
    {
        var folder = Path.Combine(work, name + kind.Extension);
        kind.WriteFiles(folder, SmallestPng());
        return BuildOnce(folder, ProjectFile(work, kind.Sdk, kind.Settings, version));
    }

    private Contender FreshCheckout(string name, string folderName, string? version, params string[] switches)
    {
        var folder = Path.Combine(work, folderName);
        Directory.CreateDirectory(folder);
        return new Contender(name, ["dotnet", "build", folder, "-p:ImageAssetsOptimize=true", .. switches])
        {
            BeforeEachRun = () =>
            {
                Directory.Delete(folder, recursive: true);
                CopyImages(images, Path.Combine(folder, "Assets"), times: 1);
                File.WriteAllText(Path.Combine(folder, "App.csproj"), ProjectFile(work, Sdk, CopiesAssets, version));
            },
        };
    }

    /// <summary>Makes a project that ships the images, builds it once, and returns its folder.</summary>
    private string PrepareProject(string name, string? version, int copies)
    {
        var folder = Path.Combine(work, name);
        CopyImages(images, Path.Combine(folder, "Assets"), copies);
        File.Copy(Logo, Path.Combine(folder, ChangingImage));
        return BuildOnce(folder, ProjectFile(work, Sdk, CopiesAssets, version));
    }
}
