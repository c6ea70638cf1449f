namespace ImageAssets.Tests.Windows;

[Collection(nameof(WindowsMachine))]
public sealed class ARegisteredTypeGivesItsIcon : IDisposable
{
    private const string Classes = @"HKCU\Software\Classes";

    // On Windows itself the registry is the user's, so the names are ones that nothing else has.
    private readonly string extension = $".{Guid.NewGuid():N}";
    private readonly string progId = $"ImageAssets.{Guid.NewGuid():N}";
    private readonly WindowsMachine windows;
    private readonly Scratch folder;

    public ARegisteredTypeGivesItsIcon(WindowsMachine windows)
    {
        WindowsMachine.Require();
        this.windows = windows;
        folder = new Scratch("Bär, Inc");
    }

    [Fact]
    public void The_command_follows_the_registry_to_a_resource_to_a_system_file_and_to_the_file_itself()
    {
        var dll = folder.Write("icons.dll", IconDll.Of((7, Art.Red), (102, Art.Blue)));
        var windowsPath = OperatingSystem.IsWindows() ? dll : $"Z:{dll.Replace('/', '\\')}";
        Assert.Contains("error IMG1005", Extract(extension, "none.png", status: 1));

        Register(extension, progId);
        Register($@"{progId}\DefaultIcon", $"\"{windowsPath}\",-102");
        Extract($"report{extension}", "resource.png");
        Assert.Equal(Art.Blue, RgbaImage.Load(folder["resource.png"])[8, 8]);

        Register($@"{progId}\DefaultIcon", @"%SystemRoot%\System32\shell32.dll,-4");
        Extract(extension, "system.ico");
        Assert.Contains(IconFile.Load(folder["system.ico"]).Entries, entry => entry.Width == 32);

        Register($@"{progId}\DefaultIcon", "%1");
        folder.Write($"own{extension}", Art.Flat(32, Art.White).As("ico"));
        Extract($"own{extension}", "own.png");
        Assert.Equal(Art.White, RgbaImage.Load(folder["own.png"])[8, 8]);
    }

    public void Dispose()
    {
        windows.Run(folder, "reg", "delete", $@"{Classes}\{extension}", "/f");
        windows.Run(folder, "reg", "delete", $@"{Classes}\{progId}", "/f");
        folder.Dispose();
    }

    private void Register(string key, string value) =>
        windows.Run(folder, "reg", "add", $@"{Classes}\{key}", "/ve", "/d", value, "/f").Succeeds();

    /// <summary>All that the command printed.</summary>
    private string Extract(string type, string output, int status = 0)
    {
        var ran = windows.Host(folder, "exec", Shell.ToolAssembly, "extract", "--for-type", type, "-o", output).Exits(status);
        return ran.Output + ran.Error;
    }
}
