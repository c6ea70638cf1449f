namespace ImageAssets.Tasks.Project;

/// <summary>What is where in our folder under obj.</summary>
internal sealed class ObjFolder(string root)
{
    public const string Cache = "cache";
    public const string Mended = "mended";
    public const string Staged = "staged";
    public const string Converted = "converted";
    public const string Icons = "icons";

    /// <summary>Holds a folder like this one for each gate that has had work.</summary>
    public const string Gates = "late";

    private const string Name = "/imageassets/";
    private const string OutsiderMark = "_";

    public string Root => root;

    /// <summary>What the last build read and made that no item names, for Visual Studio.</summary>
    public string IdeRecord => Path.Combine(root, "ide");

    /// <summary>What ImageAssetsOptimize was when a site was last built.</summary>
    public string Optimize => Path.Combine(root, "optimize");

    /// <summary>The files that gates have failed, with their stamps.</summary>
    public string LateFailures => Path.Combine(root, Gates, "failed");

    /// <summary>Whether the file is in the folder of this project or of any other.</summary>
    public static bool IsMadeByImageAssets(string path) => KindOf(path) is Mended or Converted or Icons or Gates;

    public static bool IsIcon(string path) => KindOf(path) == Icons;

    /// <summary>Whether a copy, in any project's folder, has the name that a copy of this source gets.</summary>
    public static bool IsCopyOf(string copy, string source)
    {
        if (NameOfCopy(copy) is not { } name)
        {
            return false;
        }

        var isInsidersCopy = source.Replace('\\', '/').EndsWith("/" + name, StringComparison.OrdinalIgnoreCase);
        return isInsidersCopy || name == NameForOutsider(source);
    }

    /// <summary>
    /// Projects that do not hold a file give its copy one and the same name. The project that holds it gives another, which
    /// does not tell that project's folder, so there only the file names can be compared.
    /// </summary>
    public static bool MayBeCopiesOfOneFile(string first, string second)
    {
        if (NameOfConversion(first) is { } conversion)
        {
            return IsOutsiders(conversion) && conversion == NameOfConversion(second);
        }

        if (NameOfCopy(first) is not { } one || NameOfCopy(second) is not { } other)
        {
            return false;
        }

        if (IsOutsiders(one) == IsOutsiders(other))
        {
            return IsOutsiders(one) && one == other;
        }

        return Path.GetFileName(one) == Path.GetFileName(other);
    }

    /// <summary>The name of the copy of a file that is outside the project's folder.</summary>
    public static string NameForOutsider(string path) =>
        $"{OutsiderMark}{PathKeys.Hash(Path.GetDirectoryName(path) ?? "")}/{Path.GetFileName(path)}";

    public string OfGate(string gate) => Path.Combine(root, Gates, gate);

    private static bool IsOutsiders(string name) => name.StartsWith(OutsiderMark, StringComparison.Ordinal);

    private static string? KindOf(string path) => PartsInside(path) is [var kind, _, ..] ? kind : null;

    private static string? NameOfCopy(string path) => PartsInside(path) switch
    {
        [Mended, ..] parts => string.Join("/", parts.Skip(1)),
        [Gates, _, Mended, ..] parts => string.Join("/", parts.Skip(3)),
        _ => null,
    };

    private static string? NameOfConversion(string path) =>
        PartsInside(path) is [Converted, _, ..] parts ? string.Join("/", parts.Skip(2)) : null;

    private static string[] PartsInside(string path)
    {
        var slashed = path.Replace('\\', '/');
        var start = slashed.LastIndexOf(Name, StringComparison.Ordinal);
        return start < 0 ? [] : slashed.Substring(start + Name.Length).Split('/');
    }
}
