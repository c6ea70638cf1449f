using System.Drawing;
using System.Text;
using System.Xml.Linq;
using ImageAssets.Checking;
using ImageAssets.Findings;
using ImageAssets.Formats.Svg;
using ImageAssets.Svg.Css;
using ImageAssets.Svg.Drawing;
using ImageAssets.Svg.Fonts;
using ImageAssets.Svg.Reporting;
using ImageAssets.Svg.Styling;

namespace ImageAssets.Svg;

/// <summary>
/// Makes an SVG's styles plain, embeds the images that it links, and removes its script and its other references to the outside.
/// </summary>
internal sealed class SvgRewriter(LinkedImages images, ImageLimits limits)
{
    private const int DeepestNesting = 4;
    private const string LinkToNothing = "#";

    private static readonly XNamespace SvgNamespace = "http://www.w3.org/2000/svg";

    private readonly WorkBudget budget = new();

    /// <summary>The root element of an SVG that has been verified.</summary>
    public XElement Parse(ReadOnlyMemory<byte> svg)
    {
        var text = XmlFile.Decode(svg.Span, out _)!;
        using var reader = text.OpenReaderToLastTag(limits);
        return XDocument.Load(reader, LoadOptions.PreserveWhitespace | LoadOptions.SetLineInfo).Root!;
    }

    /// <summary>Changes the tree in place. Its links start from the folder, and the depth is how many SVGs hold it.</summary>
    public Survey Rewrite(XElement root, string folder, int depth)
    {
        var size = SelfContainedSvg.SizeOf(root);
        AdoptElementsWithNoNamespace(root);
        var sheet = SheetElements.Take(root, size, budget);
        EmptyActiveContent(root);
        StyleInliner.Apply(root, sheet, budget);

        // This follows the styles, because a variable can hold an address.
        foreach (var element in root.DescendantsAndSelf().ToList())
        {
            RewriteElement(element, folder, depth);
        }

        var drawn = DrawnElement.In(root);

        // An animation could set a link that has not been seen here.
        root.Descendants().Where(element => IsActive(element) || AnimatesLink(element)).Remove();

        var fallback = new FontFallback(new DocumentFonts(root, sheet));
        drawn.FindAll(FontFallback.HoldsText).ForEach(fallback.Apply);
        Transforms.Apply(root, drawn, new SizeF(size.Width, size.Height));
        FineMorphology.Compensate(root, drawn);
        var survey = new Survey(drawn);
        Families.Divide(root);
        LonePatterns.MarkIn(root);
        return survey;
    }

    private static void AdoptElementsWithNoNamespace(XElement root)
    {
        foreach (var element in root.DescendantsAndSelf().Where(element => element.Name.Namespace == XNamespace.None))
        {
            element.Name = SvgNamespace + element.Name.LocalName;
        }
    }

    // The elements themselves stay for now: selectors count them, and only those in the picture are reported.
    private static void EmptyActiveContent(XElement root)
    {
        root.DescendantNodes().OfType<XProcessingInstruction>().Remove();
        foreach (var element in root.Descendants().Where(IsActive).ToList())
        {
            UndrawnParts.NoteForeignObject(element);
            element.RemoveNodes();
        }
    }

    private static bool IsActive(XElement element) => element.Name.LocalName is "script" or "foreignObject";

    private static bool AnimatesLink(XElement element)
    {
        var target = element.Attribute("attributeName");
        return target is not null && target.Value.EndsWith("href", StringComparison.Ordinal);
    }

    private static bool IsBaseAddress(XAttribute attribute) => attribute.Name == XNamespace.Xml + "base";

    private static bool IsEmptyNamespace(XAttribute attribute) => attribute.Name == "xmlns" && attribute.Value == "";

    private static string DataUri(string mime, ReadOnlySpan<byte> data) => $"data:{mime};base64,{Convert.ToBase64String(data)}";

    private void RewriteElement(XElement element, string folder, int depth)
    {
        element.Attributes().Where(attribute => IsBaseAddress(attribute) || IsEmptyNamespace(attribute)).Remove();
        ColourMatrix.Compensate(element);
        if (element.Name.LocalName == "style")
        {
            element.Value = OutsideStyles.Remove(element.Value);
        }

        foreach (var attribute in element.Attributes().ToList())
        {
            if (attribute.IsNamespaceDeclaration)
            {
                continue;
            }

            if (attribute.Name.LocalName == "href")
            {
                attribute.Value = RewriteLink(element, attribute.Value.Trim(), folder, depth);
            }
            else
            {
                attribute.Value = OutsideStyles.Remove(attribute.Value);
            }
        }
    }

    private string RewriteLink(XElement element, string address, string folder, int depth)
    {
        if (address.StartsWith('#'))
        {
            return address;
        }

        var drawsItsLink = element.Name.LocalName is "image" or "feImage" or "use";
        if (address.Length == 0 || !drawsItsLink)
        {
            if (address.Length > 0 && element.Name.LocalName is not ("a" or "script"))
            {
                Omission.OutsideReference(address, Omission.LineOf(element)).NoteOn(element);
            }

            return LinkToNothing;
        }

        if (depth == DeepestNesting)
        {
            throw SvgRefusal.Because("its images are nested too deeply");
        }

        if (element.Name.LocalName == "use")
        {
            throw SvgRefusal.Because($"a use element refers to another file, '{Wording.Shortened(address)}'");
        }

        return Embed(element, address, folder, depth);
    }

    private string Embed(XElement element, string address, string folder, int depth)
    {
        var (image, imageFolder) = images.Load(address, folder);
        if (image.Format.Format != ImageFormat.Svg)
        {
            return EmbedBitmap(element, image);
        }

        var nested = Parse(image.Data);
        element.AddAnnotation(Rewrite(nested, imageFolder, depth + 1));
        var text = nested.ToString(SaveOptions.DisableFormatting);
        return DataUri(image.Format.Mime, Encoding.UTF8.GetBytes(text));
    }

    private string EmbedBitmap(XElement element, VerifiedImage image)
    {
        var png = images.AsSrgbPng(image);
        if (png is null && !Renderer.Decodes(image.Data.Span))
        {
            png = images.AsPng(image);
            if (png is null)
            {
                Omission.Image(image.Format.Name, element).NoteOn(element);

                // The renderer would draw a sign for a broken image.
                element.SetAttributeValue("width", 0);
                return LinkToNothing;
            }
        }

        element.AddAnnotation(new HeldBitmap(png ?? image.Data));
        return png is null ? DataUri(image.Format.Mime, image.Data.Span) : DataUri("image/png", png);
    }
}
