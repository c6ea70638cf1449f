using ImageAssets.Colour;

namespace ImageAssets.Svg.Css;

/// <summary>A colour space of CSS Color 4, as the way to and from sRGB whose values may pass 0 and 1.</summary>
internal sealed record ColourModel(Func<Triple, Triple> ToSrgb, Func<Triple, Triple> FromSrgb)
{
    private const double LabEpsilon = 216.0 / 24389;
    private const double LabKappa = 24389.0 / 27;
    private const double DegreesPerRadian = Quantity.FullTurn / Math.Tau;

    private static readonly Matrix ConesOfLinear = Matrix.OfRows(
        new(0.4122214708, 0.5363325363, 0.0514459929),
        new(0.2119034982, 0.6806995451, 0.1073969566),
        new(0.0883024619, 0.2817188376, 0.6299787005));

    private static readonly Matrix OklabOfCones = Matrix.OfRows(
        new(0.2104542553, 0.7936177850, -0.0040720468),
        new(1.9779984951, -2.4285922050, 0.4505937099),
        new(0.0259040371, 0.7827717662, -0.8086757660));

    private static readonly Matrix XyzD65OfLinear = Matrix.OfRows(
        new(0.4123907993, 0.3575843394, 0.1804807884),
        new(0.2126390059, 0.7151686788, 0.0721923154),
        new(0.0193308187, 0.1191947798, 0.9505321522));

    private static readonly Primaries DisplayP3 = new(new(0.68, 0.32), new(0.265, 0.69), new(0.15, 0.06), Chromaticity.D65);
    private static readonly Primaries Adobe = new(new(0.64, 0.33), new(0.21, 0.71), new(0.15, 0.06), Chromaticity.D65);
    private static readonly Primaries Rec2020 = new(new(0.708, 0.292), new(0.17, 0.797), new(0.131, 0.046), Chromaticity.D65);

    private static readonly Primaries ProPhoto =
        new(new(0.734699, 0.265301), new(0.159597, 0.840403), new(0.036598, 0.000105), new(0.3457, 0.3585));

    private static readonly ColourModel SrgbModel = new(rgb => rgb, rgb => rgb);
    private static readonly ColourModel Linear = SrgbModel.Curved(EncodeSrgb, DecodeSrgb);
    private static readonly ColourModel XyzD50 = Linear.Times(Srgb.FromXyz);
    private static readonly ColourModel CieLab = XyzD50.Through(XyzOfLab, LabOfXyz);

    private static readonly ColourModel Oklab = Linear
        .Times(ConesOfLinear.Inverse())
        .Curved(value => value * value * value, CubeRoot)
        .Times(OklabOfCones.Inverse());

    /// <summary>Which coordinate is a hue, in degrees, if one is.</summary>
    public int? HueIndex { get; private init; }

    public static ColourModel? Named(string name) => name switch
    {
        "srgb" => SrgbModel,
        "srgb-linear" => Linear,
        "xyz" or "xyz-d65" => Linear.Times(XyzD65OfLinear.Inverse()),
        "xyz-d50" => XyzD50,
        "display-p3" => LinearOf(DisplayP3).Curved(DecodeSrgb, EncodeSrgb),
        "display-p3-linear" => LinearOf(DisplayP3),
        "a98-rgb" => LinearOf(Adobe).WithGamma(563.0 / 256),
        "prophoto-rgb" => LinearOf(ProPhoto).WithGamma(1.8),
        "rec2020" => LinearOf(Rec2020).Curved(DecodeRec2020, EncodeRec2020),
        "lab" => CieLab,
        "oklab" => Oklab,
        "lch" => CieLab.Through(FromPolar, ToPolar) with { HueIndex = 2 },
        "oklch" => Oklab.Through(FromPolar, ToPolar) with { HueIndex = 2 },
        "hsl" => new(HueWheel.FromHsl, HueWheel.ToHsl) { HueIndex = 0 },
        "hwb" => new(HueWheel.FromHwb, HueWheel.ToHwb) { HueIndex = 0 },
        _ => null,
    };

    private static ColourModel LinearOf(Primaries primaries) => XyzD50.Times(primaries.ToXyz()!.Value);

    // Each curve is mirrored below zero.
    private static Triple Map(Triple values, Func<double, double> curve)
    {
        return new Triple(Mirrored(values.X), Mirrored(values.Y), Mirrored(values.Z));

        double Mirrored(double value) => Math.CopySign(curve(Math.Abs(value)), value);
    }

    private static double CubeRoot(double value) => PortableMath.Power(value, 1.0 / 3);

    private static double DecodeSrgb(double value) =>
        value <= 0.04045 ? value / 12.92 : PortableMath.Power((value + 0.055) / 1.055, 2.4);

    private static double EncodeSrgb(double light) =>
        light <= 0.0031308 ? light * 12.92 : (1.055 * PortableMath.Power(light, 1 / 2.4)) - 0.055;

    private static double DecodeRec2020(double value) =>
        value < 0.081243 ? value / 4.5 : PortableMath.Power((value + 0.099297) / 1.099297, 1 / 0.45);

    private static double EncodeRec2020(double light) =>
        light < 0.018054 ? light * 4.5 : (1.099297 * PortableMath.Power(light, 0.45)) - 0.099297;

    private static Triple XyzOfLab(Triple lab)
    {
        var y = (lab.X + 16) / 116;
        return Matrix.Diagonal(Triple.D50) * new Triple(Expand(y + (lab.Y / 500)), Expand(y), Expand(y - (lab.Z / 200)));

        static double Expand(double f) => f * f * f > LabEpsilon ? f * f * f : ((116 * f) - 16) / LabKappa;
    }

    private static Triple LabOfXyz(Triple xyz)
    {
        var y = Compress(xyz.Y);
        return new Triple((116 * y) - 16, 500 * (Compress(xyz.X / Triple.D50.X) - y), 200 * (y - Compress(xyz.Z / Triple.D50.Z)));

        static double Compress(double value) => value > LabEpsilon ? CubeRoot(value) : ((LabKappa * value) + 16) / 116;
    }

    private static Triple FromPolar(Triple lch)
    {
        var (sine, cosine) = Math.SinCos(lch.Z / DegreesPerRadian);
        return new Triple(lch.X, lch.Y * cosine, lch.Y * sine);
    }

    private static Triple ToPolar(Triple lab) =>
        new(lab.X, Math.Sqrt((lab.Y * lab.Y) + (lab.Z * lab.Z)), Math.Atan2(lab.Z, lab.Y) * DegreesPerRadian);

    /// <summary>A model whose coordinates become this one's by the first function.</summary>
    private ColourModel Through(Func<Triple, Triple> toThis, Func<Triple, Triple> fromThis) =>
        new(values => ToSrgb(toThis(values)), rgb => fromThis(FromSrgb(rgb)));

    private ColourModel Times(Matrix toThis) => Through(values => toThis * values, values => toThis.Inverse() * values);

    private ColourModel Curved(Func<double, double> toThis, Func<double, double> fromThis) =>
        Through(values => Map(values, toThis), values => Map(values, fromThis));

    private ColourModel WithGamma(double gamma) =>
        Curved(value => PortableMath.Power(value, gamma), light => PortableMath.Power(light, 1 / gamma));
}
