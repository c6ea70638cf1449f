using System.Globalization;

namespace ImageAssets.Tests.Build;

/// <summary>
/// A seeded walk of ordinary edits. After each, the solution must ship what a clean build with no cache does. It is excused only
/// where its twin without the package, which has had the same edits, ships a stale file too.
/// </summary>
public class AnyEditShipsWhatACleanBuildWould
{
    private static readonly int Seed = Number("WALK_SEED") ?? 1;

    [Theory]
    [InlineData("Microsoft.NET.Sdk", 5)]
    [InlineData("Microsoft.NET.Sdk.Web", 2)]
    public void After_every_step(string sdk, int steps)
    {
        using var ours = new WalkedSolution(sdk, hasPackage: true);
        using var plain = new WalkedSolution(sdk, hasPackage: false);
        using var clean = new WalkedSolution(sdk, hasPackage: true);
        var walk = new RandomEdits(Seed, [ours, plain, clean]);
        var excused = 0;
        var compared = 0;
        for (var step = 0; step < (Number("WALK_STEPS") ?? steps); step++)
        {
            var command = walk.Next();
            clean.Forget();
            var wanted = clean.Run(command);
            var found = ours.Run(command);
            var failure = $", with seed {Seed}, after:\n{walk.Story}\n{found.Log}";
            if (wanted.Images is null)
            {
                Assert.True(found.Diagnostics is ["our error"], "A damaged image passes" + failure);
                continue;
            }

            var twin = plain.Run(command);
            if (found.Images is null)
            {
                Assert.True(found.Diagnostics is ["another error"] && twin.Images is null, "The command fails" + failure);
                continue;
            }

            var stale = plain.StaleImages(twin);
            stale.UnionWith(walk.UnseenBy(command));
            if (command.Verb == "pack")
            {
                stale.UnionWith(plain.UnpackedImages(twin));
            }

            var wrong = Differences(wanted, found, mayHaveLeftovers: command.Verb != "pack");
            var unexcused = wrong.FindAll(name => !stale.Contains(WalkedSolution.StemOf(name)));
            Assert.True(unexcused.Count == 0, $"These differ: {string.Join(", ", unexcused)}{failure}");
            Assert.True(wanted.Diagnostics.SequenceEqual(found.Diagnostics), "The warnings differ" + failure);
            excused += wrong.Count;
            compared += wanted.Images.Count;
        }

        TestContext.Current.TestOutputHelper.WriteLine($"{compared} images were compared, and {excused} excused.\n{walk.Story}");
        Assert.True(compared > excused, "The walk has compared nothing.");
    }

    // Plain MSBuild leaves a removed file in a folder, but not in an assembly or a package.
    private static List<string> Differences(Shipment wanted, Shipment found, bool mayHaveLeftovers)
    {
        var extra = found.Images.Keys.Except(wanted.Images.Keys).Where(name => !mayHaveLeftovers || name.Contains(".dll/"));
        var changed = wanted.Images.Where(image => !image.Value.SequenceEqual(found.Images.GetValueOrDefault(image.Key, [])));
        return [.. extra, .. changed.Select(image => image.Key)];
    }

    private static int? Number(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;
}
