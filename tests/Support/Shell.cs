using System.Diagnostics;
using System.Text;

namespace ImageAssets.Tests.Support;

internal sealed record Ran(int Status, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes);

    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public Ran Succeeds() => Exits(0);

    public void StartedAWorker() => Assert.True(Project.StartedWorker(this), $"The build started no worker.\n{Output}");

    public void StartedNoWorker() => Assert.False(Project.StartedWorker(this), $"The build started a worker.\n{Output}");

    public Ran Exits(int status)
    {
        Assert.True(Status == status, $"The exit status is {Status}, not {status}.\n{Output}\n{Error}");
        return this;
    }
}

internal sealed record Shell(string Folder = null)
{
    // Elsewhere these have other options, or cannot run the hosts that the tests build.
    private static readonly string[] LinuxOnly = ["script", "mono", "wine"];

    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static string ToolAssembly { get; } = Path.Combine(AppContext.BaseDirectory, "ImageAssets.Tool.dll");

    public Dictionary<string, string> Variables { get; init; } = [];

    public byte[] Input { get; init; } = [];

    /// <summary>A program that takes longer has hung. It is ended, and its test fails.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromMinutes(8);

    /// <summary>The path of a program that is not ours. The test is skipped where it is not installed.</summary>
    /// <remarks>Assert.All turns a skip into a failure, so call this before one that runs the program.</remarks>
    public static string Require(string program)
    {
        Assert.SkipWhen(LinuxOnly.Contains(program) && !OperatingSystem.IsLinux(), $"The test needs Linux's {program}.");
        Assert.SkipWhen(program == "mkfifo" && OperatingSystem.IsWindows(), "Only Git's programs see the pipes of its mkfifo.");
        var path = Find(program);
        Assert.SkipWhen(path is null, $"{program} is not installed.");
        return path;
    }

    public static Ran Tool(string program, params string[] arguments) => new Shell().Run(Require(program), arguments);

    public Ran ImageAssets(params string[] arguments) => Run(Dotnet, [ToolAssembly, .. arguments]);

    public Ran Run(string program, params string[] arguments)
    {
        using var process = Start(program, arguments);
        return Finish(process);
    }

    public Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true
        };

        // The build that runs the tests, and the one in this process, leave these behind.
        var leftBehind = start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase));
        foreach (var name in leftBehind.ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";

        // Profiling for the JIT costs these short processes more than it gains.
        start.Environment["DOTNET_TieredPGO"] = "0";
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    public Ran Finish(Process process)
    {
        using var output = new MemoryStream();
        string error = null;
        var outputReader = new Thread(() => process.StandardOutput.BaseStream.CopyTo(output));
        var errorReader = new Thread(() => error = process.StandardError.ReadToEnd());
        outputReader.Start();
        errorReader.Start();
        process.StandardInput.BaseStream.Write(Input);
        process.StandardInput.Close();
        var hasEnded = process.WaitForExit(TimeLimit);
        if (!hasEnded)
        {
            process.Kill(entireProcessTree: true);
        }

        outputReader.Join();
        errorReader.Join();
        var ran = new Ran(process.ExitCode, output.ToArray(), error);
        Assert.True(hasEnded, $"{process.StartInfo.FileName} had not ended after {TimeLimit}.\n{ran.Output}\n{ran.Error}");
        return ran;
    }

    private static string Find(string program)
    {
        var file = OperatingSystem.IsWindows() ? program + ".exe" : program;
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return folders.Where(folder => !BelongsToWindows(folder))
            .Select(folder => Path.Combine(folder, file))
            .FirstOrDefault(File.Exists);
    }

    // Windows's own convert.exe converts disks, and its python3.exe only opens the Store.
    private static bool BelongsToWindows(string folder)
    {
        if (!OperatingSystem.IsWindows())
        {
            return false;
        }

        var windows = Environment.GetFolderPath(Environment.SpecialFolder.Windows);
        return folder.StartsWith(windows, StringComparison.OrdinalIgnoreCase)
            || folder.Contains("WindowsApps", StringComparison.OrdinalIgnoreCase);
    }
}
