using System.Collections.Concurrent;
using System.Text;
using ImageAssets.Catalog;
using ImageAssets.Files;

namespace ImageAssets;

/// <summary>
/// Finds PNG icons in a freedesktop icon theme, then in the themes that it inherits, then in <c>hicolor</c>, then outside
/// any theme.
/// </summary>
/// <param name="theme">The name of the theme's folder, such as <c>Adwaita</c>.</param>
/// <param name="searchFolders">The folders that hold themes; unless given, those of the XDG base directories.</param>
public sealed class ThemeIconProvider(string theme, IEnumerable<string>? searchFolders = null) : IIconProvider
{
    internal const string FallbackTheme = "hicolor";

    private readonly List<string> roots = [.. searchFolders ?? XdgFolders.OfThisUser().IconRoots()];
    private readonly ConcurrentDictionary<string, ThemeIndex?> indexes = new();

    /// <inheritdoc/>
    public RgbaImage? Find(string id, IconContext context, int size)
    {
        ArgumentNullException.ThrowIfNull(id);
        if (!SafeName.IsPlain(id))
        {
            return null;
        }

        var fileName = $"{id}.png";
        var inThemes = ThemesInOrder().SelectMany(name => FilesIn(name, IndexOf(name)!.FoldersBestFirst(size), fileName));
        var path = inThemes.FirstOrDefault() ?? FindInRoots(fileName);
        return path is null ? null : RgbaImage.Load(path);
    }

    /// <summary>All that the first theme with this icon has of it, as PNG or as SVG. Null if none has it.</summary>
    internal ThemeIcon? FindEverySize(string id)
    {
        if (!SafeName.IsPlain(id))
        {
            return null;
        }

        var pngName = $"{id}.png";
        var svgName = $"{id}.svg";
        foreach (var name in ThemesInOrder())
        {
            var index = IndexOf(name)!;
            var pngs = FilesIn(name, index.Folders.OrderBy(folder => folder.Scale), pngName).ToList();
            if (FilesIn(name, index.Folders, svgName).Any())
            {
                return new ThemeIcon(pngs, size => FilesIn(name, index.FoldersBestFirst(size), svgName).First());
            }

            if (pngs.Count > 0)
            {
                return new ThemeIcon(pngs, SvgForSize: null);
            }
        }

        if (FindInRoots(pngName) is { } png)
        {
            return new ThemeIcon([png], SvgForSize: null);
        }

        return FindInRoots(svgName) is { } svg ? new ThemeIcon([], _ => svg) : null;
    }

    internal bool IsInstalled() => IndexOf(theme) is not null;

    /// <summary>The installed themes to search. An index is read only when the search gets that far.</summary>
    private IEnumerable<string> ThemesInOrder()
    {
        var visited = new HashSet<string>();
        var waiting = new Stack<string>([FallbackTheme, theme]);
        while (waiting.TryPop(out var name))
        {
            // Themes may inherit in a circle.
            if (!visited.Add(name) || IndexOf(name) is not { } index)
            {
                continue;
            }

            yield return name;

            // The fallback comes last, wherever a theme lists it.
            foreach (var parent in index.Parents.Where(parent => parent != FallbackTheme).Reverse())
            {
                waiting.Push(parent);
            }
        }
    }

    private ThemeIndex? IndexOf(string name) => SafeName.IsPlain(name) ? indexes.GetOrAdd(name, ReadIndex) : null;

    private IEnumerable<string> FilesIn(string name, IEnumerable<ThemeFolder> folders, string fileName) =>
        folders.Select(folder => FindInRoots(Path.Combine(name, folder.Path, fileName))).OfType<string>();

    private string? FindInRoots(string relativePath)
    {
        foreach (var root in roots)
        {
            // A link exists even if its target does not.
            var path = Path.Combine(root, relativePath);
            if (File.Exists(path) && File.Exists(AtomicFile.Resolve(path)))
            {
                return path;
            }
        }

        return null;
    }

    private ThemeIndex? ReadIndex(string name)
    {
        var path = FindInRoots(Path.Combine(name, "index.theme"));
        if (path is null)
        {
            return null;
        }

        var content = FileContent.Read(path, limits: null);
        return ThemeIndex.Parse(Encoding.UTF8.GetString(content.Span));
    }
}
