using System.Runtime.InteropServices;

namespace ImageAssets.Formats.Metadata;

/// <summary>Where a GPS position is, in the words of a message, such as "its XMP".</summary>
internal sealed record PositionPlace(string Name, bool CanBeBlanked);

/// <summary>
/// One walk over the places where a file can hold a GPS position. The walk that finds positions also blanks them, so the two
/// cannot disagree. Blanking moves nothing, and so every offset in the file still holds.
/// </summary>
internal sealed class PositionSearch
{
    private const int MostDepth = 24;

    // Parts can overlap, point at each other and inflate, so the work is held to a multiple of the file's length.
    private const long WorkPerFileByte = 16;
    private const long SpareWork = 32 << 20;
    private const int WorkPerStep = 128;

    private readonly bool blanks;
    private readonly CancellationToken cancellation;
    private readonly List<PositionPlace> places = [];
    private long workLeft;
    private int depth;
    private string? outermostPart;

    private PositionSearch(int fileLength, bool blanks, CancellationToken cancellation)
    {
        this.blanks = blanks;
        this.cancellation = cancellation;
        workLeft = SpareWork + (WorkPerFileByte * fileLength);
    }

    public IReadOnlyList<PositionPlace> Places => places;

    /// <summary>False if a part that may hold a position was left unread.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>Rises with each change, which tells a container that it has a checksum or an encoding to renew.</summary>
    public long Changes { get; private set; }

    public static PositionSearch Run(FormatHandler format, ReadOnlyMemory<byte> file, CancellationToken cancellation)
    {
        var search = new PositionSearch(file.Length, blanks: false, cancellation);
        format.FindPositions(file, search);
        return search;
    }

    /// <summary>A copy of the same length, without the positions that can be blanked.</summary>
    public static byte[] Blank(FormatHandler format, ReadOnlyMemory<byte> file, CancellationToken cancellation)
    {
        var copy = file.ToArray();
        format.FindPositions(copy, new PositionSearch(file.Length, blanks: true, cancellation));
        return copy;
    }

    /// <summary>Notes a position. Inside a named part, such as a video, that part is the place.</summary>
    public void Note(string place, bool canBeBlanked = true)
    {
        var found = new PositionPlace(outermostPart ?? place, canBeBlanked);
        if (!places.Contains(found))
        {
            places.Add(found);
        }
    }

    public void NoteUnread() => IsComplete = false;

    /// <summary>Whether there is work left for a step over this many bytes.</summary>
    public bool Afford(long bytes)
    {
        cancellation.ThrowIfCancellationRequested();
        workLeft -= WorkPerStep + bytes;
        IsComplete &= workLeft >= 0;
        return workLeft >= 0;
    }

    /// <summary>Goes one level down, unless that is too deep. The name is null for a part that messages do not mention.</summary>
    public void Enter(string? name, Action walk)
    {
        if (depth == MostDepth)
        {
            NoteUnread();
            return;
        }

        var outer = outermostPart;
        outermostPart ??= name;
        depth++;
        walk();
        depth--;
        outermostPart = outer;
    }

    /// <summary>Searches what is stored in pieces as one, and puts any change back into them.</summary>
    public void InJoined(List<ReadOnlyMemory<byte>> pieces, Action<ReadOnlyMemory<byte>> walk)
    {
        if (pieces is [var only])
        {
            walk(only);
            return;
        }

        var length = pieces.Sum(piece => (long)piece.Length);
        if (length > Array.MaxLength || !Afford(length))
        {
            NoteUnread();
            return;
        }

        var joined = new byte[length];
        var at = 0;
        foreach (var piece in pieces)
        {
            piece.CopyTo(joined.AsMemory(at));
            at += piece.Length;
        }

        var before = Changes;
        walk(joined);
        if (Changes > before)
        {
            Scatter(joined, pieces);
        }
    }

    /// <summary>Searches the inflated copy of data that cannot be written back.</summary>
    public void InUnchangeable(string name, ReadOnlyMemory<byte> inflated)
    {
        var inner = new PositionSearch(inflated.Length, blanks: false, cancellation) { depth = depth, workLeft = workLeft };
        inner.Enter(name, () => EmbeddedFiles.Search(inflated, inner));
        workLeft = inner.workLeft;
        IsComplete &= inner.IsComplete;
        if (inner.places.Count > 0)
        {
            Note(name, canBeBlanked: false);
        }
    }

    public void Fill(ReadOnlyMemory<byte> part, byte value)
    {
        if (blanks && Afford(part.Length))
        {
            Writable(part).Fill(value);
        }
    }

    public void Overwrite(ReadOnlyMemory<byte> start, ReadOnlySpan<byte> bytes)
    {
        if (blanks)
        {
            bytes.CopyTo(Writable(start));
        }
    }

    private void Scatter(ReadOnlySpan<byte> joined, List<ReadOnlyMemory<byte>> pieces)
    {
        foreach (var piece in pieces)
        {
            Overwrite(piece, joined[..piece.Length]);
            joined = joined[piece.Length..];
        }
    }

    // A search that blanks is only ever given its own copy of the file.
    private Span<byte> Writable(ReadOnlyMemory<byte> part)
    {
        Changes++;
        return MemoryMarshal.AsMemory(part).Span;
    }
}
