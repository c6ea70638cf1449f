using ImageAssets.Accidents;

namespace ImageAssets.FileTypes;

/// <summary>A file that the system chose. The caller never named it, so an error must.</summary>
internal static class SystemFile
{
    public static T Read<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ImageAssetsException e)
        {
            var error = Finding.Error(e.Code, $"The type's icon needs '{path}'. {e.Message}");
            var detectedType = (e as UnsupportedImageTypeException)?.DetectedType ?? ForeignContent.UnknownType;
            throw ImageAssetsException.From(error, detectedType);
        }
    }
}
