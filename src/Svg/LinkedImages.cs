using ImageAssets.Accidents;
using ImageAssets.Checking;
using ImageAssets.Files;
using ImageAssets.Findings;

namespace ImageAssets.Svg;

/// <summary>Reads and verifies the images that an SVG holds, or links in or below its own folder.</summary>
internal sealed class LinkedImages(string home, ImageLimits limits)
{
    // A data URI can be as long as its image.
    private const int LongestAddressShown = 40;

    private long bytesRead;
    private long pixelsConverted;

    public HashSet<string> Files { get; } = [];

    /// <summary>The first thing in an image that could not be converted to sRGB.</summary>
    public string? ColourObstacle { get; private set; }

    /// <summary>The image, and the folder that its own links start from.</summary>
    public (VerifiedImage Image, string Folder) Load(string address, string folder)
    {
        var isEmbedded = address.StartsWith("data:", StringComparison.OrdinalIgnoreCase);
        var path = isEmbedded ? null : Locate(address, folder);
        try
        {
            var data = path is null ? Base64Text.Decode(address, out _) : FileContent.Read(path, limits);
            var image = Verify(data);
            return (image, Path.GetDirectoryName(path) ?? folder);
        }
        catch (ImageAssetsException e)
        {
            var shown = Wording.Shortened(address, LongestAddressShown);
            var error = Finding.Error(e.Code, $"In the image '{shown}' of this SVG: {e.Message}");
            throw ImageAssetsException.From(error, SvgRefusal.Mime);
        }
    }

    /// <summary>The renderer takes any pixels for sRGB. Null where these are, or cannot be made so.</summary>
    public byte[]? AsSrgbPng(VerifiedImage image)
    {
        var space = image.ReadColourSpace();
        if (!space.Converts)
        {
            ColourObstacle ??= space.Obstacle;
            return null;
        }

        // The copies are all held at once, so the limit applies to their sum.
        pixelsConverted += (long)image.Found.Width * image.Found.Height;
        if (limits.RefuseBitmap(pixelsConverted, 1) is not null)
        {
            ColourObstacle ??= "images in another colour space that together pass the limit on pixels";
            return null;
        }

        try
        {
            var pixels = image.ToSrgb(image.DecodeFirstFrame());
            ColourObstacle ??= pixels.Obstacle;
            return pixels.Obstacle is null ? pixels.Image.ToPng() : null;
        }
        catch (UnsupportedImageTypeException)
        {
            ColourObstacle ??= $"a colour profile in a {image.Format.Name} that only the renderer can decode";
            return null;
        }
    }

    /// <summary>For a format that the renderer lacks. Null where it cannot be decoded here either.</summary>
    public byte[]? AsPng(VerifiedImage image)
    {
        pixelsConverted += (long)image.Found.Width * image.Found.Height;
        try
        {
            return limits.RefuseBitmap(pixelsConverted, 1) is null ? image.ToSrgb(image.DecodeFirstFrame()).Image.ToPng() : null;
        }
        catch (UnsupportedImageTypeException)
        {
            return null;
        }
    }

    // The limit on a file's size holds for all of the images together.
    private VerifiedImage Verify(ReadOnlyMemory<byte> data)
    {
        bytesRead += data.Length;
        if (bytesRead > limits.UsableFileBytes)
        {
            throw new InvalidImageInputException(Codes.PastLimit, limits.FileTooLarge);
        }

        return VerifiedImage.Require(data, limits);
    }

    private string Locate(string address, string folder)
    {
        var inside = PathFromHome(address, folder);
        if (inside is null || PassesSymbolicLink(inside))
        {
            var shown = Wording.Shortened(address);
            throw SvgRefusal.Because($"it links '{shown}', and nothing is read from the network or from outside its folder");
        }

        var path = Path.GetFullPath(inside, home);
        Files.Add(path);
        return path;
    }

    /// <summary>Null if the address is absolute, or climbs out of the first SVG's folder.</summary>
    private string? PathFromHome(string address, string folder)
    {
        var withoutQueryOrFragment = address.Split('#', '?')[0];
        var path = Uri.UnescapeDataString(withoutQueryOrFragment);
        var isAbsolute = path.Contains(':') || path.StartsWith('/') || path.StartsWith('\\');
        if (isAbsolute)
        {
            return null;
        }

        return SafeName.Relative($"{Path.GetRelativePath(home, folder)}/{path}");
    }

    // A symbolic link could lead anywhere.
    private bool PassesSymbolicLink(string relative)
    {
        for (var part = relative; !string.IsNullOrEmpty(part); part = Path.GetDirectoryName(part))
        {
            var entry = new FileInfo(Path.Combine(home, part));
            if (entry.LinkTarget is not null)
            {
                return true;
            }
        }

        return false;
    }
}
