using System.Globalization;
using System.Runtime.Versioning;

namespace ImageAssets.Tests.Build;

[SupportedOSPlatform("linux")]
public class FaultsGiveCodedErrors
{
    private const string Check = "-t:CheckImageAssets";
    private const string Items = Project.CopyAssets + """<Content Include="stuck.png" Condition="Exists('stuck.png')" />""";

    private static readonly string[] Usual = ["warning IMG3004 a.png"];

    public FaultsGiveCodedErrors() =>
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The faults are made with Linux's pipes, signals and limits.");

    [Fact]
    public void A_hang_costs_one_file_and_the_next_build_tries_it_again()
    {
        using var app = Prepared();
        MakeEndless(app);

        var build = app.Build(Check, "-p:ImageAssetsLimitSeconds=5").Exits(1);

        Assert.Equal(["error IMG9001 stuck.png", .. Usual], Project.Diagnostics(build));
        Assert.False(Directory.Exists($"/proc/{WorkerId(app)}"), "The worker that hung is still there.");
        app.Build(Check, "-p:ImageAssetsLimitSeconds=1").Exits(1).StartedAWorker();
    }

    [Fact]
    public void A_worker_that_is_killed_costs_the_file_that_it_was_on()
    {
        using var app = Prepared();
        MakeEndless(app);

        // Opening the pipe returns when the worker has opened its end.
        WriteHost(app, before: $"(exec 3>'{app["stuck.png"]}'; kill -9 $$) >/dev/null 2>&1 &");

        Assert.Equal(["error IMG9001 stuck.png", .. Usual], Project.Diagnostics(app.Build(Check).Exits(1)));
    }

    [Fact]
    public void A_file_that_exhausts_the_memory_is_tried_again_with_more()
    {
        using var app = Prepared(before: "export DOTNET_GCHeapHardLimit=4000000");
        app.Extend("""<IconSource Include="huge.png" Sizes="16" />""");
        app.Write("huge.png", RawPng.Grey(6000, 6000));

        Assert.Equal(["error IMG9001 huge.png", .. Usual], Project.Diagnostics(app.Build(Check).Exits(1)));
        Assert.Equal(Usual, Project.Diagnostics(app.Build(Check, "-p:ImageAssetsDotnetHost=").Succeeds()));
    }

