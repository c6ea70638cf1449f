using System.Xml.Linq;
using ImageAssets.Values;

namespace ImageAssets.Svg.Drawing;

/// <summary>Tells the filter effects that can make a line from those that only blur or tint, which any size shows well.</summary>
internal static class FilterEffects
{
    // The row of a colour matrix that gives the alpha is its last five numbers.
    private const int RowLength = 5;

    public static bool CanBeThin(XElement primitive) => primitive.Name.LocalName switch
    {
        "feGaussianBlur" or "feFlood" or "feBlend" or "feMerge" => false,
        "feColorMatrix" => ChangesAlpha(primitive),
        var name => name.StartsWith("fe", StringComparison.Ordinal),
    };

    private static bool ChangesAlpha(XElement matrix)
    {
        var numbers = TypedText.Words(matrix.Attribute("values")?.Value ?? "");
        return numbers.Length >= RowLength && numbers[^RowLength..] is not ["0", "0", "0", "1", "0"];
    }
}
