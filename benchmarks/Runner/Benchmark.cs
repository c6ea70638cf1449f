namespace ImageAssets.Benchmarks;

/// <summary>What the races share. Each prints its rows of one Markdown table.</summary>
internal static class Benchmark
{
    public const string Tool = "artifacts/peers/tool/tools/net8.0/any/ImageAssets.Tool.dll";
    public const string OurVersion = "0.3.0";

    public static string Logo { get; } = Path.GetFullPath("testprojects/art/logo.png");

    public static void PrintHeader()
    {
        Console.WriteLine("| Work | Time | Peak memory | Ours against it |");
        Console.WriteLine("| --- | --- | --- | --- |");
    }

    public static string ProjectFile(string work, string sdk, string settings, string? version)
    {
        var feed = Path.GetFullPath("artifacts/packages");
        var reference = version is null ? "" : $"""<PackageReference Include="ImageAssets.Build" Version="{version}" />""";
        return $"""
            <Project Sdk="{sdk}">
              {settings}
              <PropertyGroup>
                <RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{work}/packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>{reference}</ItemGroup>
            </Project>
            """;
    }

    /// <summary>A row that has no time.</summary>
    public static void PrintFigure(string name, string figure) => Console.WriteLine($"| {name} | | | {figure} |");

    public static string IconSource(string images) =>
        Directory.GetFiles(images, "playnite-avatar.png", SearchOption.AllDirectories).FirstOrDefault(Logo);

    public static void CopyImages(string images, string folder, int times)
    {
        for (var copy = 0; copy < times; copy++)
        {
            CopyFolder(images, Path.Combine(folder, $"{copy}"));
        }
    }

    private static void CopyFolder(string source, string target)
    {
        foreach (var path in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(target, Path.GetRelativePath(source, path));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.WriteAllBytes(copy, File.ReadAllBytes(path));
        }
    }
}
