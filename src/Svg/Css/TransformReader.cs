using System.Drawing;
using System.Numerics;

namespace ImageAssets.Svg.Css;

/// <summary>Reads CSS Transforms 1 and 2, but for perspective. Percentages are of the box.</summary>
internal sealed class TransformReader(RectangleF box, double fontSize)
{
    // It spreads to whatever it is multiplied with.
    private static readonly Matrix4x4 Unreadable = Matrix4x4.Identity * float.NaN;

    /// <summary>One of transform, translate, rotate and scale, seen from the front. Null if it cannot be read.</summary>
    public Matrix3x2? Read(string property, string value)
    {
        var text = value.ToLowerInvariant();
        var matrix = (property, CssText.Words(text)) switch
        {
            (_, ["none" or "initial" or "unset"]) => Matrix4x4.Identity,
            ("transform", _) => CssFunction.ParseList(text).Aggregate(Matrix4x4.Identity, (outer, call) => Of(call) * outer),
            ("rotate", [var axis, var angle]) => Of($"rotate{axis}", [angle]),
            ("rotate", { Count: 4 } words) => Of("rotate3d", words),
            (_, { Count: 3 } words) => Of($"{property}3d", words),
            (_, var words) => Of(property, words),
        };
        var flat = new Matrix3x2(matrix.M11, matrix.M12, matrix.M21, matrix.M22, matrix.M41, matrix.M42);
        var hasPerspective = matrix.M14 != 0 || matrix.M24 != 0 || matrix.M44 != 1;
        return hasPerspective || !float.IsFinite(flat.GetDeterminant() + flat.M31 + flat.M32) ? null : flat;
    }

    /// <summary>The point that transform-origin names. Null if it cannot be read.</summary>
    public Vector2? Origin(string value)
    {
        var words = CssText.Words(value.ToLowerInvariant());
        var x = words.ElementAtOrDefault(0) ?? "0";
        var y = words.ElementAtOrDefault(1) ?? "center";
        var isSwapped = x is "top" or "bottom" || y is "left" or "right";
        var left = box.X + Position(isSwapped ? y : x, box.Width);
        var top = box.Y + Position(isSwapped ? x : y, box.Height);
        return float.IsFinite(left + top) ? new Vector2(left, top) : null;
    }

    private static float Number(string text) => (float)Quantity.Number(text);

    private static float Angle(string text) =>
        Quantity.LacksUnit(text) ? float.NaN : (float)(Quantity.Degrees(text) * Math.Tau / Quantity.FullTurn);

    private static Matrix4x4 Skew(string x, string y) => new(Matrix3x2.CreateSkew(Angle(x), Angle(y)));

    private static Matrix4x4 OfNumbers(List<float> m) => m.Count switch
    {
        6 => new(new Matrix3x2(m[0], m[1], m[2], m[3], m[4], m[5])),
        16 => new(m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8], m[9], m[10], m[11], m[12], m[13], m[14], m[15]),
        _ => Unreadable,
    };

    private Matrix4x4 Of(CssFunction? call) => call is null ? Unreadable : Of(call.Name, call.Arguments);

    private Matrix4x4 Of(string function, List<string> arguments) => (function, arguments) switch
    {
        ("matrix" or "matrix3d", _) => OfNumbers(arguments.ConvertAll(Number)),
        ("translate" or "translatex", [var x]) => Translation(x, "0", "0"),
        ("translatey", [var y]) => Translation("0", y, "0"),
        ("translatez", [var z]) => Translation("0", "0", z),
        ("translate", [var x, var y]) => Translation(x, y, "0"),
        ("translate3d", [var x, var y, var z]) => Translation(x, y, z),
        ("scale", [var both]) => Matrix4x4.CreateScale(Number(both), Number(both), 1),
        ("scalex", [var x]) => Matrix4x4.CreateScale(Number(x), 1, 1),
        ("scaley", [var y]) => Matrix4x4.CreateScale(1, Number(y), 1),
        ("scalez", [var z]) => Matrix4x4.CreateScale(1, 1, Number(z)),
        ("scale", [var x, var y]) => Matrix4x4.CreateScale(Number(x), Number(y), 1),
        ("scale3d", [var x, var y, var z]) => Matrix4x4.CreateScale(Number(x), Number(y), Number(z)),
        ("rotate" or "rotatez", [var angle]) => new(Matrix3x2.CreateRotation(Angle(angle))),
        ("rotatex", [var angle]) => Matrix4x4.CreateRotationX(Angle(angle)),
        ("rotatey", [var angle]) => Matrix4x4.CreateRotationY(Angle(angle)),
        ("rotate3d", [var x, var y, var z, var angle]) =>
            Matrix4x4.CreateFromAxisAngle(Vector3.Normalize(new(Number(x), Number(y), Number(z))), Angle(angle)),
        ("skew" or "skewx", [var x]) => Skew(x, "0"),
        ("skewy", [var y]) => Skew("0", y),
        ("skew", [var x, var y]) => Skew(x, y),
        _ => Unreadable,
    };

    private Matrix4x4 Translation(string x, string y, string z) =>
        Matrix4x4.CreateTranslation(Length(x, box.Width), Length(y, box.Height), Length(z, float.NaN));

    private float Length(string text, float whole) =>
        Quantity.LacksUnit(text) ? float.NaN : (float)Quantity.Pixels(text, whole, fontSize);

    private float Position(string text, float whole) => text switch
    {
        "left" or "top" => 0,
        "center" => whole / 2,
        "right" or "bottom" => whole,
        _ => (float)Quantity.Pixels(text, whole, fontSize),
    };
}
