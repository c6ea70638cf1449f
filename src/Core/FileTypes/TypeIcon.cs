using ImageAssets.Values;

namespace ImageAssets.FileTypes;

/// <summary>What a system answers when it is asked for the icon of a type.</summary>
internal abstract record TypeIcon
{
    private const int UsualSize = 48;

    public abstract Found Require();

    /// <summary>There is no icon. The reason is a whole message.</summary>
    public sealed record Missing(string Reason) : TypeIcon
    {
        public override Found Require() => throw Allowed.Refusal($"{Reason}");
    }

    /// <summary>An icon with entries, an SVG, or both.</summary>
    /// <param name="Entries">The sizes that the system has as pixels.</param>
    /// <param name="Files">The files that those were read from.</param>
    /// <param name="SvgForSize">The SVG that suits a size best. Null if there is none.</param>
    public sealed record Found(IReadOnlyList<IconEntry> Entries, List<string> Files, Func<int, string>? SvgForSize = null)
        : TypeIcon
    {
        public override Found Require() => this;

        public IconFile RequireBitmaps()
        {
            if (Entries.Count == 0 && SvgForSize is not null)
            {
                var message = $"The theme has this icon only as SVG, in '{SvgForSize(UsualSize)}', "
                    + "and the library does not render SVG. Use 'imageassets extract --for-type', or a renderer of your own.";
                throw new UnsupportedImageTypeException(Codes.PixelsUnreadable, message, "image/svg+xml");
            }

            return new IconFile(Entries, ImageFormat.Ico);
        }
    }
}
