using System.Buffers;
using ImageAssets.Compression;

namespace ImageAssets.Optimising;

/// <summary>
/// Finds the form and the filter strategy that take the fewest bytes. A quick estimate ranks them all. It cannot tell close ones
/// apart, so the encoder itself decides between the leaders.
/// </summary>
internal sealed class FormChooser(CancellationToken cancellation)
{
    private const int MostLeaders = 3;
    private const int LeadersWithinPercent = 2;
    private const int MixedPenaltyPercent = 1;
    private const int BitsInByte = 8;

    private readonly SizeEstimate estimate = new();

    public (PngForm Form, FilterStrategy Strategy) Choose(IEnumerable<PngForm> forms)
    {
        var ranked = forms.SelectMany(Estimate).OrderBy(each => each.Bytes).ToList();
        var mostBytes = ranked[0].Bytes + (ranked[0].Bytes * LeadersWithinPercent / 100);
        var leaders = ranked.Take(MostLeaders).Where(each => each.Bytes <= mostBytes).ToList();
        var best = leaders.Count == 1 ? leaders[0] : leaders.MinBy(Measure)!;
        return (best.Form, best.Strategy);
    }

    private IEnumerable<Candidate> Estimate(PngForm form)
    {
        var strategies = Enum.GetValues<FilterStrategy>();
        foreach (var (strategy, sample) in strategies.Zip(form.Samples(strategies)))
        {
            cancellation.ThrowIfCancellationRequested();
            var bits = estimate.Bits(sample);

            // Rows of one filter type match each other better than the quick estimate finds out.
            if (strategy >= FilterStrategy.LeastEntropy)
            {
                bits += bits * MixedPenaltyPercent / 100;
            }

            yield return new Candidate(form, strategy, form.BytesOfWhole(sample, bits));
        }
    }

    private long Measure(Candidate candidate)
    {
        var sample = candidate.Form.Samples(candidate.Strategy)[0];
        var compressed = new ArrayBufferWriter<byte>();
        var encoder = new ZlibEncoder(sample.Length, compressed, cancellation);
        encoder.Write(sample);
        encoder.Finish();
        return candidate.Form.BytesOfWhole(sample, (long)compressed.WrittenCount * BitsInByte);
    }

    private sealed record Candidate(PngForm Form, FilterStrategy Strategy, long Bytes);
}
