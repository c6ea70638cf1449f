using System.Collections.Concurrent;

[assembly: AssemblyFixture(typeof(WarmMSBuild))]

namespace ImageAssets.Tests.Support;

/// <summary>
/// Keeps MSBuild's processes between builds, as Visual Studio does, since starting one takes longer than most builds here.
/// A server has one build at a time. Its salt keeps it apart from the others, and from those that loaded an older task.
/// </summary>
public sealed class WarmMSBuild : IDisposable
{
    private static readonly ConcurrentStack<string> IdleSalts = [];

    public void Dispose()
    {
        foreach (var salt in IdleSalts)
        {
            Salted(new Shell(), salt).Run(Shell.Dotnet, "build-server", "shutdown", "--msbuild");
        }
    }

    internal static Ran Run(Shell shell, string[] arguments)
    {
        var salt = IdleSalts.TryPop(out var idle) ? idle : Guid.NewGuid().ToString("N");
        try
        {
            return Salted(shell, salt).Run(Shell.Dotnet, arguments);
        }
        finally
        {
            IdleSalts.Push(salt);
        }
    }

    private static Shell Salted(Shell shell, string salt) => shell with
    {
        Variables = new(shell.Variables)
        {
            ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "1",
            ["MSBUILDDISABLENODEREUSE"] = "0",
            ["MSBUILDNODEHANDSHAKESALT"] = salt,

            // A node that misses the shutdown ends after this many idle milliseconds.
            ["MSBUILDNODECONNECTIONTIMEOUT"] = "120000",

            // Profiling for the JIT costs these short builds more than it gains.
            ["DOTNET_TieredPGO"] = "0",
        },
    };
}
