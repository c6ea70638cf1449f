namespace ImageAssets.Formats.Jpeg;

/// <summary>A coefficient's horizontal and vertical frequency (clause A.3.3).</summary>
internal sealed record JpegFrequency(int U, int V);

/// <summary>The order in which a block's coefficients are stored (figure A.6).</summary>
internal static class JpegZigzag
{
    private const int Side = JpegFrame.BlockSide;

    /// <summary>For each coefficient, its index in a block that is laid out in rows.</summary>
    public static int[] Places() => [.. Frequencies().Select(frequency => (frequency.V * Side) + frequency.U)];

    /// <summary>The diagonals in turn, up and down by turns.</summary>
    public static List<JpegFrequency> Frequencies()
    {
        var order = new List<JpegFrequency>();
        for (var diagonal = 0; order.Count < JpegBand.CoefficientsInBlock; diagonal++)
        {
            for (var step = 0; step <= diagonal; step++)
            {
                var u = int.IsEvenInteger(diagonal) ? step : diagonal - step;
                var v = diagonal - u;
                if (u < Side && v < Side)
                {
                    order.Add(new JpegFrequency(u, v));
                }
            }
        }

        return order;
    }
}
