namespace ImageAssets.Catalog;

/// <summary>The files that one theme has for one icon.</summary>
/// <param name="Pngs">Every PNG. Those drawn for an ordinary screen come first.</param>
/// <param name="SvgForSize">The SVG that suits a size best. Null if the theme has none.</param>
internal sealed record ThemeIcon(List<string> Pngs, Func<int, string>? SvgForSize);
