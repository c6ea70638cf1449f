using System.Text.RegularExpressions;
using ImageAssets.Protocol;
using ImageAssets.Tool.References.Readers;

namespace ImageAssets.Tool.References.Loaders;

/// <summary>Pack URIs, as Application.GetResourceStream and GetContentStream resolve them.</summary>
internal sealed partial class WpfLoader(ReferenceRequest request, Assemblies assemblies)
{
    private const string Copy = " CopyToOutputDirectory=\"PreserveNewest\"";

    private readonly Dictionary<string, ImageSet?> sets = new(StringComparer.OrdinalIgnoreCase);

    private string Own => request.Own.AssemblyName;

    private bool IsApp => request.Is(Trait.App);

    private ImageSet OutputFolder => field ??= ListOutputFolder();

    public Lookup? Resolve(ImageReference reference, MentioningFile file)
    {
        var text = reference.Text;
        if (PackUri().Match(text) is { Success: true } pack)
        {
            var path = UrlPath.Resolve("", UrlPath.Decode(text[pack.Length..]));
            return pack.Groups["site"].Success ? AtSiteOfOrigin(path, pack.Value) : InPackage(path, name => pack.Value + name);
        }

        var url = UrlPath.Decode(text);
        var isAbsolute = UrlPath.HasScheme(text) || url.StartsWith("//", StringComparison.Ordinal);
        if (isAbsolute || file.Language != Language.WpfXaml)
        {
            // Loose XAML has the base that its loader gives it.
            return isAbsolute || !url.StartsWith('/') ? null : Unproved(InPackage(url[1..], name => name));
        }

        return url.StartsWith('/') ? InPackage(UrlPath.Resolve("", url), name => "/" + name) : BesideFile(url, file);
    }

    private static Lookup? Unproved(Lookup? lookup) => lookup is null ? null : lookup with { IsProvable = false };

    private static (string, string) ShipAsResource(StrayFile file) =>
        ("WPF finds only Resource items, and an app's Content that is copied", file.Item("Resource"));

    private Lookup? BesideFile(string url, MentioningFile file)
    {
        var folder = UrlPath.FolderOf(file.Name);
        var component = $"{Own};component/";
        var lookup = InPackage(UrlPath.Resolve(component + folder, url), SpellFromFolder);

        // The base of an app's first window does not name the assembly.
        var fromStartup = IsApp ? InPackage(UrlPath.Resolve(folder, url), SpellFromFolder) : null;
        return fromStartup?.Set.Has(fromStartup.Name) == true ? fromStartup : lookup;

        string SpellFromFolder(string path)
        {
            var name = UrlPath.After(component, path) ?? path;
            return Component().IsMatch(name) ? "/" + name : UrlPath.From(folder, Uri.UnescapeDataString(name));
        }
    }

    /// <summary>Takes the path of a pack URI, and the way to write another such path.</summary>
    private Lookup? InPackage(string path, Func<string, string> spellPath)
    {
        var component = Component().Match(path);
        var assembly = component.Success ? component.Groups["assembly"].Value : Own;
        var name = path[component.Length..];
        var lookup = new Lookup(SetOf(assembly) ?? Nothing(assembly), name, Spell)
        {
            Shipping = ShipAsResource,
            Unreadable = ("WPF", [".svg", ".icns"]),
            Elsewhere = InOtherAssembly,
        };
        if (SetOf(assembly) is null)
        {
            return assemblies.IsStranger(assembly) && InOtherAssembly() is not null ? lookup : null;
        }

        // With no assembly, the path is the entry assembly's, which a library does not know.
        return lookup with { IsProvable = component.Success || IsApp };

        string Spell(string other) => spellPath(component.Value + UrlPath.Encode(other));

        string? InOtherAssembly()
        {
            var holder = assemblies.OfProjects.FirstOrDefault(other => SetOf(other)?.Has(name) == true);
            return holder is null ? null : spellPath($"{holder};component/{UrlPath.Encode(name)}");
        }
    }

    private static ImageSet Nothing(string assembly) => new($"the app references no {assembly} to hold", isCaseSensitive: false);

    // A target of the user's may copy a file that no item names.
    private Lookup AtSiteOfOrigin(string name, string prefix) => new(OutputFolder, name, other => prefix + UrlPath.Encode(other))
    {
        IsProvable = IsApp && request.UnknownProjects.Count == 0 && !File.Exists(Path.Join(request.OutputFolder, name)),
        Shipping = file => ("the site of origin is the output folder", file.ContentItem(Copy)),
        Unreadable = ("WPF", [".svg", ".icns"]),
    };

    private ImageSet ListOutputFolder()
    {
        var set = new ImageSet("the output folder has no", isCaseSensitive: false) { Owner = request.Own };
        var images = request.Listings.SelectMany(listing => listing.Images);
        foreach (var image in images.Where(image => image.Way is Way.Copied or Way.CopiedContent))
        {
            set.Add(image.Name, image.Path);
        }

        return set;
    }

    private ImageSet? SetOf(string assembly)
    {
        if (!sets.TryGetValue(assembly, out var set))
        {
            set = assemblies.Find(assembly) is { } listing ? List(listing) : null;
            sets[assembly] = set;
        }

        return set;
    }

    private ImageSet List(ProjectListing listing)
    {
        var set = new ImageSet($"{listing.AssemblyName} has no resource", isCaseSensitive: false) { Owner = listing };
        var isEntry = IsApp && assemblies.IsOwn(listing.AssemblyName);
        foreach (var image in listing.Images.Where(image => image.Way == Way.WpfResource || (isEntry && image.Way == Way.CopiedContent)))
        {
            set.Add(UrlPath.Resolve("", Uri.UnescapeDataString(image.Name)), image.Path);
        }

        return set;
    }

    // WPF also takes the authority with two commas.
    [GeneratedRegex("^pack://(?:application|(?<site>siteoforigin)):,{2,3}/", RegexOptions.IgnoreCase)]
    private static partial Regex PackUri();

    // A version and a public key may follow the name.
    [GeneratedRegex("^(?<assembly>[^;/]+)(?:;[^;/]*){0,2};component/", RegexOptions.IgnoreCase)]
    private static partial Regex Component();
}
