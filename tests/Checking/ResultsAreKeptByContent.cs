using ImageAssets.Caching;
using ImageAssets.Values;

namespace ImageAssets.Tests.Checking;

public sealed class ResultsAreKeptByContent : IDisposable
{
    private const string Entries = "cache/" + CacheFolder.Name;

    private readonly Scratch scratch = new();
    private int timesMade;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Work_is_done_once_for_each_input_and_setting_even_side_by_side()
    {
        Parallel.For(0, 8, _ => Assert.Equal([3, 2, 1], Recall([1, 2, 3], setting: 1)));
        Assert.Equal(1, timesMade);

        Recall([1, 2, 4], setting: 1);
        Recall([1, 2, 3], setting: 2);
        Assert.Equal(3, timesMade);
    }

    [Fact]
    public void An_entry_that_is_cut_changed_or_anothers_is_made_again()
    {
        Recall([9], setting: 1);
        var others = scratch.Read($"{Entries}/{EntryNames().Single()}");
        Directory.Delete(scratch["cache"], recursive: true);
        Recall([1, 2, 3], setting: 1);
        var entry = $"{Entries}/{EntryNames().Single()}";
        var whole = scratch.Read(entry);

        foreach (var damaged in new byte[][] { [], whole[..^1], [.. whole[..^1], 7], [.. whole, 0], others })
        {
            scratch.Write(entry, damaged);
            Assert.Equal([3, 2, 1], Recall([1, 2, 3], setting: 1));
            Assert.Equal(whole, scratch.Read(entry));
        }
    }

    [Fact]
    public void A_folder_that_cannot_be_written_fails_nothing()
    {
        scratch.Write("cache", "a file");

        Assert.Equal([2, 1], Recall([1, 2], setting: 1));
    }

    [Fact]
    public void The_entries_that_were_used_longest_ago_go_and_no_other_file_does()
    {
        var folder = new CacheFolder(scratch[Entries], mostBytes: 80_000);
        scratch.Write($"{Entries}/theirs.bin", new byte[100_000]);
        for (var age = 0; age < 10; age++)
        {
            var entry = scratch.Write($"{Entries}/{age:x64}", new byte[10_000]);
            File.SetLastWriteTimeUtc(entry, DateTime.UtcNow.AddDays(-age));
        }

        folder.NoteGrowth(10_000);

        Assert.Equal([.. Enumerable.Range(0, 7).Select(age => $"{age:x64}"), "theirs.bin"], EntryNames());
    }

    [Fact]
    public void A_run_from_the_cache_gives_the_same_files_and_words_as_one_without_it()
    {
        var hdr = Art.Png(64).WithChunks(RawPng.Chunk("cICP", [9, 16, 0, 1]));
        scratch.Write("art/hdr.png", hdr);
        scratch.Write("art/a.jpg", Art.Jpeg(64).WithScript());
        scratch.Write("art/b.png", LoosePng.Of(Art.Gradient(20, 20)));
        string[] command = ["check", "art", "--optimize", "--resize", "40", "--widths", "16", "--out"];

        var without = scratch.Run([.. command, "plain"]).Succeeds();
        scratch.Run([.. command, "first", "--cache-dir", "cache"]).Succeeds();
        var times = EntryTimes();
        var again = scratch.Run([.. command, "again", "--cache-dir", "cache"]).Succeeds();

        Assert.Contains(Codes.NotSrgb, without.Output);
        Assert.Equal(without.Output, again.Output);
        Assert.Equal(Contents("plain"), Contents("again"));
        Assert.NotEmpty(times);
        Assert.Equal(times, EntryTimes());
    }

    [Fact]
    public void Optimising_that_runs_out_of_time_is_not_kept_and_a_budget_says_why_it_is_missed()
    {
        var loose = LoosePng.Of(Art.Gradient());
        var options = new CheckOptions { Optimize = true, MaxBytes = loose.Length - 1, CacheDirectory = scratch["cache"] };
        var late = options with { Deadline = new Deadline(limitInSeconds: 0) };

        var result = ImageChecker.Check(loose, options: late).Is(CheckStatus.Failed, Codes.OverBudget);

        Assert.Contains("its time ran out", result.Findings[0].Message);
        Assert.Equal(Codes.NotOptimised, Assert.Single(result.Notes).Code);
        ImageChecker.Check(loose, options: options).Is(CheckStatus.Mended);
        Assert.Empty(ImageChecker.Check(loose, options: late).Is(CheckStatus.Mended).Notes);
    }

    private byte[] Recall(byte[] input, int setting)
    {
        var cache = new ResultCache(scratch["cache"], new Deadline(limitInSeconds: null), CancellationToken.None);
        return cache.Recall(input, $"reverse {setting}", Make).ToArray();

        ReadOnlyMemory<byte> Make()
        {
            Interlocked.Increment(ref timesMade);
            Thread.Sleep(50);
            return Enumerable.Reverse(input).ToArray();
        }
    }

    private string[] EntryNames() => [.. scratch.Files(Entries).Where(name => name != ".gitignore")];

    private List<DateTime> EntryTimes() =>
        [.. EntryNames().Select(name => File.GetLastWriteTimeUtc(scratch[$"{Entries}/{name}"]))];

    private List<byte[]> Contents(string folder) => [.. scratch.Files(folder).Select(file => scratch.Read($"{folder}/{file}"))];
}
