extern alias tasks;

using Microsoft.Build.Framework;
using tasks::ImageAssets.Tasks;
using static ImageAssets.Tests.Tasks.FakeBuild;

namespace ImageAssets.Tests.Tasks;

public sealed class AHookAdmitsItems : IDisposable
{
    private const string Copied = "CopyToOutputDirectory=PreserveNewest";

    private readonly Scratch project = new();

    public AHookAdmitsItems()
    {
        project.Write("sound.png", Art.Png());
        project.Write("art/flawed.png", Art.Png().WithScript());
        project.Write("cut.png", Art.Png().Cut());
    }

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_copy_takes_its_sources_place_and_says_what_it_is()
    {
        var build = new FakeBuild(project);

        var copy = Assert.Single(build.Admit(new() { Content = [.. Item("sound.png"), .. Item("art/flawed.png", Copied)] }));

        Assert.Equal(["warning IMG3004 flawed.png"], build.Engine.Diagnostics);
        Assert.Equal(Art.Png(), File.ReadAllBytes(copy.ItemSpec));
        Assert.Equal("copy", copy.GetMetadata("ImageAssetsRole"));
        Assert.Equal(project["art/flawed.png"], copy.GetMetadata("ImageAssetsSource"));
        Assert.Equal(Path.Combine("art", "flawed.png"), copy.GetMetadata("Link"));
        Assert.Equal("PreserveNewest", copy.GetMetadata("CopyToOutputDirectory"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_file_has_one_copy_and_one_warning_however_many_hooks_see_it(bool sharesObjects)
    {
        var build = new FakeBuild(project) { Engine = new FakeEngine(sharesObjects) };

        var first = build.Admit(new() { Content = Item("art/flawed.png", Copied) });
        var compiled = build.Admit(new() { At = "Compile", CompiledResources = Item("art/flawed.png") });
        var packed = build.Admit(new() { At = "Pack", Publishes = true, Packed = [.. first, .. Item("art/flawed.png")] });

        Assert.Equal([first[0].ItemSpec, first[0].ItemSpec], compiled.Concat(packed).Select(item => item.ItemSpec));
        Assert.Equal(["warning IMG3004 flawed.png"], build.Engine.Diagnostics);
        Assert.Equal(1, build.Engine.WorkersStarted);
        Assert.Equal(["cache", "lock", "mended/art/flawed.png"], project.Files(Folder));
    }

    [Theory]
    [InlineData("./art/flawed.png")]
    [InlineData("art//flawed.png")]
    [InlineData("art/../art/flawed.png")]
    [InlineData("art\\.\\flawed.png")]
    public void Two_spellings_of_a_path_are_one_file(string spelling)
    {
        var build = new FakeBuild(project);

        var copies = build.Admit(new() { Content = [.. Item("art/flawed.png", Copied), .. Item(spelling, Copied)] });

        Assert.Equal(["warning IMG3004 flawed.png"], build.Engine.Diagnostics);
        Assert.Equal([project["art/flawed.png"]], copies.Select(copy => copy.GetMetadata("ImageAssetsSource")).Distinct());
    }

    [Fact]
    public void A_copy_follows_a_source_that_a_target_rewrites()
    {
        var build = new FakeBuild(project);
        var copies = build.Admit(new() { Content = Item("art/flawed.png", Copied) });
        project.Write("art/flawed.png", Art.Png(20));

        build.Admit(new() { At = "Output", Copied = [.. copies] });

        Assert.Equal(Art.Png(20), File.ReadAllBytes(copies[0].ItemSpec));
    }

    [Fact]
    public void The_order_in_which_MSBuild_sets_the_lists_changes_nothing()
    {
        var one = new FakeBuild(project);
        var other = new FakeBuild(project);

        one.Admit(new() { Content = Item("cut.png"), Resource = Item("art/flawed.png") });
        other.Admit(new() { Resource = Item("art/flawed.png"), Content = Item("cut.png") });

        Assert.Equal(["error IMG3001 cut.png", "warning IMG3004 flawed.png"], one.Engine.Diagnostics);
        Assert.Equal(one.Engine.Diagnostics, other.Engine.Diagnostics);
    }

    [Fact]
    public void A_missing_file_waits_for_the_hook_that_needs_it()
    {
        var build = new FakeBuild(project);

        build.Admit(new() { Content = Item("missing.png", Copied) });
        build.Admit(new() { At = "OutputList", ContentToCopy = Item("missing.png", Copied) });
        Assert.Empty(build.Engine.Diagnostics);

        build.Admit(new() { At = "Output", NeedsFiles = true, CopiedIfNewer = Item("missing.png") });
        Assert.Equal(["error IMG1001 missing.png"], build.Engine.Diagnostics);
    }

    [Fact]
    public void Only_what_ships_and_is_this_projects_is_judged()
    {
        var build = new FakeBuild(project);

        build.Admit(new() { None = Item("cut.png") });
        build.Admit(new() { At = "Output", CopiedIfNewer = Item("cut.png"), Referenced = Item("cut.png") });
        build.Admit(new() { At = "Offer", Copied = Item("cut.png", "MSBuildSourceProjectFile=../Lib/Lib.csproj") });

        Assert.Empty(build.Engine.Diagnostics);
        Assert.False(project.Has(Folder), "A project with nothing to check got a folder.");
    }

    [Fact]
    public void A_file_is_not_ours_for_its_path_or_for_metadata_that_it_has_inherited()
    {
        project.Write("imageassets/icons/x/cut.png", Art.Png().Cut());
        var build = new FakeBuild(project);

        build.Admit(new() { At = "Pack", Packed = Item("imageassets/icons/x/cut.png") });
        build.Admit(new() { At = "Pack", Packed = Item("cut.png", "ImageAssetsRole=icon", "ImageAssetsSource=sound.png") });

        Assert.Equal(["error IMG3001 cut.png", "error IMG3001 cut.png"], build.Engine.Diagnostics);
    }

    [Fact]
    public void A_file_that_is_listed_twice_is_converted_without_a_conflict()
    {
        var build = new FakeBuild(project);
        ITaskItem[] twice = [.. Item("sound.png", Copied), .. Item("sound.png", Copied)];

        var added = build.Admit(new() { Content = twice, ImageAsset = Item("sound.png", "Widths=16") });

        Assert.Empty(build.Engine.Diagnostics);
        Assert.Equal(["sound-16.png converted"], added.Select(NameAndRole).Distinct());
    }

    [Theory]
    [InlineData("icon", "elsewhere.png", true)]
    [InlineData("copy", "sound.png", true)]
    [InlineData("copy", "elsewhere.png", false)]
    [InlineData("", "", false)]
    public void A_clash_is_settled_only_if_it_is_of_our_making(string role, string source, bool isSettled)
    {
        const string Published = "CopyToPublishDirectory=Always";
        var own = Item(project["sound.png"], "RelativePath=a.png", Published);
        string[] origin = [$"ImageAssetsRole={role}", $"ImageAssetsSource={project[source]}"];
        var theirs = Item(project.Write("../Lib/a.png", Art.Png(20)), ["RelativePath=a.png", Published, .. origin]);
        var task = new AdmitImages { At = "Bundle", Bundled = [.. theirs, .. own], Referenced = theirs, Own = own };

        new FakeBuild(project).Admit(task);

        Assert.Equal(isSettled, task.Changes.Any(item => item.ItemSpec == theirs[0].ItemSpec));
        Assert.DoesNotContain(task.Changes, item => item.ItemSpec == own[0].ItemSpec);
    }

    [Fact]
    public void Of_two_equal_items_for_one_copy_one_is_left()
    {
        var build = new FakeBuild(project);
        var copy = build.Admit(new() { Content = Item("art/flawed.png", "RelativePath=a.png") })[0];
        ITaskItem[] twice = [copy, new Microsoft.Build.Utilities.TaskItem(copy)];

        var left = build.Admit(new() { At = "Bundle", Bundled = twice, Referenced = twice, Own = twice });

        Assert.Equal(copy.ItemSpec, Assert.Single(left).ItemSpec);
    }

    [Fact]
    public void Our_copy_at_a_path_that_a_library_also_claims_is_not_taken_for_stale()
    {
        var build = new FakeBuild(project);
        var own = build.Admit(new() { Content = Item("art/flawed.png", Copied, "TargetPath=a.png") });
        Directory.CreateDirectory(project["out"]);
        File.Copy(own[0].ItemSpec, project["out/a.png"]);
        var theirs = Item(project.Write("../Lib/a.png", Art.Png(20)), "TargetPath=a.png");
        File.SetLastWriteTimeUtc(theirs[0].ItemSpec, DateTime.UtcNow.AddDays(-1));

        ITaskItem[] both = [.. theirs, .. own];

        Assert.Empty(build.Admit(new() { At = "Output", Destination = "out", CopiedIfNewer = both, Referenced = theirs }));
    }

    [Fact]
    public void No_copy_is_written_over_its_source()
    {
        var build = new FakeBuild(project);
        var copies = build.Admit(new() { Content = Item("art/flawed.png", Copied, "TargetPath=art/flawed.png") });

        var copied = build.Admit(new() { At = "Output", Destination = ".", CopiedAlways = [.. copies] });

        Assert.Equal(project["art/flawed.png"], Assert.Single(copied).ItemSpec);
    }

    [Fact]
    public void A_report_keeps_a_hooks_findings_until_that_hook_runs_again()
    {
        new FakeBuild(project, "Sarif=out.sarif").Admit(new() { At = "Pack", Packed = Item("cut.png") });
        var build = new FakeBuild(project, "Sarif=out.sarif");

        build.Admit(new() { Content = Item("art/flawed.png") });
        Assert.Contains("cut.png", project.Text("out.sarif"));

        build.Admit(new() { At = "Pack" });
        Assert.DoesNotContain("cut.png", project.Text("out.sarif"));
        Assert.Contains("flawed.png", project.Text("out.sarif"));
    }

    private static string NameAndRole(ITaskItem item) => $"{item.GetMetadata("Link")} {item.GetMetadata("ImageAssetsRole")}";
}
