using ImageAssets.Formats.Metadata;

namespace ImageAssets.Formats.Jpeg;

/// <summary>Reads the application and comment segments of one JPEG image.</summary>
internal sealed class JpegMetadata(Inspection found)
{
    private bool hasJfif;
    private JpegSegment? lastAdobe;

    public List<JpegSegment> Segments { get; } = [];

    /// <summary>The index of the Multi-Picture Format, which MPO files and gain maps use.</summary>
    public JpegSegment? MultiPicture { get; private set; }

    public bool XmpDeclaresCompanions { get; private set; }

    public bool JfifHasUnits { get; private set; }

    public int Orientation => found.Orientation;

    public (double X, double Y)? Density => found.Density;

    public void Read(JpegSegment segment)
    {
        Segments.Add(segment);
        found.MetadataBytes += segment.IsProfile ? 0 : segment.End - segment.Offset;
        if (segment.IsJfif)
        {
            ReadJfif(segment);
        }
        else if (segment.IsExif)
        {
            Exif.Read(segment.Data, found);
        }
        else if (segment.IsXmp)
        {
            XmpDeclaresCompanions |= Xmp.DeclaresCompanions(segment.Data.Span);
        }
        else if (segment.IsProfile)
        {
            found.ReadProfile = ReadProfile;
        }
        else if (segment.IsMultiPicture)
        {
            MultiPicture ??= segment;
        }
        else if (segment.IsAdobe)
        {
            lastAdobe = segment;
        }
    }

    /// <summary>Decoders warn of an Adobe transform that does not suit the components, and then assume the usual one.</summary>
    public void CheckColourTransform(int components)
    {
        var usual = UsualTransform(components);
        if (lastAdobe is null || usual == AdobeHeader.NoTransform)
        {
            return;
        }

        var stated = lastAdobe.Data.Span[AdobeHeader.TransformOffset];
        if (stated != AdobeHeader.NoTransform && stated != usual)
        {
            var repair = Edit.Overwrite(lastAdobe.DataOffset + AdobeHeader.TransformOffset, [usual]);
            found.AddFlaw("The JPEG names a colour transform that does not exist.", repair);
        }
    }

    public void CheckProfile(int components)
    {
        var parts = Segments.FindAll(segment => segment.IsProfile);
        if (parts.Count > 0 && JpegProfile.FindFault(parts, components) is { } fault)
        {
            found.AddFlaw($"The JPEG's colour profile {fault}.", [.. parts.Select(Discard)]);
        }
    }

    // Where an index gives the offsets of further images, nothing may move.
    private Edit Discard(JpegSegment segment) => MultiPicture is null
        ? Edit.Remove(segment.Offset, segment.End - segment.Offset)
        : Edit.Overwrite(segment.DataOffset, new byte[segment.Data.Length]);

    private byte UsualTransform(int components) => components switch
    {
        JpegColourModel.Cmyk => AdobeHeader.YcckTransform,
        JpegColourModel.Colour when !hasJfif => AdobeHeader.YCbCrTransform,
        _ => AdobeHeader.NoTransform,
    };

    private void ReadJfif(JpegSegment segment)
    {
        var header = JfifHeader.Parse(segment.Data.Span);
        hasJfif = true;
        JfifHasUnits |= header.HasUnits;
        if (header.MajorVersion != JfifHeader.OnlyMajorVersion)
        {
            var repair = Edit.Overwrite(segment.DataOffset + JfifHeader.MajorVersionOffset, [JfifHeader.OnlyMajorVersion]);
            found.AddFlaw("The JPEG states a JFIF version that does not exist.", repair);
        }

        if (header.Density() is { } density)
        {
            found.Density = density;
        }
    }

    private byte[] ReadProfile() => JpegProfile.Join(Segments);
}
