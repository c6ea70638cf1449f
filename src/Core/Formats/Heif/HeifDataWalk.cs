namespace ImageAssets.Formats.Heif;

/// <summary>Walks the coded items and samples of a file whose extents all lie inside it. Nothing is decoded.</summary>
internal sealed class HeifDataWalk(ReadOnlyMemory<byte> file, string format, CancellationToken cancellation)
{
    // Encoders end a picture with the byte of its last one bit. Zeros may follow, so a few of them prove nothing.
    private const int LeastZerosInTail = 32;

    // Pictures may share their data, and so a small file could be walked without end.
    private const long MostPasses = 4;

    private readonly int zerosStart = file.Span.ZerosAt();

    /// <summary>Whether the file ends in many zeros, which start before this offset.</summary>
    public bool ZerosStartBefore(long offset) => zerosStart < offset && file.Length - zerosStart >= LeastZerosInTail;

    public Damage ZeroTail(string where) => Damage.Truncated(format, zerosStart, $"{where}, and only zeros follow");

    public Damage? Run(IEnumerable<HeifPicture> pictures)
    {
        var bytesLeft = MostPasses * file.Length;
        foreach (var picture in pictures)
        {
            cancellation.ThrowIfCancellationRequested();
            var length = picture.Extents.Sum(extent => extent.Length);
            bytesLeft -= length;
            if (bytesLeft < 0 || length > file.Length)
            {
                return null;
            }

            if (Verify(picture, (int)length) is { } damage)
            {
                return damage;
            }
        }

        return null;
    }

    private Damage? Verify(HeifPicture picture, int length)
    {
        var data = Join(picture.Extents, length).Span;
        var endOfPicture = picture.Coding.EndOfPicture(data);
        var endOfData = picture.Extents.Max(extent => extent.End);

        // Zeros that start just where the picture ends are padding.
        var lacksLastByte = endOfPicture is not { } end || data[end - 1] == 0;
        var hasManyZeros = endOfData - zerosStart >= LeastZerosInTail;
        var isBrokenByZeros = endOfPicture is null && endOfData > zerosStart;
        if (isBrokenByZeros || (lacksLastByte && hasManyZeros))
        {
            return ZeroTail($"before the end of {picture.Name}");
        }

        if (endOfPicture is not null)
        {
            return null;
        }

        return Damage.Corrupt(format, $"the coded data of {picture.Name} is invalid");
    }

    private ReadOnlyMemory<byte> Join(List<HeifExtent> extents, int length)
    {
        if (extents.Count == 1)
        {
            return BytesOf(extents[0]);
        }

        var joined = new byte[length];
        var at = 0;
        foreach (var extent in extents)
        {
            BytesOf(extent).CopyTo(joined.AsMemory(at));
            at += (int)extent.Length;
        }

        return joined;
    }

    private ReadOnlyMemory<byte> BytesOf(HeifExtent extent) => file.Slice((int)extent.Offset, (int)extent.Length);
}
