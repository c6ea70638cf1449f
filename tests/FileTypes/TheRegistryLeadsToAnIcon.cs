using ImageAssets.FileTypes;
using ImageAssets.FileTypes.Windows;

namespace ImageAssets.Tests.FileTypes;

/// <summary>Windows's rules, on a registry that is a dictionary, so on any system.</summary>
public sealed class TheRegistryLeadsToAnIcon : IDisposable
{
    private const string UserChoice =
        @"HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Explorer\FileExts\.abc\UserChoice";

    private readonly Scratch disk = new();
    private readonly Dictionary<string, string> registry = new(StringComparer.OrdinalIgnoreCase);

    [Theory]
    [InlineData(@"C:\a.ico", @"C:\a.ico", 0)]
    [InlineData(@"C:\a.dll, -102 ", @"C:\a.dll", -102)]
    [InlineData(@"C:\a.dll,", @"C:\a.dll", 0)]
    [InlineData("\"C:\\Me, Inc\\a.exe\",2", @"C:\Me, Inc\a.exe", 2)]
    [InlineData("\"C:\\a b\\a.exe,2\"", @"C:\a b\a.exe", 2)]
    [InlineData(@"C:\1,2\a.ico", @"C:\1,2\a.ico", 0)]
    [InlineData(@"@%Drive%\a.dll,-3", @"C:\a.dll", -3)]
    [InlineData(@"%Unset%\100%\%Drive%%Drive%", @"%Unset%\100%\C:C:", 0)]
    [InlineData("\"%1\",1", "%1", 1)]
    public void A_value_is_a_file_and_an_index(string value, string file, int index) =>
        Assert.Equal(new IconLocation(file, index), IconLocation.Parse(value, name => name == "Drive" ? "C:" : null));

    [Fact]
    public void Classes_are_asked_in_the_order_of_the_shell()
    {
        string[] classes =
            ["Chosen", "Abc.2", "Abc", ".abc", @"SystemFileAssociations\.abc", @"SystemFileAssociations\text"];
        registry[$"{UserChoice}|ProgId"] = "Chosen";
        Register(".abc", "Abc");
        Register(".abc", "text", "PerceivedType");
        Register(@"Abc\CurVer", "Abc.2");
        foreach (var name in classes)
        {
            Register($@"{name}\DefaultIcon", name);
        }

        Assert.Equal(classes, new Associations(Read).DefaultIcons(".abc"));
    }

    [Theory]
    [InlineData("a.dll", "red")]
    [InlineData("a.dll,1", "blue")]
    [InlineData("%SystemRoot%/System32/a.dll,-7", "red")]
    [InlineData("moved.dll,-102", "white")]
    [InlineData("on-path.ico,5", "white")]
    public void Each_kind_of_file_gives_its_icon(string value, string colour)
    {
        disk.Write("Windows/System32/a.dll", IconDll.Of((7, Art.Red), (102, Art.Blue)));
        disk.Write("Windows/System32/moved.dll", IconDll.Of());
        disk.Write("Windows/SystemResources/moved.dll.mun", IconDll.Of((102, Art.White)));
        disk.Write("bin/on-path.ico", Art.Flat(32, Art.White).As("ico"));
        Register(@".abc\DefaultIcon", value);
        var colours = new Dictionary<string, Rgba> { ["red"] = Art.Red, ["blue"] = Art.Blue, ["white"] = Art.White };

        Assert.All(["abc", ".ABC", @"C:\a.b\report.tar.abc"], name => Assert.Equal(colours[colour], ColourOf(name)));
    }

    [Theory]
    [InlineData("@{App_1.0_x64__8wekyb3d8bbwe?ms-resource://App/Files/a.png}", "packaged app")]
    [InlineData("gone.dll,0", "does not exist")]
    [InlineData("a.dll,1", "no such icon")]
    [InlineData("a.dll,-2147483648", "no such icon")]
    [InlineData("%1", "each file's own")]
    public void A_value_that_leads_nowhere_is_explained_or_gives_way_to_the_next(string value, string reason)
    {
        disk.Write("Windows/a.dll", IconDll.Of((7, Art.Red)));
        Register(".abc", "Abc");
        Register(@"Abc\DefaultIcon", value);
        Assert.Contains(reason, Assert.IsType<TypeIcon.Missing>(Find(".abc")).Reason);

        Register(@".abc\DefaultIcon", "a.dll");
        Assert.Equal(Art.Red, ColourOf(".abc"));
    }

    [Fact]
    public void A_program_has_its_own_icon()
    {
        Register(@".exe\DefaultIcon", "%1");

        Assert.Equal(Art.Blue, ColourOf(disk.Write("a.exe", IconDll.Of((1, Art.Blue)))));
    }

    [Fact]
    public void A_damaged_icon_is_an_error_that_names_its_file()
    {
        Register(@".abc\DefaultIcon", disk.Write("cut.ico", Art.Gradient().As("ico").Cut()));

        Assert.Contains("cut.ico", Assert.Throws<CorruptImageException>(() => Find(".abc")).Message);
    }

    public void Dispose() => disk.Dispose();

    private void Register(string key, string value, string name = "") => registry[$@"HKEY_CLASSES_ROOT\{key}|{name}"] = value;

    private string Read(string key, string name) => registry.GetValueOrDefault($"{key}|{name}");

    private string Variable(string name) => name switch
    {
        "SystemRoot" => disk["Windows"],
        "PATH" => $";{disk["bin"]}",
        _ => null,
    };

    private TypeIcon Find(string name) => new WindowsTypeIcons(Read, Variable, limits: null).Find(TypeName.Parse(name));

    private Rgba ColourOf(string name) => Find(name).Require().Entries[0].Decode()[8, 8];
}
