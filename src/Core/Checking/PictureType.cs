namespace ImageAssets.Checking;

/// <summary>A class that an app loads an image into, and the formats that it reads.</summary>
internal sealed record PictureType(string Name, ImageFormat[] Formats)
{
    // Whether GDI+ reads a cursor has not been tried, so none is reported.
    private static readonly ImageFormat[] GdiFormats =
        [ImageFormat.Png, ImageFormat.Jpeg, ImageFormat.Gif, ImageFormat.Bmp, ImageFormat.Tiff, ImageFormat.Ico, ImageFormat.Cur];

    public static PictureType Icon { get; } = new("System.Drawing.Icon", [ImageFormat.Ico]);

    public static PictureType Bitmap { get; } = new("System.Drawing.Bitmap", GdiFormats);

    public static PictureType Image { get; } = new("System.Drawing.Image", GdiFormats);

    /// <summary>Null for any other type. The name may be followed by its assembly.</summary>
    public static PictureType? Named(string qualifiedName)
    {
        var name = qualifiedName.Split(',')[0].Trim();
        return Array.Find([Icon, Bitmap, Image], type => type.Name == name);
    }

    public bool Reads(ImageFormat format) => Formats.Contains(format);
}
