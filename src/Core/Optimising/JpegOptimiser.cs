using ImageAssets.Formats;
using ImageAssets.Formats.Jpeg;

namespace ImageAssets.Optimising;

/// <summary>Writes a JPEG's coefficients again with optimal Huffman tables, as jpegtran -optimize does.</summary>
/// <remarks>A progressive file stays progressive, and a sequential one sequential.</remarks>
internal static class JpegOptimiser
{
    /// <summary>Null where the file must stay as it is.</summary>
    public static byte[]? Run(ReadOnlyMemory<byte> file, Inspection found)
    {
        // Further images are found by their offsets, and a signature covers the stored bytes.
        if (found.HasCompanions || JpegCoefficientReader.Open(file, found) is not { } reader || reader.Read() is not { } picture)
        {
            return null;
        }

        // Decoders smooth a progressive image that lacks its last scans, and would not smooth ours.
        if (!Array.TrueForAll(reader.Frame.Components, component => component.IsComplete))
        {
            return null;
        }

        var segments = reader.Metadata.Segments;
        if (segments.Exists(segment => segment.IsMultiPicture || segment.Marker == JpegMarker.App11))
        {
            return null;
        }

        var metadata = segments.Select(segment => JpegSegment.Create(segment.Marker, segment.Data.ToArray()));
        var written = JpegCoefficientWriter.Write(picture, metadata, found.Cancellation);
        if (written is null || written.Length >= file.Length)
        {
            return null;
        }

        var again = JpegCoefficientReader.Open(written, found)?.Read();
        var isSame = again is not null && picture.Planes.Zip(again.Planes).All(pair => pair.First.HasSameBlocks(pair.Second));
        return isSame ? written : null;
    }
}
