using Microsoft.Build.Framework;
using static ImageAssets.Tests.Tasks.FakeBuild;

namespace ImageAssets.Tests.Tasks;

public sealed class GatesHoldInABuild : IDisposable
{
    private const string Copied = "CopyToOutputDirectory=PreserveNewest";

    private readonly Scratch project = new();

    public GatesHoldInABuild()
    {
        project.Write("../.git/HEAD", "");
        project.Write("flawed.png", Art.Png().WithScript());
        project.Write("cut.png", Art.Png().Cut());
    }

    public void Dispose() => project.Dispose();

    [Fact]
    public void An_image_whose_error_is_accepted_still_gets_its_repair_and_its_conversions()
    {
        var options = Item("flawed.png", "MaxDimension=20", "ConvertTo=webp");
        Admit(new FakeBuild(project, "Accepts=true", "Mode=check"));
        var build = new FakeBuild(project, "WarnAsError=true");

        var joined = Admit(build);

        Assert.Empty(build.Engine.Diagnostics);
        Assert.Equal(["flawed.png", "flawed.webp"], joined.Select(item => Path.GetFileName(item.ItemSpec)).Order());
        Assert.Equal(Art.Png(), project.Read(Folder + "mended/flawed.png"));
        project.Run("check", ".", "--warn-as-error").Succeeds();

        List<ITaskItem> Admit(FakeBuild each) =>
            each.Admit(new() { Content = [.. Item("flawed.png", Copied), .. Item("cut.png")], ImageAsset = options });
    }

    [Fact]
    public void An_error_that_leaves_something_undone_is_not_accepted()
    {
        project.Write("art.png", Art.Png(256).Cut());
        project.Write("photo.jpg", Art.Photo(Art.Gradient(), hasGps: true).Cut());
        project.Run("check", ".", "--update-baseline").Succeeds();
        var build = new FakeBuild(project);
        ITaskItem[] images = [.. Item("cut.png", "Widths=20"), .. Item("photo.jpg", "StripMetadata=true")];

        build.Admit(new() { Content = images, ImageAsset = images, IconSource = Item("art.png") });

        Assert.Equal(["error IMG3001 cut.png", "error IMG3001 photo.jpg", "error IMG3001 art.png"], build.Engine.Diagnostics);
        Assert.Contains("The baseline cannot accept this", build.Engine.Errors[1]);
        project.Run("check", "photo.jpg", "--strip-metadata").Exits(1);
    }

    [Fact]
    public void A_merge_conflict_fails_even_a_project_with_no_finding()
    {
        project.Write("../.imageassets-baseline", "=======");
        var build = new FakeBuild(project);

        build.Admit(new());

        Assert.Equal(["error IMG1005 .imageassets-baseline"], build.Engine.Diagnostics);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_total_budget_counts_copies_conversions_icons_held_images_and_late_files(bool sharesObjects)
    {
        project.Write("art.png", Art.Png(256));
        project.Write("late.png", Art.Png(9));
        project.Write("Form.resx", Containers.Resx(Containers.Held("Held", Art.Png(7))));
        Build("1GB");
        string[] made = [.. project.Files(Folder, "*.webp"), .. project.Files(Folder, "*.ico"), "mended/flawed.png"];
        var total = made.Sum(file => project.Read(Folder + file).Length) + Art.Png(9).Length + Art.Png(7).Length;

        Assert.Empty(Build($"{total}").Errors);
        Assert.Matches("The largest are 'art.ico' .*'flawed.webp'", Assert.Single(Build($"{total - 1}").Errors));
        Assert.Contains("ImageAssetsMaxTotalBytes cannot be 'much'", Assert.Single(Build("much").Errors));

        FakeEngine Build(string budget)
        {
            var build = new FakeBuild(project, $"MaxTotalBytes={budget}") { Engine = new FakeEngine(sharesObjects) };
            build.Admit(new()
            {
                Content = Item("flawed.png", Copied),
                EmbeddedResource = Item("Form.resx"),
                ImageAsset = Item("flawed.png", "ConvertTo=webp"),
                IconSource = Item("art.png"),
            });
            build.Admit(new() { At = "Pack", Packed = Item("late.png") });
            return build.Engine;
        }
    }

    [Fact]
    public void The_command_has_the_same_budget()
    {
        project.Write("art/a.png", Art.Png(30).WithScript());
        project.Write("art/b.png", Art.Png(9));
        var total = Art.Png(30).Length + Art.Png(9).Length;

        project.Run("check", "art", "--max-total-bytes", $"{total}").Succeeds();
        var over = project.Run("check", "art", "--max-total-bytes", $"{total - 1}", "--update-baseline").Exits(1);

        Assert.Matches("error IMG4007: .* The largest are 'a.png' .*, 'b.png'", over.Output);
    }

    [Fact]
    public void A_shared_report_is_drawn_when_the_build_ends_and_a_failure_then_is_reported_by_the_next()
    {
        var first = BuildBoth();
        Assert.DoesNotContain("cut.png", project.Text("out.sarif"));
        first.EndBuild();
        Assert.Contains("cut.png", project.Text("out.sarif"));
        Assert.Contains("flawed.png", project.Text("out.sarif"));

        File.Delete(project["out.sarif"]);
        Directory.CreateDirectory(project["out.sarif"]);
        BuildBoth().EndBuild();
        Assert.Contains("error IMG1001 out.sarif", BuildBoth().Diagnostics);

        FakeEngine BuildBoth()
        {
            var engine = new FakeEngine();
            new FakeBuild(project, "Sarif=out.sarif") { Engine = engine }.Admit(new() { Content = Item("flawed.png") });
            string[] other = ["Sarif=out.sarif", $"ProjectFile={project["Lib.csproj"]}", "Folder=obj/lib"];
            new FakeBuild(project, other) { Engine = engine }.Admit(new() { Content = Item("cut.png") });
            return engine;
        }
    }
}
