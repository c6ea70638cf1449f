using System.Text;

namespace ImageAssets.Findings;

/// <summary>Who reads a message. Advice names a setting as that reader would write it.</summary>
/// <param name="Property">Spells a project-wide setting and its value.</param>
/// <param name="Metadata">Spells one item's setting and its value.</param>
/// <param name="Mended">What a repair means for this reader.</param>
internal sealed record Audience(Func<string, string?, string> Property, Func<string, string?, string> Metadata, string Mended)
{
    public static Audience Library { get; } = new(Option, Option, "The result is repaired.") { IsLibrary = true };

    public static Audience Command { get; } = new(Flag, Flag, "'imageassets fix' repairs it.");

    public static Audience Build { get; } = new(
        (name, value) => value is null ? $"ImageAssets{name}" : $"ImageAssets{name}={value}",
        (name, value) => value is null ? name : $"{name}=\"{value}\" on its item",
        "A repaired copy ships in its place. To repair the source, build the FixImageAssets target.");

    /// <summary>Whether the words may reach anyone, such as a person who uploads a photo, and so name no framework.</summary>
    public bool IsLibrary { get; private init; }

    /// <summary>The one thing that a reader can do who cannot change the file.</summary>
    public string? OnlyCure { get; private init; }

    /// <summary>A build's user, for a file in a NuGet package. The package is given as its id, a space and its version.</summary>
    public static Audience OfPackage(string package)
    {
        var id = package.Split(' ')[0];
        var cure = $"The file comes from the package {package}: use another version, or tell its owner. "
            + $"To leave it alone, add <ImageAssetExclude Include=\"$(NuGetPackageRoot)/{id}\" />.";
        return Build with { Mended = $"A repaired copy ships in its place. {cure}", OnlyCure = cure };
    }

    /// <summary>A setting's name in kebab-case: MaxBytes is --max-bytes, and CacheDirectory is --cache-dir.</summary>
    public static string FlagFor(string name)
    {
        var flag = new StringBuilder("-");
        foreach (var letter in name.Replace("Directory", "Dir", StringComparison.Ordinal))
        {
            if (char.IsUpper(letter))
            {
                flag.Append('-');
            }

            flag.Append(char.ToLowerInvariant(letter));
        }

        return flag.ToString();
    }

    /// <summary>A message: what is wrong, and what this reader can do about it.</summary>
    public string Say(string problem, string cure) => $"{problem} {OnlyCure ?? cure}".TrimEnd();

    private static string Option(string name, string? value) => value is null ? name : $"the {name} option to {value}";

    private static string Flag(string name, string? value) =>
        value is null or "true" ? FlagFor(name) : $"{FlagFor(name)} {value.ToLowerInvariant()}";
}
