namespace ImageAssets.Formats.Jpeg;

/// <summary>Chooses the scans of a progressive image (clause G.1.1), by measuring a few ways to send each part.</summary>
internal sealed class JpegProgression(CancellationToken cancellation)
{
    // The most low bits that are left to later scans.
    private const int LargestDcLow = 1;
    private const int LargestAcLow = 3;

    private const int Unsplit = JpegBand.LastCoefficient;

    // How jpegtran sends luma. It is always tried, so that our choice is no worse.
    private const int UsualLow = 2;
    private const int UsualSplit = 5;

    // Where the first of two AC bands may end: after a whole diagonal of the zigzag.
    private static readonly int[] Splits = [Unsplit, 2, UsualSplit, 9];

    /// <summary>The scans in their order: the DC coefficients, each component's first bands, and then the refinements.</summary>
    /// <param name="groups">The components, as they may be interleaved.</param>
    public List<JpegScanEncoder> Choose(JpegPlane[][] groups)
    {
        var dcScans = groups.SelectMany(ChooseDc);
        var acScans = groups.SelectMany(planes => planes).SelectMany(ChooseAc);
        return [.. dcScans.Concat(acScans).OrderBy(scan => scan.Band.IsRefinement).ThenByDescending(scan => scan.Band.High)];
    }

    private static long SizeOf(List<JpegScanEncoder> scans) => scans.Sum(scan => scan.Size);

    private List<JpegScanEncoder> ChooseDc(JpegPlane[] planes)
    {
        var part = new Part(planes, start: 0, end: 0, cancellation);
        return Enumerable.Range(0, LargestDcLow + 1).Select(low => part.Send(low, Unsplit)).MinBy(SizeOf)!;
    }

    private List<JpegScanEncoder> ChooseAc(JpegPlane plane)
    {
        var part = new Part([plane], start: 1, JpegBand.LastCoefficient, cancellation);
        var low = 0;
        while (low < LargestAcLow && SizeOf(part.Send(low + 1, Unsplit)) < SizeOf(part.Send(low, Unsplit)))
        {
            low++;
        }

        var ways = Splits.Select(split => part.Send(low, split));
        return ways.Append(part.Send(UsualLow, UsualSplit)).MinBy(SizeOf)!;
    }

    /// <summary>Some coefficients of some components. Each scan of them is measured once, whichever ways have it.</summary>
    private sealed class Part(JpegPlane[] planes, int start, int end, CancellationToken cancellation)
    {
        private readonly Dictionary<JpegBand, JpegScanEncoder> measured = [];

        /// <summary>The scans that send the high bits in one band or two, and then each of the low bits.</summary>
        public List<JpegScanEncoder> Send(int low, int split)
        {
            List<JpegBand> bands = [new(start, Math.Min(split, end), high: 0, low)];
            if (split < end)
            {
                bands.Add(new JpegBand(split + 1, end, high: 0, low));
            }

            for (var high = low; high > 0; high--)
            {
                bands.Add(new JpegBand(start, end, high, high - 1));
            }

            return bands.ConvertAll(Measure);
        }

        private JpegScanEncoder Measure(JpegBand band)
        {
            if (!measured.TryGetValue(band, out var scan))
            {
                scan = JpegScanEncoder.Measure(planes, band, cancellation);
                measured.Add(band, scan);
            }

            return scan;
        }
    }
}
