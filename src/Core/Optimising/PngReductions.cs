using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ImageAssets.Formats.Png;

namespace ImageAssets.Optimising;

/// <summary>
/// The other forms that hold the same pixels, also under full transparency. None has a colour key or grey of under eight bits,
/// which not every decoder reads alike.
/// </summary>
internal sealed class PngReductions
{
    private const int ByteDepth = 8;

    private readonly PngRaster raster;
    private readonly RowColours rowColours;
    private readonly HashSet<Rgba> palette = [];
    private bool isGrey = true;
    private bool isOpaque = true;

    /// <summary>The background is a colour that each form must be able to name, though no pixel need have it.</summary>
    public PngReductions(PngRaster raster, Rgba? background, CancellationToken cancellation)
    {
        this.raster = raster;
        rowColours = new RowColours(raster.Layout);
        for (var y = 0; y < raster.Height && (isGrey || isOpaque || FitsPalette); y++)
        {
            cancellation.ThrowIfCancellationRequested();
            Survey(Colours(y));
        }

        if (background is { } colour && !palette.Any(each => each with { A = colour.A } == colour))
        {
            Survey([colour]);
        }
    }

    private PngHeader Header => raster.Layout.Header;

    private bool FitsPalette => palette.Count <= PngHeader.MostPaletteEntries;

    /// <summary>A profile is for either grey or colour, and so decides which forms there can be.</summary>
    public IEnumerable<PngForm> Forms(bool mayBeGrey, bool mayBeColour)
    {
        var direct = isGrey && mayBeGrey
            ? Direct(PngHeader.Greyscale, PngHeader.GreyscaleWithAlpha)
            : Direct(PngHeader.Truecolour, PngHeader.TruecolourWithAlpha);
        if (direct.Layout.Header != Header && (mayBeColour || isGrey))
        {
            yield return direct;
        }

        if (FitsPalette && mayBeColour)
        {
            // Translucent entries come first, so that tRNS can stop after them.
            var byAlpha = palette.OrderBy(colour => colour.A);
            yield return Indexed([.. byAlpha.ThenBy(Brightness).ThenBy(colour => colour.R).ThenBy(colour => colour.G)]);
        }
    }

    // The weights of ITU-R BT.601.
    private static int Brightness(Rgba colour) => (299 * colour.R) + (587 * colour.G) + (114 * colour.B);

    private ReadOnlySpan<Rgba> Colours(int y) => MemoryMarshal.Cast<byte, Rgba>(rowColours.Bytes(raster.Row(y)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey(ReadOnlySpan<Rgba> colours)
    {
        var words = MemoryMarshal.Cast<Rgba, uint>(colours);
        for (var x = 0; x < colours.Length; x++)
        {
            if (x > 0 && words[x] == words[x - 1])
            {
                continue;
            }

            var colour = colours[x];
            isGrey &= colour.R == colour.G && colour.G == colour.B;
            isOpaque &= colour.A == byte.MaxValue;
            if (FitsPalette)
            {
                palette.Add(colour);
            }
        }
    }

    private PngForm Direct(int opaqueType, int translucentType)
    {
        var layout = new PngLayout(Header with { BitDepth = ByteDepth, ColourType = isOpaque ? opaqueType : translucentType });
        var row = new byte[layout.RowBytes];
        var hasColour = opaqueType == PngHeader.Truecolour;
        return new PngForm(layout, y => PickChannels(Colours(y), hasColour, row));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte[] PickChannels(ReadOnlySpan<Rgba> colours, bool hasColour, byte[] row)
    {
        var at = 0;
        foreach (var colour in colours)
        {
            row[at++] = colour.R;
            if (hasColour)
            {
                row[at++] = colour.G;
                row[at++] = colour.B;
            }

            if (!isOpaque)
            {
                row[at++] = colour.A;
            }
        }

        return row;
    }

    private PngForm Indexed(List<Rgba> entries)
    {
        int[] depths = [1, 2, 4, ByteDepth];
        var depth = Array.Find(depths, bits => entries.Count <= 1 << bits);
        byte[] colours = [.. entries.SelectMany(colour => new[] { colour.R, colour.G, colour.B })];
        byte[] alphas = [.. entries.Select(colour => colour.A).TakeWhile(alpha => alpha < byte.MaxValue)];
        var layout = new PngLayout(Header with { BitDepth = depth, ColourType = PngHeader.Indexed }, colours, alphas);
        var indexes = Enumerable.Range(0, entries.Count).ToDictionary(index => entries[index]);
        var row = new byte[layout.RowBytes];
        return new PngForm(layout, y => LookUp(Colours(y), indexes, depth, row));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[] LookUp(ReadOnlySpan<Rgba> colours, Dictionary<Rgba, int> indexes, int depth, byte[] row)
    {
        Array.Clear(row);
        var words = MemoryMarshal.Cast<Rgba, uint>(colours);
        var index = 0;
        for (var x = 0; x < colours.Length; x++)
        {
            index = x > 0 && words[x] == words[x - 1] ? index : indexes[colours[x]];
            if (depth == ByteDepth)
            {
                row[x] = (byte)index;
            }
            else
            {
                PackedSamples.Set(row, x, depth, index);
            }
        }

        return row;
    }
}
