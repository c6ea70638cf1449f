using System.Text.RegularExpressions;

namespace ImageAssets.Tests.Build;

public class TheAdoptionRecipeWorks
{
    private const string UnrelatedWarning = "warning NU1503";

    private static readonly string Page = File.ReadAllText(Checkout.File("docs/ci.md")).ReplaceLineEndings("\n");
    private static readonly string[] Projects =
    [
        "App/App.csproj", "Lib/Lib.vbproj", "Web/Web.csproj",
        "Setup/Setup.wixproj", "Bundle/Bundle.wixproj", "Native/Native.vcxproj",
    ];

    [Theory]
    [InlineData("All.sln", true)]
    [InlineData("All.slnx", false)]
    public void On_a_solution_with_test_data_foreign_projects_and_restore_warnings(string solution, bool hasCentralVersions)
    {
        using var repository = Repository(solution, hasCentralVersions);
        var gate = Command("dotnet", "CheckImageAssets");

        Assert.Contains("IMG1006", repository.Run("check", ".", "--warn-as-error").Exits(1).Output);
        repository.Write(".imageassetsignore", "/TestData/");
        repository.Write("Directory.Build.targets", Snippet("Directory.Build.targets"));
        repository.Write("Directory.Solution.targets", Snippet("Directory.Solution.targets"));
        repository.Dotnet(Command("dotnet", "BaselineImageAssets")).Succeeds();
        repository.Run("check", "Lib", "--warn-as-error").Succeeds();

        Assert.Contains(UnrelatedWarning, repository.Dotnet(gate).Succeeds().Output);
        Assert.False(repository.Has("Web/obj/project.assets.json"), "The gate restored a project that has packages.config.");
        Assert.DoesNotContain("ImageAssets", repository.Text("Bundle/obj/project.assets.json"));

        // The gate is live in each project, and writes its findings where a pipeline asks for them.
        File.Delete(repository[".imageassets-baseline"]);
        var pipeline = repository.Shell with { Variables = new() { ["IMAGEASSETSSARIF"] = repository["images.sarif"] } };
        var failed = pipeline.Run(Shell.Dotnet, gate).Exits(1);
        var findings = Project.Diagnostics(failed);
        Assert.DoesNotContain("MSB4181", failed.Output);
        Assert.Contains("error IMG1006 logo.png", findings);
        Assert.Contains("error IMG3004 tail.png", findings);
        Assert.Contains("Lib/Assets/tail.png", repository.Text("images.sarif"));

        var fix = repository.Dotnet("build", "--no-restore", "-t:FixImageAssets", "-warnaserror").Succeeds();
        Assert.Empty(Project.Diagnostics(fix));
        Assert.Equal(Resx(@"Resources\Logo.png", "Notes.txt"), repository.Text("App/Pictures.resx"));
        Assert.Equal(Art.Png(), repository.Read("App/Resources/Logo.png"));
        Assert.Equal(Art.Png(), repository.Read("Lib/Assets/tail.png"));
    }

    [Fact]
    public void Both_pipelines_run_the_gate_of_the_recipe()
    {
        var gate = $"dotnet {string.Join(' ', Command("dotnet", "CheckImageAssets"))}\n";

        Assert.Contains($"- run: {gate}", Page);
        Assert.Contains($"- script: {gate}", Page);
    }

    private static string[] Command(string program, string pattern) =>
        FindOnPage($"`{program} ([^`\n]*{pattern}[^`\n]*)`").Split(' ');

    private static string Snippet(string fileName) => FindOnPage($"(?s)`{fileName}`.*?```\\w+\n(.*?)```").Trim();

    private static string FindOnPage(string pattern)
    {
        var match = Regex.Match(Page, pattern);
        Assert.True(match.Success, $"docs/ci.md has nothing like {pattern}.");
        return match.Groups[1].Value;
    }

    private static string Resx(string image, string text) =>
        Containers.Resx(Containers.Linked("Logo", image), Containers.Linked("Notes", text));

