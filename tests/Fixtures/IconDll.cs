using ImageAssets.Executables;

namespace ImageAssets.Tests.Fixtures;

/// <summary>A Portable Executable with an icon of one colour under each resource number.</summary>
internal static class IconDll
{
    public static byte[] Of(params (uint Number, Rgba Colour)[] icons)
    {
        var resources = new List<Resource>();
        foreach (var (number, colour) in icons)
        {
            var id = new ResourceId(number);
            var entries = new IconBuilder().Add(Art.Flat(32, colour), 32).Build().ToIcoEntries();
            var directory = GroupDirectory.Encode(entries, [id]);
            resources.Add(new Resource(ResourceId.IconGroup, id, Resource.NeutralLanguage, CodePage: 0, directory));
            resources.Add(new Resource(ResourceId.Icon, id, Resource.NeutralLanguage, CodePage: 0, entries[0].Image.Data));
        }

        var anyDll = File.ReadAllBytes(Shell.ToolAssembly);
        return PeWriter.Write(anyDll, [.. PeResources.Read(anyDll), .. resources]);
    }
}
