using ImageAssets.Colour;
using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats;

/// <summary>
/// All that is known of one format. A method that takes an <see cref="Inspection"/> needs a file that has been verified.
/// </summary>
internal abstract class FormatHandler(ImageFormat format, string name, string mime, params string[] extensions)
{
    public ImageFormat Format => format;

    public string Name => name;

    public string Mime => mime;

    /// <summary>The extensions that make a file count as an image, in lower case. The first is the usual one.</summary>
    public string[] Extensions => extensions;

    public string Extension => extensions[0];

    /// <summary>The name in JSON and in settings.</summary>
    public string Id => name.ToLowerInvariant();

    /// <summary>Whether its frames are sizes of one picture.</summary>
    public virtual bool IsIcon => false;

    /// <summary>What messages call its frames.</summary>
    public virtual string FramesNoun => "frames";

    /// <summary>Whether stripping can remove little but the GPS position.</summary>
    public virtual bool StripsOnlyGps => false;

    /// <summary>The extensions under which an icon catalog's folder or resources may hold it.</summary>
    public virtual string[] CatalogExtensions => [];

    /// <summary>The most pixels a side that <see cref="Encode"/> takes; 0 where there is no encoder.</summary>
    public virtual int LargestEncodedSide => 0;

    public bool CanEncode => LargestEncodedSide > 0;

    public bool HasExtension(string extension) => Array.IndexOf(extensions, extension.ToLowerInvariant()) >= 0;

    public abstract bool Matches(ReadOnlySpan<byte> data);

    /// <summary>Walks the file, notes what it finds in the inspection, and returns the damage that stopped it.</summary>
    public abstract Damage? Verify(ReadOnlyMemory<byte> data, Inspection found);

    /// <summary>Whether a verified file has already lost detail to its compression.</summary>
    public virtual bool IsLossy(ReadOnlyMemory<byte> data) => false;

    /// <summary>The pixels as stored, before any EXIF rotation.</summary>
    public virtual RgbaImage Decode(ReadOnlyMemory<byte> data, Inspection found) =>
        throw CannotDecode($"there is no {Name} decoder here");

    /// <summary>The same for a CMYK image, with the four inks in each pixel's bytes. Null where they cannot be had.</summary>
    public virtual RgbaImage? DecodeInks(ReadOnlyMemory<byte> data, Inspection found) => null;

    /// <summary>What the file says that its samples mean.</summary>
    public virtual ColourSpace ReadColourSpace(ReadOnlyMemory<byte> data, Inspection found) =>
        IccColours.Read(found.ReadProfile?.Invoke());

    /// <summary>A file of these pixels with this ICC profile. With no quality, it is lossless if the format can be.</summary>
    public virtual byte[] Encode(RgbaImage image, int? quality, byte[]? profile, CancellationToken cancellation) =>
        throw new NotSupportedException($"There is no {Name} encoder.");

    /// <summary>Takes the search to each place in a verified file where a GPS position can be.</summary>
    public virtual void FindPositions(ReadOnlyMemory<byte> data, PositionSearch search)
    {
    }

    /// <summary>A copy without private metadata, or null where none can go but by blanking positions.</summary>
    public virtual byte[]? StripMetadata(ReadOnlyMemory<byte> data, Inspection found) => null;

    /// <summary>A copy that states this density, or null where the format cannot be given one.</summary>
    public virtual byte[]? WithDensity(ReadOnlyMemory<byte> data, Inspection found, int dpi) => null;

    public UnsupportedImageTypeException CannotDecode(string reason, Exception? inner = null)
    {
        var message = $"The pixels of this {Name} cannot be read: {reason}. Export it as a still PNG.";
        return new UnsupportedImageTypeException(Codes.PixelsUnreadable, message, Mime, inner);
    }
}
