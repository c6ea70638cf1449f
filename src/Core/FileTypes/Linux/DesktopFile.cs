using System.Text;
using ImageAssets.Files;

namespace ImageAssets.FileTypes.Linux;

/// <summary>The desktop's settings and databases, any of which may be absent.</summary>
internal static class DesktopFile
{
    /// <summary>Empty if the file is missing or cannot be read. The desktop passes over such a file too.</summary>
    public static string Text(string path)
    {
        if (!File.Exists(path))
        {
            return "";
        }

        try
        {
            return Encoding.UTF8.GetString(FileContent.Read(path, limits: null).Span);
        }
        catch (InvalidImageInputException)
        {
            return "";
        }
    }
}
