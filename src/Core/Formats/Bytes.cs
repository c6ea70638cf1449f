using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace ImageAssets.Formats;

/// <summary>Fields of binary files. Unsigned 32-bit fields are read as long, so that sums of them cannot wrap.</summary>
internal static class Bytes
{
    public static int U16Be(this ReadOnlySpan<byte> data, int at) => BinaryPrimitives.ReadUInt16BigEndian(data[at..]);

    public static int U16Le(this ReadOnlySpan<byte> data, int at) => BinaryPrimitives.ReadUInt16LittleEndian(data[at..]);

    public static int U24Le(this ReadOnlySpan<byte> data, int at) => data.U16Le(at) | (data[at + 2] << 16);

    public static long U32Be(this ReadOnlySpan<byte> data, int at) => BinaryPrimitives.ReadUInt32BigEndian(data[at..]);

    public static long U32Le(this ReadOnlySpan<byte> data, int at) => BinaryPrimitives.ReadUInt32LittleEndian(data[at..]);

    public static int I32Le(this ReadOnlySpan<byte> data, int at) => BinaryPrimitives.ReadInt32LittleEndian(data[at..]);

    public static bool HasAt(this ReadOnlySpan<byte> data, int at, ReadOnlySpan<byte> expected) =>
        at <= data.Length && data[at..].StartsWith(expected);

    /// <summary>The next offset of these bytes from this one on, or -1.</summary>
    public static int IndexOf(this ReadOnlySpan<byte> data, ReadOnlySpan<byte> wanted, int from)
    {
        var distance = data[Math.Min(from, data.Length)..].IndexOf(wanted);
        return distance < 0 ? -1 : from + distance;
    }

    public static string FourCc(this ReadOnlySpan<byte> data, int at) => Encoding.Latin1.GetString(data.Slice(at, 4));

    public static byte[] Be16(int value) => [(byte)(value >> 8), (byte)value];

    public static byte[] Le16(int value) => [(byte)value, (byte)(value >> 8)];

    public static byte[] Be32(long value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    public static byte[] Le32(long value) => [(byte)value, (byte)(value >> 8), (byte)(value >> 16), (byte)(value >> 24)];

    public static int CeilingDivide(int value, int divisor) => (int)(((long)value + divisor - 1) / divisor);

    /// <summary>Where the zeros at the end start, or the length if there are none.</summary>
    public static int ZerosAt(this ReadOnlySpan<byte> data) => data.LastIndexOfAnyExcept((byte)0) + 1;

    /// <summary>Whether there is nothing here but zeros, 0xFF and white space.</summary>
    public static bool IsPadding(ReadOnlySpan<byte> data)
    {
        foreach (var value in data)
        {
            var isWhiteSpace = (char)value is ' ' or '\t' or '\n' or '\v' or '\f' or '\r';
            var isFill = value is 0 or 0xFF;
            if (!isWhiteSpace && !isFill)
            {
                return false;
            }
        }

        return true;
    }

    public static MemoryStream AsStream(this ReadOnlyMemory<byte> data)
    {
        if (MemoryMarshal.TryGetArray(data, out var segment) && segment.Array is not null)
        {
            return new MemoryStream(segment.Array, segment.Offset, segment.Count, writable: false);
        }

        return new MemoryStream(data.ToArray(), writable: false);
    }
}
