using SkiaSharp;

namespace ImageAssets.Svg.Fonts;

/// <summary>One face in a font file. It is opened again only when it is wanted.</summary>
internal sealed record FontFace(string Family, int Weight, int Width, bool IsSlanted, Lazy<SKTypeface?> Typeface);

/// <summary>Finds the fonts in the folders that fontconfig reads by default.</summary>
internal static class FontFiles
{
    private const int DeepestFolder = 8;
    private const int MostFacesInFile = 64;

    private static readonly EnumerationOptions Search = new()
    {
        RecurseSubdirectories = true,
        MaxRecursionDepth = DeepestFolder,
        AttributesToSkip = FileAttributes.None,
    };

    /// <summary>In the order of their paths, so that the same fonts give the same choice.</summary>
    public static List<FontFace> Find() =>
        [.. Folders().Distinct().Where(Directory.Exists).SelectMany(FilesIn).SelectMany(FacesIn)];

    private static IEnumerable<string> Folders()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var ownData = Environment.GetEnvironmentVariable("XDG_DATA_HOME") ?? Path.Combine(home, ".local/share");
        var sharedData = Environment.GetEnvironmentVariable("XDG_DATA_DIRS")?.Split(':') ?? [];
        string[] data = [ownData, .. sharedData, "/usr/local/share", "/usr/share"];
        var folders = data.Select(folder => Path.Combine(folder, "fonts"));
        return folders.Prepend(Path.Combine(home, ".fonts")).Where(Path.IsPathRooted);
    }

    private static IEnumerable<string> FilesIn(string folder) => Directory
        .EnumerateFiles(folder, "*", Search)
        .Where(path => Path.GetExtension(path).ToLowerInvariant() is ".ttf" or ".otf" or ".ttc" or ".otc")
        .Order(StringComparer.Ordinal);

    private static IEnumerable<FontFace> FacesIn(string path) =>
        Enumerable.Range(0, MostFacesInFile).Select(index => Read(path, index)).TakeWhile(face => face is not null)!;

    private static FontFace? Read(string path, int index)
    {
        using var face = SKTypeface.FromFile(path, index);
        if (face is null)
        {
            return null;
        }

        var isSlanted = face.FontSlant != SKFontStyleSlant.Upright;
        var typeface = new Lazy<SKTypeface?>(() => SKTypeface.FromFile(path, index));
        return new FontFace(face.FamilyName, face.FontWeight, face.FontWidth, isSlanted, typeface);
    }
}
