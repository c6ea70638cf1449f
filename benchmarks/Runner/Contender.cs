using System.Diagnostics;
using System.Globalization;

namespace ImageAssets.Benchmarks;

/// <summary>A whole process, timed from its start to its exit.</summary>
internal sealed class Contender(string name, params string[] command)
{
    // With this format, GNU time ends standard error with a line that has the peak resident memory in kilobytes.
    private const string GnuTime = "/usr/bin/time";
    private const string PeakMemoryFormat = "%M";
    private const int KilobytesPerMegabyte = 1024;

    private readonly List<Measurement> runs = [];

    public string Name => name;

    public Action? BeforeEachRun { get; init; }

    public double Seconds => Median(runs.Select(run => run.Seconds));

    /// <summary>The peak resident memory of the largest process.</summary>
    public double Megabytes => Median(runs.Select(run => run.Megabytes));

    /// <summary>
    /// Runs all in turn in each round, so that a change in the machine's speed meets them alike. The first round only warms up.
    /// </summary>
    public static void Race(int rounds, params Contender[] contenders)
    {
        var order = contenders.ToList();
        for (var round = 0; round <= rounds; round++)
        {
            foreach (var contender in order)
            {
                contender.Run(isCounted: round > 0);
            }

            order.Reverse();
        }
    }

    /// <summary>Runs a program that is not timed, and returns what it prints.</summary>
    public static string Output(params string[] command) => RunToEnd(string.Join(' ', command), command).Output;

    public double RatioTo(Contender peer)
    {
        var ratios = runs.Zip(peer.runs, (own, other) => own.Seconds / other.Seconds);
        return Median(ratios);
    }

    public double SecondsMoreThan(Contender peer)
    {
        var differences = runs.Zip(peer.runs, (own, other) => own.Seconds - other.Seconds);
        return Median(differences);
    }

    public void PrintRow(string comparison = "") =>
        Console.WriteLine($"| {Name} | {Seconds:0.000} s | {Megabytes:0} MB | {comparison} |");

    public void Run(bool isCounted)
    {
        BeforeEachRun?.Invoke();
        var clock = Stopwatch.StartNew();
        var (_, error) = RunToEnd(name, [GnuTime, "-f", PeakMemoryFormat, .. command]);
        var seconds = clock.Elapsed.TotalSeconds;
        if (isCounted)
        {
            runs.Add(new Measurement(seconds, PeakMegabytes(error)));
        }
    }

    private static (string Output, string Error) RunToEnd(string name, string[] command)
    {
        var startInfo = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        using var process = Process.Start(startInfo)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{name} failed:\n{output.Result}\n{error.Result}");
        }

        return (output.Result, error.Result);
    }

    private static double PeakMegabytes(string standardError)
    {
        var lines = standardError.Trim().Split('\n');
        var kilobytes = double.Parse(lines[^1], CultureInfo.InvariantCulture);
        return kilobytes / KilobytesPerMegabyte;
    }

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    private sealed record Measurement(double Seconds, double Megabytes);
}
