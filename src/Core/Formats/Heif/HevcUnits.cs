namespace ImageAssets.Formats.Heif;

/// <summary>Walks the NAL units of an HEVC item or sample (ITU-T H.265, clause 7.3.1), each after its length.</summary>
internal static class HevcUnits
{
    // The decoder configuration, hvcC (ISO/IEC 14496-15, clause 8.3.3).
    private const int LengthSizeMinusOneOffset = 21;
    private const int LengthSizeMask = 0x03;
    private const int UsualLengthSize = 4;

    // nal_unit_header
    private const int HeaderSize = 2;
    private const int ForbiddenBit = 0x80;
    private const int TypeShift = 1;
    private const int TemporalIdPlusOneMask = 0x07;
    private const int LastSliceType = 31;

    private const int BitsInByte = 8;

    // No unit may hold even three zeros in a row, but some writers leave start codes in.
    private static readonly byte[] Hole = new byte[32];

    /// <summary>How many bytes the length before each unit has.</summary>
    public static int LengthSize(IsoBox? hvcC)
    {
        if (hvcC is null || hvcC.Body.Length <= LengthSizeMinusOneOffset)
        {
            return UsualLengthSize;
        }

        return (hvcC.Body.Span[LengthSizeMinusOneOffset] & LengthSizeMask) + 1;
    }

    /// <summary>Where the last slice ends. Null if the chain is broken, or has no slice.</summary>
    public static int? EndOfPicture(ReadOnlySpan<byte> data, int lengthSize)
    {
        var paddingStart = data.ZerosAt();
        int? end = null;
        var at = 0;
        while (at < paddingStart)
        {
            if (lengthSize > data.Length - at)
            {
                return null;
            }

            var length = ReadLength(data.Slice(at, lengthSize));
            at += lengthSize;
            if (length > data.Length - at)
            {
                return null;
            }

            var unit = data.Slice(at, (int)length);
            at += unit.Length;
            if (unit.IsEmpty)
            {
                continue;
            }

            if (!IsWellFormed(unit))
            {
                return null;
            }

            if (IsSlice(unit))
            {
                end = at;
            }
        }

        return end;
    }

    private static bool IsSlice(ReadOnlySpan<byte> unit) => unit[0] >> TypeShift <= LastSliceType;

    private static bool IsWellFormed(ReadOnlySpan<byte> unit)
    {
        if (unit.Length < HeaderSize || (unit[0] & ForbiddenBit) != 0)
        {
            return false;
        }

        if (!IsSlice(unit))
        {
            return true;
        }

        var slice = unit[HeaderSize..].TrimEnd((byte)0);
        var hasTemporalId = (unit[1] & TemporalIdPlusOneMask) != 0;
        return hasTemporalId && !slice.IsEmpty && slice.IndexOf(Hole) < 0;
    }

    private static long ReadLength(ReadOnlySpan<byte> field)
    {
        long length = 0;
        foreach (var part in field)
        {
            length = (length << BitsInByte) | part;
        }

        return length;
    }
}
