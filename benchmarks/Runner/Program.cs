using System.Globalization;
using ImageAssets.Benchmarks;

var images = args[0];
var rounds = int.Parse(args[1], CultureInfo.InvariantCulture);
var work = Directory.CreateTempSubdirectory("imageassets-benchmark-").FullName;
var commands = new CommandRaces(images, work, rounds);
var sizes = new SizeRaces(images, work);
var builds = new BuildRaces(images, work, rounds);
var gates = new GateRaces(images, work, rounds);

Benchmark.PrintHeader();
var races = new Dictionary<string, Action>
{
    ["check"] = commands.MeasureChecking,
    ["icon"] = commands.MeasureIcons,
    ["optimize"] = sizes.MeasureOptimising,
    ["huge"] = sizes.MeasureOptimisingHugePng,
    ["resize"] = sizes.MeasureScaling,
    ["cache"] = builds.MeasureCache,
    ["build"] = builds.MeasureBuilds,
    ["large"] = builds.MeasureLargeBuilds,
    ["xaml"] = () => builds.MeasureReferences(MarkupProject.Wpf),
    ["razor"] = () => builds.MeasureReferences(MarkupProject.Razor),
    ["dangling"] = builds.MeasureDanglingReferences,
    ["diff"] = gates.MeasureDiff,
    ["solution"] = gates.MeasureSharedReports,
};
if (Environment.GetEnvironmentVariable("EARLIER_RELEASE") is { } release)
{
    races["release"] = () => builds.MeasureAgainstRelease(release);
}

foreach (var name in args.Length > 2 ? args[2..] : [.. races.Keys])
{
    races[name]();
}

Directory.Delete(work, recursive: true);
