using ImageAssets.Svg.Drawing;
using ImageAssets.Svg.Reporting;
using ImageAssets.Svg.Styling;

namespace ImageAssets.Svg;

/// <summary>A bitmap that an image element holds, as an annotation of that element.</summary>
internal sealed record HeldBitmap(ReadOnlyMemory<byte> Data);

/// <summary>What the drawn elements of an SVG have, and lose. A nested SVG's is an annotation of its image element.</summary>
internal sealed class Survey
{
    public Survey(List<DrawnElement> drawn)
    {
        foreach (var element in drawn)
        {
            Add(element);
        }
    }

    public FineDetail Detail { get; } = new();

    public List<Omission> Omissions { get; } = [];

    private void Add(DrawnElement drawn)
    {
        Omissions.AddRange(UndrawnParts.Of(drawn));
        Detail.HasThinEffects |= drawn.Parent?.Name == "filter" && FilterEffects.CanBeThin(drawn.Element);
        Detail.HasThinEffects |= ElementStyle.Find(drawn.Element, "filter")?.Mentions("drop-shadow(") == true;
        Detail.HasText |= drawn.Name == "tref" || (drawn.Name == "text" && !string.IsNullOrWhiteSpace(drawn.Element.Value));
        if (drawn.Element.Annotation<HeldBitmap>() is { } bitmap)
        {
            Detail.HasSmoothBitmaps |= !drawn.IsPixelated;
            if (drawn.IsPixelated)
            {
                Detail.PixelatedBitmaps.Add(FineDetail.KeyOf(bitmap.Data.Span));
            }
        }

        if (drawn.Element.Annotation<Survey>() is { } nested)
        {
            Detail.Add(nested.Detail);
            Omissions.AddRange(nested.Omissions.Select(omission => omission.Inside(drawn.Element)));
        }
    }
}
