using ImageAssets.Values;

namespace ImageAssets.FileTypes;

/// <summary>What a caller names a type by: a path, a file's name, or an extension with or without its dot.</summary>
internal sealed record TypeName(string Given, string FileName)
{
    /// <summary>A word with no dot may be an extension, as <c>txt</c> is, or a whole name, as <c>Makefile</c> is.</summary>
    public bool IsBareWord => !FileName.Contains('.');

    /// <summary>The last extension, with its dot. A bare word is taken for one.</summary>
    public string Extension => IsBareWord ? $".{FileName}" : FileName[FileName.LastIndexOf('.')..];

    public static TypeName Parse(string text)
    {
        var fileName = text[(text.LastIndexOfAny(['/', '\\']) + 1)..];
        if (string.IsNullOrWhiteSpace(fileName.Trim('.')) || text.Contains('\0'))
        {
            throw Allowed.Refusal($"'{text}' names no type of file. Use a file's name or an extension, such as .txt.");
        }

        return new TypeName(text, fileName);
    }
}
