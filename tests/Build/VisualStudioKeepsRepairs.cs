namespace ImageAssets.Tests.Build;

public class VisualStudioKeepsRepairs
{
    [Fact]
    public void Build_Acceleration_copies_repaired_images_and_fresh_icons_and_never_a_damaged_source()
    {
        using var library = new Project(Project.CopyAssets + """
            <None Update="always.png" CopyToOutputDirectory="Always" />
            <ImageAsset Include="Assets/a.png" ConvertTo="webp" />
            <ImageAsset Include="Assets/master.png" Widths="8" ShipSource="false" />
            <IconSource Include="app.png" Sizes="16" />
            """);
        library.Write("Directory.Build.targets", VisualStudio.Targets);
        library.WriteEach(["Assets/a.png", "Assets/master.png"], Art.Png());
        library.Write("Assets/notes.txt", "copied as before");
        library.Write("always.png", Art.Png().WithScript());
        library.Write("app.png", Art.Flat(16, Art.Red).As("png"));
        library.Build(VisualStudio.Inside).Succeeds();
        var ide = new VisualStudio(library, "App.csproj");
        var referencing = "../Host/" + Project.Out;
        ide.Accelerate(library[referencing]);

        library.Write("Assets/a.png", Art.Png(20).WithScript());
        library.Write("app.png", Art.Flat(16, Art.Blue).As("png"));
        Assert.False(ide.IsUpToDate(), "The project is up to date, though its images have changed.");
        library.Build(VisualStudio.Inside).Succeeds();
        Assert.True(ide.IsUpToDate(), "The project is out of date after a build.");

        Assert.All([Project.Out, referencing], folder =>
        {
            ide.Accelerate(library[folder]);
            Assert.Equal(Art.Png(20), library.Read(folder + "Assets/a.png"));
            Assert.Equal(Art.Png(), library.Read(folder + "always.png"));
            Assert.Equal(20, ImageChecker.CheckFile(library[folder + "Assets/a.webp"]).Width);
            Assert.Equal(Art.Blue, IconFile.Load(library[folder + "app.ico"]).Entries[0].Decode()[0, 0]);
            Assert.Equal(["master-8.png"], library.Files(folder + "Assets", "master*"));
            Assert.Equal("copied as before", library.Text(folder + "Assets/notes.txt"));
        });
        Assert.Contains(library[Project.Obj + "ide"], ide.Paths("AdditionalDesignTimeBuildInput"));
        File.Delete(library[Project.Out + "Assets/a.png"]);
        Assert.False(ide.IsUpToDate(), "The project is up to date, though an output is gone.");
    }

    [Fact]
    public void A_design_time_build_does_no_work_and_no_image_leaves_a_project_out_of_date_for_good()
    {
        using var app = new Project(Project.CopyAssets + """
            <None Update="never.png" CopyToOutputDirectory="Never" />
            <Content Include="stale.png" />
            <IconSource Include="app.png" Sizes="16" />
            """);
        string[] files = ["Assets/a.png", "Assets/ignored.png", "never.png", "app.png"];
        app.WriteEach(files, Art.Png().WithScript());
        app.Write(".imageassetsignore", "ignored.png");
        app.Write("Directory.Build.targets", VisualStudio.Targets);

        var ide = new VisualStudio(app, "App.csproj");

        Assert.False(app.Has(Project.Obj), "The design-time build wrote to our folder in obj.");
        Assert.Equal([app["Assets/a.png"], app["app.png"], app[".imageassetsignore"]], ide.Paths("UpToDateCheckInput"));
        app.Build().Succeeds();
        foreach (var file in new[] { "never.png", "Assets/a.png", ".imageassetsignore" })
        {
            File.SetLastWriteTimeUtc(app[file], DateTime.UtcNow);
            app.Build().Succeeds();
            Assert.True(ide.IsUpToDate(), $"The project is out of date after a build that followed a touch of {file}.");
        }
    }

    [Fact]
    public void ClickOnce_gets_the_generated_or_repaired_icon()
    {
        using var app = new Project("""<IconSource Include="logo.png" Sizes="16" ApplicationIcon="$(Generate)" />""",
            "<ApplicationIcon>old.ico</ApplicationIcon>");
        app.Write("logo.png", Art.Png());
        app.Write("old.ico", Art.Png());

        Assert.Equal(["icons logo.ico"], ClickOnceIcons(app, "-p:Generate=true"));
        Assert.Equal(["mended old.ico"], ClickOnceIcons(app, "-p:Generate=false"));
    }

    private static IEnumerable<string> ClickOnceIcons(Project app, string setting) =>
        app.Items("_DeploymentManifestIconFile", "-t:AssignTargetPaths", setting).Select(icon =>
        {
            var folder = Path.GetRelativePath(app[Project.Obj], (string)icon["FullPath"]).Split(Path.DirectorySeparatorChar)[0];
            return $"{folder} {icon["TargetPath"]}";
        });
}
