namespace ImageAssets.Formats.Jpeg;

/// <summary>How many pixels share one sample of chroma, across and down. Each is 1, 2 or 4.</summary>
internal readonly record struct JpegSampling(int Horizontal, int Vertical)
{
    // As in 4:2:0 and 4:1:1. Not every decoder reads an MCU with more blocks of luma.
    private const int MostPixels = 4;

    /// <summary>4:4:4.</summary>
    public static JpegSampling Full => new(1, 1);

    /// <summary>4:2:0.</summary>
    public static JpegSampling Half => new(2, 2);

    /// <summary>The frame's own, or if that is an odd one, the nearest that keeps as much of the colour.</summary>
    public static JpegSampling Of(JpegFrame frame)
    {
        if (frame.Components.Length < JpegColourModel.Colour)
        {
            return Full;
        }

        var luma = frame.Components[0];
        var chroma = frame.Components[1..JpegColourModel.Colour];
        var horizontal = Ratio(luma.Horizontal, chroma.Max(component => component.Horizontal));
        var vertical = Ratio(luma.Vertical, chroma.Max(component => component.Vertical));
        return horizontal * vertical > MostPixels ? Half : new JpegSampling(horizontal, vertical);
    }

    // Rounded down to a power of two, and at least 1.
    private static int Ratio(int luma, int chroma) => 1 << int.Log2(luma / chroma);
}