    private static void AddFlaws(Project repository)
    {
        repository.Write("App/Pictures.resx", Resx(@"resources\logo.png", "notes.txt"));
        repository.Write("App/Resources/Logo.png", Art.Png().WithScript());
        repository.Write("Lib/Assets/tail.png", Art.Png().WithScript());
    }

    private static Project Repository(string solution, bool hasCentralVersions)
    {
        var repository = new Project(items: null, folder: "my repository");
        repository.Write(".git/HEAD", "");
        repository.Write("TestData/cut.png", Art.Png().Cut());
        repository.Write("App/Notes.txt", "");
        AddFlaws(repository);
        if (hasCentralVersions)
        {
            const string Central = "<ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally>";
            repository.Write("Directory.Packages.props", $"<Project><PropertyGroup>{Central}</PropertyGroup></Project>");
        }

        repository.Write("App/App.csproj",
            Project.Xml("""<Content Include="../TestData/**" CopyToOutputDirectory="Always" />"""));
        repository.Write("Lib/Lib.vbproj",
            Project.Xml(Project.CopyAssets, "<TargetFrameworks>net8.0;net10.0</TargetFrameworks>"));
        repository.Write("Bundle/Bundle.wixproj", Project.Xml(""));

        // These import what only Visual Studio has.
        repository.Write("Setup/Setup.wixproj",
            """<Project><Import Project="$(MSBuildExtensionsPath)/WiX/Wix.targets" /></Project>""");
        repository.Write("Native/Native.vcxproj", """<Project><Import Project="$(VCTargetsPath)/Cpp.targets" /></Project>""");
        repository.Write("Web/packages.config", "<packages />");
        repository.Write("Web/Web.csproj", """
            <Project>
              <Import Project="$(MSBuildExtensionsPath)/$(MSBuildToolsVersion)/Microsoft.Common.props" />
              <ItemGroup><Reference Include="Vendor.Sdk" /></ItemGroup>
              <Import Project="$(MSBuildToolsPath)/Microsoft.CSharp.targets" />
              <Import Project="$(MSBuildExtensionsPath)/WebApplications/Microsoft.WebApplication.targets" />
            </Project>
            """);
        repository.Write(solution, solution.EndsWith('x') ? Slnx() : Sln());
        return repository;
    }

    // In both formats App depends on Native, so MSBuild puts a .metaproj in its place.
    private static string Slnx() => $"""
        <Solution>
          <Project Path="{Projects[0]}"><BuildDependency Project="{Projects[^1]}" /></Project>
          {string.Concat(Projects[1..].Select(path => $"""<Project Path="{path}"><Build /></Project>"""))}
        </Solution>
        """;

    private static string Sln()
    {
        const string CSharpProject = "{FAE04EC0-301F-11D3-BF4B-00C04F79EFBC}";
        var ids = Projects.Select(_ => Guid.NewGuid().ToString("B")).ToArray();
        var dependency = $"ProjectSection(ProjectDependencies) = postProject\n{ids[^1]} = {ids[^1]}\nEndProjectSection\n";
        var projects = Projects.Select((path, i) =>
        {
            var sections = i == 0 ? dependency : "";
            return $"Project(\"{CSharpProject}\") = \"P{i}\", \"{path}\", \"{ids[i]}\"\n{sections}EndProject\n";
        });
        var configurations = ids.Select(id =>
            $"{id}.Debug|Any CPU.ActiveCfg = Debug|Any CPU\n{id}.Debug|Any CPU.Build.0 = Debug|Any CPU\n");
        return $"""
            Microsoft Visual Studio Solution File, Format Version 12.00
            {string.Concat(projects)}Global
            GlobalSection(SolutionConfigurationPlatforms) = preSolution
            Debug|Any CPU = Debug|Any CPU
            EndGlobalSection
            GlobalSection(ProjectConfigurationPlatforms) = postSolution
            {string.Concat(configurations)}EndGlobalSection
            EndGlobal
            """;
    }
}
