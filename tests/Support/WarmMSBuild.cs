using System.Collections.Concurrent;

[assembly: AssemblyFixture(typeof(WarmMSBuild))]

namespace ImageAssets.Tests.Support;

/// <summary>
/// Keeps MSBuild's processes between builds, as Visual Studio does, since starting one takes longer than most builds here.
/// A server has one build at a time. Its salt keeps it apart from the others, and from those that loaded an older task.
/// </summary>
public sealed class WarmMSBuild : IDisposable
{
    private static readonly ConcurrentDictionary<string, ConcurrentStack<string>> IdleSalts = [];

    public void Dispose()
    {
        foreach (var (dotnet, salts) in IdleSalts)
        {
            foreach (var salt in salts)
            {
                Salted(new Shell(), dotnet, salt).Run(dotnet, "build-server", "shutdown", "--msbuild");
            }
        }
    }

    internal static Ran Run(Sdk sdk, Shell shell, string[] arguments)
    {
        var idleSalts = IdleSalts.GetOrAdd(sdk.Dotnet, _ => []);
        var salt = idleSalts.TryPop(out var idle) ? idle : Guid.NewGuid().ToString("N");
        try
        {
            var ran = Salted(shell, sdk.Dotnet, salt).Run(sdk.Dotnet, [.. arguments, .. sdk.Switches]);
            return HasLostItsResult(arguments[0], ran) ? ran with { Status = 0 } : ran;
        }
        finally
        {
            idleSalts.Push(salt);
        }
    }

    // Under load the server's client can miss a build's result, and exits with 1 and no error (dotnet/msbuild#14172).
    private static bool HasLostItsResult(string verb, Ran ran) =>
        verb is "build" or "msbuild" or "pack" or "publish"
        && ran is { Status: 1, Error: "" }
        && !ran.Output.Contains(" error ", StringComparison.Ordinal)
        && !ran.Output.Contains("Build FAILED", StringComparison.Ordinal);

    private static Shell Salted(Shell shell, string dotnet, string salt) => shell with
    {
        Variables = new(shell.Variables)
        {
            ["DOTNET_HOST_PATH"] = dotnet,
            ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "1",
            ["MSBUILDDISABLENODEREUSE"] = "0",
            ["MSBUILDNODEHANDSHAKESALT"] = salt,

            // A node that misses the shutdown ends after this many idle milliseconds.
            ["MSBUILDNODECONNECTIONTIMEOUT"] = "120000",
        },
    };
}
