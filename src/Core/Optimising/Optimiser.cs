using ImageAssets.Formats;
using ImageAssets.Formats.Icns;

namespace ImageAssets.Optimising;

/// <summary>Makes a verified file smaller, with the same pixels and metadata.</summary>
internal static class Optimiser
{
    private const string TableOfContents = "TOC ";

    public static bool Takes(ImageFormat format) =>
        format is ImageFormat.Png or ImageFormat.Jpeg or ImageFormat.Ico or ImageFormat.Cur or ImageFormat.Icns;

    /// <summary>Null where nothing smaller is found.</summary>
    public static ReadOnlyMemory<byte>? Run(ImageFormat format, ReadOnlyMemory<byte> file, Inspection found, bool keepsColourType)
    {
        var result = format switch
        {
            ImageFormat.Png => PngOptimiser.Run(file, keepsColourType, found),
            ImageFormat.Jpeg => JpegOptimiser.Run(file, found),
            ImageFormat.Ico or ImageFormat.Cur => new IcoOptimiser(png => Entry(png, found), found).Run(file),
            ImageFormat.Icns => Icns(file, found),
            _ => default,
        };
        if (result.IsEmpty || result.Length >= file.Length)
        {
            return null;
        }

        return result;
    }

    // Windows needs an icon's PNG to stay RGBA.
    private static ReadOnlyMemory<byte> Entry(ReadOnlyMemory<byte> data, Inspection found)
    {
        if (!IsFlawlessPng(data, found))
        {
            return data;
        }

        return Run(ImageFormat.Png, data, found, keepsColourType: true) ?? data;
    }

    // An icon's verifier lets pass what its loaders forgive in an entry.
    private static bool IsFlawlessPng(ReadOnlyMemory<byte> data, Inspection found)
    {
        var png = KnownFormats.Of(ImageFormat.Png);
        var ofEntry = found.Nested();
        return png.Matches(data.Span) && png.Verify(data, ofEntry) is null && ofEntry.Flaws.Count == 0;
    }

    private static byte[] Icns(ReadOnlyMemory<byte> file, Inspection found)
    {
        var all = IcnsElement.All(file);
        var elements = all.FindAll(element => element.Type != TableOfContents).ConvertAll(Smaller);
        if (elements.Count < all.Count)
        {
            byte[] headers = [.. elements.SelectMany(element => element.Take(IcnsElement.HeaderSize))];
            elements.Insert(0, IcnsElement.Create(TableOfContents, headers));
        }

        return IcnsElement.Create("icns", [.. elements.SelectMany(element => element)]);

        byte[] Smaller(IcnsElement element) =>
            IcnsElement.Create(element.Type, (element.IsImage ? Entry(element.Data, found) : element.Data).Span);
    }
}
