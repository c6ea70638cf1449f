using ImageAssets.Formats;
using ImageAssets.Tool.Holders;

namespace ImageAssets.Tool.Reports.Html;

/// <summary>Every entry of a file's icons at its true size, or a platform's forms of a PNG, on light and on dark.</summary>
internal static class IconSheet
{
    public static bool Shows(string path) =>
        KnownFormats.ByExtension(Path.GetExtension(path)) is { IsIcon: true } || PlatformPreview.Uses(path);

    /// <summary>A sheet for each icon that can be read.</summary>
    public static List<Markup> Of(string path, string shownPath, ImageLimits limits)
    {
        if (PlatformPreview.Uses(path))
        {
            var forms = Attempt(() => PlatformPreview.Of(path, limits)) ?? [];
            return forms.Count == 0 ? [] : [Sheet(shownPath, forms.ConvertAll(form => Figure(form.Caption, form.Image)))];
        }

        var holder = Attempt(() => IconHolder.Load(path, limits));
        if (holder is null)
        {
            return [];
        }

        var sheets = new List<Markup>();
        foreach (var held in holder.ListIcons())
        {
            var title = held.Id is null ? shownPath : $"{shownPath}, icon {held.Id}";
            var sheet = Attempt(() => Sheet(title, held.Load()));
            if (sheet is not null)
            {
                sheets.Add(sheet);
            }
        }

        return sheets;
    }

    // A file that cannot be read has its place among the findings, or is no executable of Windows.
    private static T? Attempt<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (ImageAssetsException)
        {
            return null;
        }
    }

    private static Markup Sheet(string title, IconFile icon)
    {
        var figures = icon.Entries
            .Where(entry => entry.Info.Encoding != IconEncoding.Jpeg2000)
            .OrderBy(entry => entry.Width)
            .ThenBy(entry => entry.BitDepth)
            .Select(Figure)
            .ToList();
        return Sheet(title, figures);
    }

    private static Markup Sheet(string title, List<Markup> figures)
    {
        var onLight = Markup.Of($"""<div class="strip light">{figures}</div>""");
        var onDark = Markup.Of($"""<div class="strip dark">{figures}</div>""");
        return Markup.Of($"""
            <article class="sheet"><h3>{title}</h3>
            <div class="strips" tabindex="0">{onLight}{onDark}</div></article>
            """);
    }

    private static Markup Figure(IconEntry entry) =>
        Figure(Markup.Of($"{entry.Width}×{entry.Height}<br>{entry.BitDepth}-bit"), entry.Width, entry.Height, entry.ToPng());

    private static Markup Figure(string caption, RgbaImage image) =>
        Figure(Markup.Of($"{caption}"), image.Width, image.Height, image.ToPng());

    private static Markup Figure(Markup caption, int width, int height, byte[] png) => Markup.Of($"""
        <figure><img alt="" loading="lazy" width="{width}" height="{height}" src="data:image/png;base64,{png}">
        <figcaption>{caption}</figcaption></figure>
        """);
}
