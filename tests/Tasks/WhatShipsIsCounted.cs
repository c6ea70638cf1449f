extern alias tasks;

using ImageAssets.Resx;
using Microsoft.Build.Framework;
using tasks::ImageAssets.Tasks;
using static System.FormattableString;
using static ImageAssets.Tests.Tasks.FakeBuild;

namespace ImageAssets.Tests.Tasks;

public sealed class WhatShipsIsCounted : IDisposable
{
    private const string Copied = "CopyToOutputDirectory=Always";

    private static readonly byte[] Heavy = Art.Png(16).WithChunks(RawPng.Chunk("tEXt", [.. "a\0"u8, .. new byte[4986]]));

    private readonly Scratch project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void The_line_holds_sources_against_what_ships_from_every_step_and_counts_extra_files_apart()
    {
        var sources = new Dictionary<string, byte[]>
        {
            ["a.png"] = Art.Png(200),
            ["b.png"] = Heavy,
            ["c.jpg"] = Art.Jpeg().WithScript(),
        };
        var items = sources.Select(source => Item(project.Write(source.Key, source.Value), Copied).Single());
        var build = new FakeBuild(project, "StripMetadata=true");

        build.Admit(new() { Content = [.. items], ImageAsset = Item("a.png", "Resize=100", "Widths=50") });

        var saved = sources.Sum(source => source.Value.Length - project.Read($"{Folder}mended/{source.Key}").Length);
        var extra = project.Read(Folder + "converted/png/a-50.png").Length;
        var line = Invariant($"Optimising saves {saved:N0} bytes in 3 images. With 1 extra file of {extra:N0} bytes, ");
        Assert.EndsWith(line + Invariant($"the total shrinks by {saved - extra:N0} bytes."), build.Engine.Messages[^1]);
        Assert.DoesNotContain(build.Engine.Messages, message => message.Contains("metadata is removed"));
    }

    [Fact]
    public void What_a_resx_holds_is_optimised_in_its_colour_type_and_its_metadata_is_pointed_at()
    {
        var loose = LoosePng.Of(Art.Stripes(64));
        project.Write("Form.resx", Containers.Resx(Containers.Held("Loose", loose), Containers.Serialised("Heavy", Heavy)));
        var build = new FakeBuild(project, "Optimize=true");

        build.Admit(new() { EmbeddedResource = Item("Form.resx") });

        var entries = ResxDocument.Parse(project.Read(Folder + "mended/Form.resx"), ImageLimits.Default).Entries;
        var held = entries.Select(entry => ResxImage.In(entry).Data.Value.ToArray()).ToList();
        Assert.Equal(Art.Stripes(64).Visible(), Peers.Magick(project.Write("held.png", held[0])));
        Assert.Equal(loose[..29], held[0][..29]);
        var saved = loose.Length + Heavy.Length - held.Sum(image => image.Length);
        var pointer = "ImageAssetsStripMetadata would remove at least 5,000 bytes of metadata (IMG8001).";
        Assert.EndsWith(Invariant($"Optimising saves {saved:N0} bytes in 1 image. {pointer}"), build.Engine.Messages[^1]);
    }

    [Fact]
    public void A_master_that_does_not_ship_meets_no_budget_and_leaves_every_list()
    {
        project.Write("a.png", Art.Png(300));
        var build = new FakeBuild(project, "MaxDimension=100", $"MaxTotalBytes={Art.Png(300).Length - 1}");
        var options = Item("a.png", "Widths=20", "ShipSource=false");

        var content = Item("a.png", Copied);
        var first = build.Admit(new() { Content = content, EmbeddedResource = Item("a.png"), ImageAsset = options });
        var later = new AdmitImages { At = "Output", CopiedAlways = Item("a.png"), ImageAsset = options };
        build.Admit(later);

        Assert.Equal(["unshipped", "a-20.png", "a-20.png"], first.Select(NameOf));
        Assert.Equal("CopiedAlways", Assert.Single(later.Changes).GetMetadata("ImageAssetsLeaves"));
        Assert.Empty(build.Engine.Diagnostics);
    }

    [Fact]
    public void A_source_ships_with_a_warning_where_nothing_stands_for_it_or_something_needs_it()
    {
        project.WriteEach(["narrow.png", "linked.png", "icon.png"], Art.Png());
        project.Write("Form.resx", Containers.Resx(Containers.Linked("Picture", "linked.png")));
        var build = new FakeBuild(project);
        var task = new AdmitImages
        {
            Content = [.. Item("narrow.png", Copied), .. Item("linked.png", Copied), .. Item("icon.png", Copied)],
            EmbeddedResource = Item("Form.resx"),
            IconSource = Item("icon.png", "Sizes=16"),
            ImageAsset = [.. Unshipped("narrow.png", 99), .. Unshipped("linked.png", 9), .. Unshipped("icon.png", 99)],
        };

        build.Admit(task);

        Assert.Equal(["warning IMG1005 narrow.png", "warning IMG1005 linked.png"], build.Engine.Diagnostics);
        Assert.Equal(["icon.png"], task.Changes.Where(item => item.GetMetadata("ImageAssetsLeaves") != "").Select(NameOf));

        static ITaskItem[] Unshipped(string file, int width) => Item(file, $"Widths={width}", "ShipSource=false");
    }

    [Fact]
    public void A_worker_that_dies_while_it_optimises_fails_nothing_and_the_next_build_tries_again()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The stand-in for dotnet is a shell script.");
        var loose = LoosePng.Of(Art.Gradient());
        project.Write("a.png", loose);
        var host = project.Write("host.sh", $"""
            #!/bin/sh
            if mkdir "{project["died"]}"; then read -r job; printf '{Protocol.WorkerMessage.Started}\t0\n'; exit 137; fi
            exec "{Shell.Dotnet}" "$@"
            """.ReplaceLineEndings("\n"));
        Shell.Tool("chmod", "+x", host).Succeeds();

        var builds = new List<(FakeEngine Engine, int Copies)> { Build(), Build("NoBuild=true"), Build() };

        Assert.All(builds, build => Assert.Empty(build.Engine.Diagnostics));
        Assert.Equal([(2, 0), (0, 0), (1, 1)], builds.Select(build => (build.Engine.WorkersStarted, build.Copies)));
        Assert.EndsWith("Optimising was given up on 1 file (IMG8004).", builds[0].Engine.Messages[^1]);

        (FakeEngine, int) Build(params string[] settings)
        {
            var build = new FakeBuild(project, ["Optimize=true", $"Host={host}", .. settings]);
            return (build.Engine, build.Admit(new() { Content = Item("a.png", Copied) }).Count);
        }
    }

    private static string NameOf(ITaskItem item) => Path.GetFileName(item.ItemSpec);
}
