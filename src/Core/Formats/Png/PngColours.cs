using ImageAssets.Colour;

namespace ImageAssets.Formats.Png;

/// <summary>The chunks that say what a PNG's samples mean. cICP outranks iCCP, then sRGB, then cHRM and gAMA.</summary>
internal static class PngColours
{
    // The numbers of gAMA and cHRM are stored times this.
    private const double Unit = 100_000;
    private const int ChromaticitySize = 8;

    // A gamma outside this range is a writer's mistake.
    private const double LeastGamma = 0.1;
    private const double MostGamma = 10;

    public static ColourSpace Read(ReadOnlyMemory<byte> file)
    {
        if (ReadCodePoints(file) is { } named)
        {
            return named;
        }

        if (ReadProfile(file) is { } profile)
        {
            return IccColours.Read(profile);
        }

        if (Find(file, "sRGB") is not null)
        {
            return ColourSpace.Standard;
        }

        var toXyz = ReadPrimaries(DataOf(file, "cHRM"))?.ToXyz();
        var curve = ReadGamma(DataOf(file, "gAMA"));
        if (toXyz is null && curve is null)
        {
            return ColourSpace.Standard;
        }

        return ColourSpace.OfMatrix(toXyz ?? Srgb.ToXyz, curve ?? Srgb.Curve);
    }

    /// <summary>Null unless a cICP chunk names a colour space.</summary>
    public static ColourSpace? ReadCodePoints(ReadOnlyMemory<byte> file)
    {
        const byte RgbMatrix = 0;
        if (DataOf(file, "cICP") is not [var primaries, var transfer, RgbMatrix, var fullRange])
        {
            return null;
        }

        var isUnspecified = primaries == CodePoints.Unspecified || transfer == CodePoints.Unspecified;
        return isUnspecified ? null : CodePoints.Read(primaries, transfer, isFullRange: fullRange != 0);
    }

    /// <summary>A new PNG whose colours look as the original's do. It is RGB, so a grey profile is applied to it.</summary>
    public static byte[] EncodeAgain(ReadOnlyMemory<byte> original, RgbaImage pixels, Inspection found)
    {
        var profile = ReadProfile(original);
        var losesProfile = profile is not null && !IccProfile.IsRgb(profile);
        if (losesProfile && Read(original) is { Obstacle: null, IsCmyk: false } space)
        {
            return PngEncoder.Encode(space.ToSrgb(pixels, found.Cancellation), profile: null, found.Cancellation);
        }

        return PngMetadata.WithColourSpaceOf(original, PngEncoder.Encode(pixels, profile, found.Cancellation));
    }

    /// <summary>Notes a flaw if a verified file has a profile that no decoder can use.</summary>
    public static void CheckProfile(ReadOnlyMemory<byte> file, Inspection found)
    {
        // Apple's variant compresses in its own way.
        if (found.ReadProfile is null || found.RareEncoding is not null || Find(file, "iCCP") is not { } chunk)
        {
            return;
        }

        var profile = PngMetadata.InflateProfile(chunk.Data(file), out var isTooLarge);
        var isGrey = PngHeader.OfFile(file.Span) is { ColourType: PngHeader.Greyscale or PngHeader.GreyscaleWithAlpha };
        var fault = new IccProfile(profile ?? []).FindFaultFor(isGrey ? IccProfile.Grey : IccProfile.Rgb);
        if (fault is not null && !isTooLarge)
        {
            var removals = PngChunk.All(file).Where(other => other.Type == "iCCP").Select(other => other.Removal());
            found.AddFlaw($"The PNG's colour profile {fault}.", [.. removals]);
        }
    }

    private static byte[]? ReadProfile(ReadOnlyMemory<byte> file) =>
        Find(file, "iCCP") is { } chunk ? PngMetadata.InflateProfile(chunk.Data(file)) : null;

    private static Curve? ReadGamma(ReadOnlySpan<byte> data)
    {
        var encodingGamma = data.Length == sizeof(uint) ? data.U32Be(0) / Unit : 0;
        return encodingGamma is >= LeastGamma and <= MostGamma ? Curves.Gamma(1 / encodingGamma) : null;
    }

    private static Primaries? ReadPrimaries(ReadOnlySpan<byte> data)
    {
        if (data.Length != 4 * ChromaticitySize)
        {
            return null;
        }

        return new Primaries(White: Point(data, 0), Red: Point(data, 1), Green: Point(data, 2), Blue: Point(data, 3));
    }

    private static Chromaticity Point(ReadOnlySpan<byte> data, int index)
    {
        var at = index * ChromaticitySize;
        return new Chromaticity(data.U32Be(at) / Unit, data.U32Be(at + sizeof(uint)) / Unit);
    }

    private static ReadOnlySpan<byte> DataOf(ReadOnlyMemory<byte> file, string type) =>
        Find(file, type) is { } chunk ? chunk.Data(file).Span : [];

    // Decoders ignore these chunks after the pixel data.
    private static PngChunk? Find(ReadOnlyMemory<byte> file, string type) =>
        PngChunk.All(file).TakeWhile(chunk => chunk.Type != "IDAT").FirstOrDefault(chunk => chunk.Type == type);
}
