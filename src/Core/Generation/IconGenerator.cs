using ImageAssets.Caching;
using ImageAssets.Checking;
using ImageAssets.Formats;
using ImageAssets.Generation;
using ImageAssets.Generation.Sets;
using ImageAssets.Optimising;
using ImageAssets.Values;

namespace ImageAssets;

/// <summary>Makes every platform's icons from one or more sources.</summary>
public static class IconGenerator
{
    /// <summary>Makes the files in memory. Bad input gives findings, not exceptions.</summary>
    /// <param name="sources">
    /// Image files. One that has exactly an entry's size is used pixel for pixel; the other entries are scaled from the largest.
    /// </param>
    /// <param name="options">What to make.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static IconResult Generate(
        IReadOnlyList<string> sources, IconOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(sources);
        options ??= new IconOptions();
        var deadline = new Deadline(options.LimitSeconds);
        var cache = new ResultCache(options.CacheDirectory, deadline, cancellation);
        var shrinking = new Shrinking(cache, deadline, options.OptimisingHasFailed);
        var findings = new List<Finding>();
        var files = new List<GeneratedFile>();
        var images = new List<SourceImage>();
        var layerImages = new List<SourceImage>();

        // The source that a finding is about, unless it names its own.
        var subject = sources.Count > 0 ? sources[0] : null;
        try
        {
            Array.ForEach(IconPlatforms.All, platform => Allowed.Padding(options.LookOf(platform.Format).Padding));
            IconPlatforms.RequireKnown(options.Formats);
            if (subject is null)
            {
                throw Allowed.Refusal($"An icon needs at least one source.");
            }

            var names = OutputNames.For(subject, options);
            foreach (var path in sources.Distinct())
            {
                var loaded = SourceImage.Load(path, options, findings, cancellation);
                AddImages(images, loaded, findings);
            }

            var layers = Layers.Load(options, findings, cancellation);
            layerImages.AddRange(layers.Sources.SelectMany(layer => layer.Images));
            var hasError = findings.Exists(finding => finding.Severity == Severity.Error);
            if (!hasError)
            {
                var art = new Artwork(new SourceSet(images, options), options);
                subject = art.Master.Path;
                files = MakeFiles(new SetRequest(art, layers, names, options, findings), cancellation);
                if (options.Optimize)
                {
                    files = files.ConvertAll(file => Smaller(file, options, shrinking, cancellation));
                }

                findings.AddRange(layers.Sources.Prepend(art.Sources).SelectMany(set => set.Warnings()));
            }
        }
        catch (ImageAssetsException e)
        {
            findings.Add(e.ToFinding());
        }

        var reported = Reported(findings, subject, options);
        var linkedFiles = images.Concat(layerImages).SelectMany(image => image.Picture.LinkedFiles);
        return new IconResult(files, reported) { LinkedFiles = [.. linkedFiles], Notes = [.. shrinking.Notes(options.Audience)] };
    }

    private static GeneratedFile Smaller(
        GeneratedFile file, IconOptions options, Shrinking shrinking, CancellationToken cancellation)
    {
        if (file.Format != IconFormats.Ico)
        {
            return file with { Data = Shrink(file.Data) };
        }

        // The file does not tell which of its bitmaps the user has asked for.
        var optimiser = new IcoOptimiser(Shrink, new Inspection(ImageLimits.Default, cancellation))
        {
            KeepsBitmap = side => options.EncodingFor(side) == IconEncoding.Bmp,
        };
        return file with { Data = optimiser.Run(file.Data) };

        // Stores ask for an alpha channel in one image and for none in another, so each keeps its colour type.
        ReadOnlyMemory<byte> Shrink(ReadOnlyMemory<byte> data) => shrinking.OfOurs(data, keepsColourType: true, cancellation);
    }

    private static void AddImages(List<SourceImage> images, List<SourceImage> loaded, List<Finding> findings)
    {
        foreach (var image in loaded)
        {
            // A drawing in pixels may have the nominal size of the vectors, and then stands in for them at that size.
            var rival = images.Find(other => other.HasSize(image.Width, image.Height) && other.IsVector == image.IsVector);
            if (rival is not null)
            {
                findings.Add(SameSize(image, rival));
            }

            images.Add(image);
        }
    }

    private static Finding SameSize(SourceImage image, SourceImage rival)
    {
        var size = FormattableString.Invariant($"{image.Width}x{image.Height}");
        var message = $"This source and '{Path.GetFileName(rival.Path)}' both have {size} pixels, so both claim one entry. "
            + "Remove one, or make them two icons.";
        return Finding.Error(Codes.Conflict, message) with { Path = image.Path };
    }

    private static List<GeneratedFile> MakeFiles(SetRequest request, CancellationToken cancellation)
    {
        var files = new List<GeneratedFile>();
        foreach (var platform in IconPlatforms.In(request.Names.Formats))
        {
            var art = request.Art.With(request.Options.LookOf(platform.Format));
            foreach (var file in platform.Make(request with { Art = art }))
            {
                cancellation.ThrowIfCancellationRequested();
                RequireUnusedPath(files, file.Path);
                files.Add(new GeneratedFile(file.Path, platform.Format, file.Data));
            }
        }

        return files;
    }

    private static void RequireUnusedPath(List<GeneratedFile> files, string path)
    {
        if (files.Exists(file => file.Path.Equals(path, StringComparison.OrdinalIgnoreCase)))
        {
            var message = $"Two of the formats both write '{path}'. Give the icon another name, or leave one format out.";
            throw new InvalidImageInputException(Codes.Conflict, message);
        }
    }

    private static List<Finding> Reported(List<Finding> findings, string? subject, IconOptions options)
    {
        var reported = new List<Finding>();
        foreach (var finding in findings)
        {
            var isSilenced = finding.Severity == Severity.Warning
                && options.NoWarn.Contains(finding.Code, StringComparer.OrdinalIgnoreCase);
            if (!isSilenced)
            {
                reported.Add(finding with { Path = finding.Path ?? subject });
            }
        }

        return reported;
    }
}
