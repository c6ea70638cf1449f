using ImageAssets.Protocol;
using ImageAssets.Tool.References.Readers;

namespace ImageAssets.Tool.References.Loaders;

/// <summary>avares: and resm: URIs, as Avalonia's StandardAssetLoader resolves them.</summary>
internal sealed class AvaloniaLoader(ReferenceRequest request, Assemblies assemblies)
{
    private const string Scheme = "avares://";

    private readonly Dictionary<string, ImageSet?> sets = new(StringComparer.OrdinalIgnoreCase);

    private string Own => request.Own.AssemblyName;

    public Lookup? Resolve(ImageReference reference, MentioningFile file)
    {
        var text = reference.Text;
        if (UrlPath.After(Scheme, text) is { } rest)
        {
            var assembly = UrlPath.FirstSegment(UrlPath.Decode(rest));
            var name = UrlPath.Resolve("", UrlPath.Decode(rest)[assembly.Length..]);
            return InAssembly(assembly, name, other => $"{Scheme}{assembly}/{UrlPath.Encode(other)}");
        }

        if (UrlPath.After("resm:", text) is { } manifestName)
        {
            return InManifest(manifestName);
        }

        var url = UrlPath.Decode(text);
        if (UrlPath.HasScheme(text) || url.StartsWith("//", StringComparison.Ordinal) || file.Language != Language.AvaloniaXaml)
        {
            return null;
        }

        var folder = UrlPath.FolderOf(file.Name);
        Func<string, string> spell = url.StartsWith('/') ? name => "/" + UrlPath.Encode(name) : name => UrlPath.From(folder, name);
        return InAssembly(Own, UrlPath.Resolve(folder, url), spell);
    }

    private Lookup? InAssembly(string assembly, string name, Func<string, string> spell)
    {
        var set = SetOf(assembly);
        if (set is null && (!assemblies.IsStranger(assembly) || InOtherAssembly() is null))
        {
            return null;
        }

        return new Lookup(set ?? new ImageSet($"the app references no {assembly} to hold", isCaseSensitive: true), name, spell)
        {
            Shipping = file => ("Avalonia finds only AvaloniaResource items", file.Item("AvaloniaResource")),
            CaseRule = "Avalonia does not find it on any system",
            Unreadable = ("Avalonia", [".svg", ".icns", ".tif", ".tiff"]),
            Elsewhere = InOtherAssembly,
        };

        string? InOtherAssembly()
        {
            var holder = assemblies.OfProjects.FirstOrDefault(other => SetOf(other)?.Has(name) == true);
            return holder is null ? null : $"{Scheme}{holder}/{UrlPath.Encode(name)}";
        }
    }

    private Lookup? InManifest(string uri)
    {
        var parts = uri.Split("?assembly=");
        var query = parts.Length > 1 ? $"?assembly={parts[1]}" : "";
        if (assemblies.Find(parts.Length > 1 ? parts[1] : Own) is not { } listing)
        {
            return null;
        }

        var set = new ImageSet($"{listing.AssemblyName} has no manifest resource", isCaseSensitive: true);
        var name = UrlPath.Decode(parts[0]);
        foreach (var image in listing.Images.Where(image => image.Way == Way.Embedded))
        {
            // Until MSBuild has named a resource, only the end of its name is known.
            var fileName = UrlPath.FileOf(image.Link);
            var mayBeMeant = image.Name.Length == 0 && name.EndsWith(fileName, StringComparison.Ordinal);
            set.Add(mayBeMeant ? name : image.Name, image.Path);
        }

        return new Lookup(set, name, other => $"resm:{other}{query}") { CaseRule = "Avalonia does not find it on any system" };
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

    private static ImageSet List(ProjectListing listing)
    {
        var set = new ImageSet($"{listing.AssemblyName} has no resource", isCaseSensitive: true) { Owner = listing };
        foreach (var image in listing.Images.Where(image => image.Way == Way.AvaloniaResource))
        {
            set.Add(image.Name, image.Path);
        }

        return set;
    }
}
