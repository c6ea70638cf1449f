using ImageAssets.Checking;
using ImageAssets.Colour;
using ImageAssets.Files;
using ImageAssets.Formats.Png;
using ImageAssets.Icons;
using ImageAssets.Pixels;

namespace ImageAssets.Generation;

/// <summary>One picture of a source file. An icon as a source has one for each size.</summary>
internal sealed record SourceImage(string Path, Picture Picture, ReadOnlyMemory<byte>? Svg = null, Hotspot? Hotspot = null)
{
    public int Width => Math.Max(1, (int)Math.Round(Picture.Width));

    public int Height => Math.Max(1, (int)Math.Round(Picture.Height));

    public bool IsVector => Svg.HasValue;

    /// <summary>Checks and decodes a file. It gives nothing if it adds an error to the findings.</summary>
    public static List<SourceImage> Load(string path, IconOptions options, List<Finding> findings, CancellationToken cancellation)
    {
        try
        {
            var examination = Examine(path, options, cancellation);
            foreach (var finding in examination.Result.Findings)
            {
                if (finding.Severity == Severity.Error || finding.IsMended)
                {
                    findings.Add(finding with { Path = path });
                }
            }

            if (examination.Result.Status == CheckStatus.Failed)
            {
                return [];
            }

            return Decode(path, examination.Require(), options, findings);
        }
        catch (ImageAssetsException e)
        {
            // Wrong letter case explains a missing file better than the exception does.
            var wrongCase = PathCase.Check(System.IO.Path.GetFullPath(path), root: null);
            var finding = wrongCase ?? e.ToFinding();
            findings.Add(finding with { Path = path });
            return [];
        }
    }

    /// <summary>Makes pixels of one colour transparent.</summary>
    public static RgbaImage KeyOut(RgbaImage image, Rgba? key)
    {
        if (key is not { } colour)
        {
            return image;
        }

        return image.Map(pixel =>
        {
            var isKey = pixel.R == colour.R && pixel.G == colour.G && pixel.B == colour.B;
            return isKey ? default : pixel;
        });
    }

    public bool HasSize(int width, int height) => Width == width && Height == height;

    private static Examination Examine(string path, IconOptions options, CancellationToken cancellation)
    {
        var check = new CheckOptions
        {
            Repair = options.Repair,
            Limits = options.Limits,
            NeedsBitmap = true,
            Audience = options.Audience with { Mended = "The icon is made from a repaired copy." },
        };
        var content = FileContent.Read(path, options.Limits);

        // The file itself does not ship, so its name, rotation and metadata harm nothing.
        return new Examination(content, name: null, check, cancellation).Run();
    }

    private static List<SourceImage> Decode(string path, VerifiedImage image, IconOptions options, List<Finding> findings)
    {
        var sources = Decode(path, image, options);
        findings.AddRange(sources.SelectMany(source => source.Picture.Omissions).Select(warning => warning with { Path = path }));
        if (sources.Select(source => source.Picture.ColourObstacle).FirstOrDefault(found => found is not null) is { } obstacle)
        {
            var message = $"The source has {obstacle}. That cannot be converted to sRGB here, so the icon's colours will shift. "
                + "Convert the source to sRGB.";
            findings.Add(Finding.Warning(Codes.NotSrgb, message) with { Path = path });
        }

        return sources;
    }

    // The colour to key out is one that the file holds, so that comes before the conversion.
    private static List<SourceImage> Decode(string path, VerifiedImage image, IconOptions options)
    {
        if (image.Format.Format == ImageFormat.Svg)
        {
            return [OfSvg(path, image.Data, options)];
        }

        if (image.IsIcon)
        {
            var entries = Drawings(image);
            if (entries.Count > 0)
            {
                return entries.ConvertAll(entry => OfEntry(path, entry, options, image.Found.Cancellation));
            }
        }

        var pixels = image.ToSrgb(KeyOut(image.Decode(), options.TransparentColor));
        return [new SourceImage(path, new RasterPicture(pixels.Image) { ColourObstacle = pixels.Obstacle })];
    }

    private static SourceImage OfSvg(string path, ReadOnlyMemory<byte> svg, IconOptions options)
    {
        var folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!;
        var picture = options.LoadSvg(svg, folder, options.Limits);
        return new SourceImage(path, picture, svg);
    }

    private static SourceImage OfEntry(string path, IconEntry entry, IconOptions options, CancellationToken cancellation)
    {
        var space = entry.Info.Encoding == IconEncoding.Png ? PngColours.Read(entry.Data) : ColourSpace.Standard;
        var keyed = KeyOut(entry.Decode(), options.TransparentColor);

        // No PNG holds inks, so decoders ignore a profile for them.
        var pixels = space.IsCmyk ? keyed : space.ToSrgb(keyed, cancellation);
        return new SourceImage(path, new RasterPicture(pixels) { ColourObstacle = space.Obstacle }, Hotspot: entry.Info.Hotspot);
    }

    /// <summary>The deepest entry of each size that can be decoded.</summary>
    private static List<IconEntry> Drawings(VerifiedImage icon)
    {
        var drawings = IconFile.InWritingOrder(IconReader.Entries(icon, icon.Data))
            .Where(entry => entry.Info.Encoding != IconEncoding.Jpeg2000)
            .DistinctBy(entry => (entry.Width, entry.Height))
            .ToList();

        // All are held at once, so the limit applies to their sum.
        var pixels = drawings.Sum(entry => entry.Area);
        icon.Found.Limits.RequireBitmap(pixels, 1);
        return drawings;
    }
}
