using ImageAssets.Checking;
using ImageAssets.Formats;
using static ImageAssets.Resx.SerialisedBytes;

namespace ImageAssets.Resx;

/// <summary>A Bitmap or an Icon as BinaryFormatter writes it. It ends in one array with its file's bytes.</summary>
/// <param name="Type">Which of the two it is.</param>
/// <param name="Head">All that comes before the array's length.</param>
/// <param name="Image">The bytes of the array.</param>
internal sealed record SerialisedPicture(PictureType Type, byte[] Head, ReadOnlyMemory<byte> Image)
{
    private const int LongestHead = 1024;

    /// <summary>Null if the stream holds something else.</summary>
    public static SerialisedPicture? Parse(ReadOnlyMemory<byte> stream)
    {
        var data = stream.Span;
        var searchEnd = Math.Min(LongestHead, data.Length - HeaderSize);
        for (var at = 0; at < searchEnd; at++)
        {
            if (IsLastRecord(data[at..]) && TypeNamedIn(data[..at]) is { } type)
            {
                var head = data[..(at + LengthOffset)].ToArray();
                var image = stream[(at + HeaderSize)..^MessageEndSize];
                return new SerialisedPicture(type, head, image);
            }
        }

        return null;
    }

    /// <summary>The same stream around another image.</summary>
    public byte[] Wrap(ReadOnlySpan<byte> image) => [.. Head, .. Bytes.Le32(image.Length), ByteType, .. image, MessageEnd];

    private static PictureType? TypeNamedIn(ReadOnlySpan<byte> head)
    {
        if (head.IndexOf("System.Drawing.Bitmap"u8) >= 0)
        {
            return PictureType.Bitmap;
        }

        return head.IndexOf("System.Drawing.Icon"u8) >= 0 ? PictureType.Icon : null;
    }
}
