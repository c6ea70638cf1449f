using ImageAssets.Colour;

namespace ImageAssets.Svg.Css;

/// <summary>HSL and HWB (CSS Color 4, sections 7 and 8): a hue in degrees, then two numbers from 0 to 100.</summary>
internal static class HueWheel
{
    private const double Percent = 100;
    private const double Sector = 60;

    private static readonly Triple White = new(1, 1, 1);

    public static double Wrapped(double hue) => ((hue % Quantity.FullTurn) + Quantity.FullTurn) % Quantity.FullTurn;

    public static Triple FromHsl(Triple hsl)
    {
        var lightness = hsl.Z / Percent;
        var chroma = (1 - Math.Abs((2 * lightness) - 1)) * hsl.Y / Percent;
        return (Pure(hsl.X) * chroma) + (White * (lightness - (chroma / 2)));
    }

    public static Triple ToHsl(Triple rgb)
    {
        var lightness = (Most(rgb) + Least(rgb)) / 2;
        var room = 1 - Math.Abs((2 * lightness) - 1);
        var saturation = room == 0 ? 0 : (Most(rgb) - Least(rgb)) / room;
        return new Triple(HueOf(rgb), saturation * Percent, lightness * Percent);
    }

    public static Triple FromHwb(Triple hwb)
    {
        var whole = Math.Max(Percent, hwb.Y + hwb.Z);
        return (Pure(hwb.X) * (1 - ((hwb.Y + hwb.Z) / whole))) + (White * (hwb.Y / whole));
    }

    public static Triple ToHwb(Triple rgb) => new(HueOf(rgb), Least(rgb) * Percent, (1 - Most(rgb)) * Percent);

    /// <summary>A grey has no hue to mix.</summary>
    public static bool IsGrey(Triple rgb) => Most(rgb) - Least(rgb) < 1e-3;

    private static double Most(Triple rgb) => Math.Max(rgb.X, Math.Max(rgb.Y, rgb.Z));

    private static double Least(Triple rgb) => Math.Min(rgb.X, Math.Min(rgb.Y, rgb.Z));

    // Red, green and blue lie two sectors apart. Each is full within one sector of its hue, and gone at two.
    private static Triple Pure(double hue)
    {
        return new Triple(Primary(0), Primary(2 * Sector), Primary(4 * Sector));

        double Primary(double own) => Math.Clamp((Math.Abs(Wrapped(hue - own) - (3 * Sector)) / Sector) - 1, 0, 1);
    }

    private static double HueOf(Triple rgb)
    {
        var most = Most(rgb);
        var chroma = most - Least(rgb);
        return Sector * most switch
        {
            _ when chroma == 0 => 0,
            _ when most == rgb.X => (rgb.Y - rgb.Z) / chroma,
            _ when most == rgb.Y => 2 + ((rgb.Z - rgb.X) / chroma),
            _ => 4 + ((rgb.X - rgb.Y) / chroma),
        };
    }
}