    [Theory]
    [InlineData("-TERM")]
    [InlineData("-KILL")]
    public void A_build_that_is_stopped_leaves_no_process_and_the_next_is_right(string signal)
    {
        using var app = Prepared();
        MakeEndless(app);
        using var build = app.Shell.Start(Shell.Dotnet, "build", Check);
        using (File.Open(app["stuck.png"], FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
        {
            app.Shell.Run("sh", "-c", $"kill {signal} {build.Id}").Succeeds();
            Assert.DoesNotContain("Build succeeded", app.Shell.Finish(build).Output);
            var hasEnded = SpinWait.SpinUntil(() => HasEnded(WorkerId(app)), TimeSpan.FromMinutes(1));
            Assert.True(hasEnded, "The worker outlived its build.");
        }

        File.Delete(app["stuck.png"]);
        Assert.Equal(Usual, Project.Diagnostics(app.Build().Succeeds()));
        Assert.Equal(Art.Png(), app.Read(Project.Out + "Assets/a.png"));
    }

    [Fact]
    public void A_torn_or_foreign_cache_is_rebuilt()
    {
        using var app = Prepared();
        app.Build(Check).Succeeds();
        var cache = app.Text(Project.Obj + "cache");
        var torn = cache[..^60];
        var altered = cache.Replace("IMG3004", "IMG3005", StringComparison.Ordinal);
        var ofAnotherVersion = "ImageAssets 99" + cache[13..];

        foreach (var damaged in new[] { torn, altered, ofAnotherVersion, "\0\0\0", "" })
        {
            app.Write(Project.Obj + "cache", damaged);
            var build = app.Build(Check).Succeeds();
            build.StartedAWorker();
            Assert.Equal(Usual, Project.Diagnostics(build));
        }
    }

    [Fact]
    public void A_disk_that_fills_up_leaves_no_partial_output()
    {
        // A limit on a file's size stops a write half-way, as a full disk does, and needs no privilege.
        using var app = Prepared(before: "trap '' XFSZ; ulimit -f 64; export DOTNET_EnableWriteXorExecute=0");
        app.Write("Assets/big.png", Art.Noise(200, 200).As("png").WithScript());

        Assert.Equal(["error IMG1001 big.png", .. Usual], Project.Diagnostics(app.Build().Exits(1)));

        Assert.Equal(["Assets/a.png"], app.Files(Project.Obj + "mended"));
        app.Build("-p:ImageAssetsDotnetHost=").Succeeds();
        Assert.Equal(Art.Noise(200, 200).As("png"), app.Read(Project.Out + "Assets/big.png"));
    }

    [Fact]
    public void A_read_only_source_tree_is_left_as_it_is_and_its_outputs_are_writable()
    {
        using var app = Prepared();
        File.SetUnixFileMode(app["Assets/a.png"], UnixFileMode.UserRead);
        File.SetUnixFileMode(app["Assets"], UnixFileMode.UserRead | UnixFileMode.UserExecute);
        var fileTimes = app.Times("Assets/");
        var folderTime = Directory.GetLastWriteTimeUtc(app["Assets"]);

        Assert.Equal(Usual, Project.Diagnostics(app.Build().Succeeds()));

        Assert.Equal(fileTimes, app.Times("Assets/"));
        Assert.Equal(folderTime, Directory.GetLastWriteTimeUtc(app["Assets"]));
        var copysMode = File.GetUnixFileMode(app[Project.Obj + "mended/Assets/a.png"]);
        Assert.True(copysMode.HasFlag(UnixFileMode.UserWrite), $"The repaired copy's mode is {copysMode}.");
        File.SetUnixFileMode(app["Assets"], UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }

    [Fact]
    public void A_file_that_vanishes_or_changes_during_a_build_is_judged_again()
    {
        using var app = Prepared();
        app.Write("Assets/gone.png", Art.Png());
        app.Write("Assets/changing.png", Art.Png());
        WriteHost(app, before: $"cd '{app["Assets"]}'; rm gone.png; echo text > changing.png");

        var build = app.Build(Check).Exits(1);

        Assert.Equal(["error IMG1001 gone.png", "error IMG2001 changing.png", .. Usual], Project.Diagnostics(build));

        app.Write("Assets/changing.png", Art.Png());
        Assert.Equal(Usual, Project.Diagnostics(app.Build(Check, "-p:ImageAssetsDotnetHost=").Succeeds()));
    }

    [Fact]
    public void Two_builds_at_once_take_turns()
    {
        using var app = Prepared(before: "sleep 3");
        app.Dotnet("restore").Succeeds();

        using var first = app.Shell.Start(Shell.Dotnet, "build", "--no-restore", "-v:n", Check);
        using var second = app.Shell.Start(Shell.Dotnet, "build", "--no-restore", "-v:n", Check);
        Ran[] builds = [app.Shell.Finish(first).Succeeds(), app.Shell.Finish(second).Succeeds()];

        Assert.All(builds, build => Assert.Equal(Usual, Project.Diagnostics(build)));
        Assert.Single(builds, Project.StartedWorker);
    }

    [Fact]
    public void A_loop_of_links_and_a_host_that_is_missing_or_broken_are_coded_errors()
    {
        using var app = Prepared();
        app.Extend("""<Content Include="loop.png" />""");
        File.CreateSymbolicLink(app["loop.png"], "loop.png");

        Assert.Equal(["error IMG1001 loop.png", .. Usual], Project.Diagnostics(app.Build(Check).Exits(1)));
        foreach (var host in new[] { app["no-dotnet"], "false" })
        {
            var build = app.Build(Check, $"-p:ImageAssetsDotnetHost={host}").Exits(1);
            Assert.Contains("error IMG9001 App.csproj", Project.Diagnostics(build));
        }
    }

    /// <summary>A project whose worker is started by a script, which notes its process id and runs a line first.</summary>
    private static Project Prepared(string before = "")
    {
        var app = new Project(Items, "<ImageAssetsDotnetHost>$(MSBuildProjectDirectory)/host</ImageAssetsDotnetHost>");
        app.Write("Assets/a.png", Art.Png().WithScript());
        WriteHost(app, before);
        return app;
    }

    private static void WriteHost(Project app, string before)
    {
        var script = app.Write("host", $"""
            #!/bin/sh
            echo $$ > '{app["worker.pid"]}'
            {before}
            exec '{Shell.Dotnet}' "$@"

            """);
        File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }

    // Reading a pipe that nobody writes to never returns.
    private static void MakeEndless(Project app) => Shell.Tool("mkfifo", app["stuck.png"]).Succeeds();

    private static int WorkerId(Project app) => int.Parse(app.Text("worker.pid"), CultureInfo.InvariantCulture);

    // An orphan that nothing has reaped is still listed, with no command line.
    private static bool HasEnded(int id) => new Shell().Run("cat", $"/proc/{id}/cmdline").Bytes.Length == 0;
}
