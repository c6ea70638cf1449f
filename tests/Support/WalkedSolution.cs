namespace ImageAssets.Tests.Support;

/// <summary>A build, a publish or a pack, with its switches.</summary>
internal sealed record WalkCommand(string Verb, string[] Switches);

/// <summary>What a command logged, and each image that it shipped, by its name there. There are none if it failed.</summary>
internal sealed record Shipment(string Log, string[] Diagnostics, Dictionary<string, byte[]> Images);

/// <summary>An app and its library, which ship images in every common way. Each setting follows a property.</summary>
internal sealed class WalkedSolution : IDisposable
{
    public const string IconSource = "icon/app.png";

    private const string Items = """
        <Content Include="newest/**" CopyToOutputDirectory="PreserveNewest" />
        <None Update="always/**" CopyToOutputDirectory="Always" Pack="true" />
        <EmbeddedResource Include="embedded/**" LogicalName="%(Filename)%(Extension)" />
        <ImageAsset Include="newest/**;always/**;embedded/**;wwwroot/**" Resize="$(Side)" Widths="$(Widths)" Repair="$(Repair)" />
        <ImageAsset Include="always/**;embedded/**;wwwroot/**" ShipSource="$(Ships)" />
        <ImageAssetExclude Include="newest;embedded" Condition="'$(Exclude)' == 'true'" />
        <IconSource Include="icon/*.png" Sizes="16;$(IconSize)" />
        """;

    private static readonly string[] PackedFolders = ["newest", "always"];

    // Both configurations share these folders.
    private static readonly Dictionary<string, string> Folders = new()
    {
        ["build"] = "../built",
        ["publish"] = "../published",
        ["pack"] = "../packed",
    };

    public WalkedSolution(string sdk, bool hasPackage)
    {
        var items = hasPackage ? Project.Reference + Items : Items;
        const string Library = """<ProjectReference Include="../Lib/Lib.csproj" />""";
        App.Write("App.csproj", Project.Xml(items + Library, "<OutputType>Exe</OutputType><IsPackable>true</IsPackable>", sdk));
        App.Write("../Lib/Lib.csproj", Project.Xml(items));
        App.Write("Program.cs", "return;");
        App.Dotnet("restore").Succeeds();
    }

    public static string[] ImageFolders { get; } =
        ["newest", "always", "embedded", "wwwroot", "../Lib/newest", "../Lib/embedded"];

    public Project App { get; } = new(items: null);

    /// <summary>All that is made from an image has its stem, which no other image has.</summary>
    public static string StemOf(string name) => Path.GetFileName(name).Split('.', '-')[0];

    public void Dispose() => App.Dispose();

    /// <summary>Deletes all of obj but what a restore has written, and the results that are kept by content.</summary>
    public void DeleteObj() => App.Delete("obj/Debug", "obj/Release", "../Lib/obj/Debug", "../Lib/obj/Release");

    public void Forget()
    {
        DeleteObj();
        App.Delete(["bin", "../Lib/bin", "obj/imageassets-results", "../Lib/obj/imageassets-results", .. Folders.Values]);
    }

    public Shipment Run(WalkCommand command)
    {
        var folder = App[Folders[command.Verb]];
        var ran = App.Dotnet([command.Verb, "--no-restore", "-o", folder, .. command.Switches]);
        if (ran.Status != 0)
        {
            // Which errors come before the end depends on the order of the projects.
            var kind = ran.Output.Contains("error IMG") ? "our error" : "another error";
            return new Shipment($"{ran.Output}{ran.Error}The exit status is {ran.Status}.", [kind], Images: null);
        }

        var files = command.Verb == "pack"
            ? Shipped.Package(Path.Combine(folder, "App.1.0.0.nupkg"))
            : App.Files(folder).ToDictionary(file => file, file => App.Read(Path.Combine(folder, file)));
        var images = files.Where(file => Path.GetExtension(file.Key) is ".png" or ".ico").ToDictionary();
        foreach (var (name, data) in files.Where(file => Path.GetExtension(file.Key) == ".dll"))
        {
            var assembly = App.Write("../read.dll", data);
            foreach (var resource in Shipped.Load(assembly).GetManifestResourceNames())
            {
                images[$"{name}/{resource}"] = Shipped.Resource(assembly, resource);
            }
        }

        return new Shipment(ran.Output, Project.Diagnostics(ran), images);
    }

    /// <summary>Without the package, the stems of the images that differ from their sources or have none.</summary>
    public HashSet<string> StaleImages(Shipment shipment)
    {
        var sources = ImageFolders.SelectMany(folder => App.Files(folder).Select(file => $"{folder}/{file}")).ToLookup(StemOf);
        var stale = shipment.Images?.Where(image => !sources[StemOf(image.Key)].Select(App.Read).Any(image.Value.SequenceEqual));
        return [.. stale?.Select(image => StemOf(image.Key)) ?? []];
    }

    /// <summary>The stems that a pack lacks, since NuGet does not pack again for a new file with an old time.</summary>
    public IEnumerable<string> UnpackedImages(Shipment package)
    {
        if (package.Images is null)
        {
            return [];
        }

        var sources = PackedFolders.SelectMany(folder => App.Files(folder)).Select(StemOf);
        return sources.Except(package.Images.Keys.Select(StemOf));
    }
}
