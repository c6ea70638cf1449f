namespace ImageAssets.Formats.Tiff;

/// <summary>An image file directory: the fields of one page, or of one part of EXIF.</summary>
internal sealed class TiffDirectory(TiffReader reader, List<TiffField> fields, long nextOffset, ReadOnlyMemory<byte> table)
{
    public TiffReader Reader => reader;

    public List<TiffField> Fields => fields;

    /// <summary>The offset of the next directory in the chain; 0 after the last.</summary>
    public long NextOffset => nextOffset;

    /// <summary>The bytes of its count and its entries.</summary>
    public ReadOnlyMemory<byte> Table => table;

    /// <summary>Whether the values of every field lie inside the data, as far as their types are known.</summary>
    public bool IsWhole()
    {
        foreach (var field in fields)
        {
            if (field.HasKnownType && !reader.Contains(field))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The first field with this tag whose values can be read.</summary>
    public TiffField? Find(int tag)
    {
        foreach (var field in fields)
        {
            if (field.Tag == tag && field.Count > 0 && reader.Contains(field))
            {
                return field;
            }
        }

        return null;
    }

    /// <summary>A field's first value, or null if there is no such field.</summary>
    public long? Number(int tag)
    {
        var field = Find(tag);
        return field is null ? null : reader.Number(field, 0);
    }

    /// <summary>A field's first value, or 0 if there is no such field.</summary>
    public double Rational(int tag)
    {
        var field = Find(tag);
        return field is null ? 0 : reader.Rational(field, 0);
    }
}
