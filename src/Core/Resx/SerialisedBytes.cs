using ImageAssets.Formats;

namespace ImageAssets.Resx;

/// <summary>
/// The array of bytes that ends what BinaryFormatter writes of a picture ([MS-NRBF] 2.4.3.3): the record's type, an object id,
/// a length, and the type of the elements. MessageEnd follows the elements.
/// </summary>
internal static class SerialisedBytes
{
    public const byte ArraySinglePrimitive = 0x0F;
    public const byte ByteType = 2;
    public const byte MessageEnd = 0x0B;
    public const int LengthOffset = 5;
    public const int HeaderSize = 10;
    public const int MessageEndSize = 1;

    private const int TypeOffset = 9;

    public static long DeclaredLength(ReadOnlySpan<byte> record) => record.U32Le(LengthOffset);

    /// <summary>Whether such an array starts here, and only MessageEnd has room after it.</summary>
    public static bool IsLastRecord(ReadOnlySpan<byte> rest) =>
        rest[0] == ArraySinglePrimitive
        && rest[TypeOffset] == ByteType
        && DeclaredLength(rest) == rest.Length - HeaderSize - MessageEndSize;
}
