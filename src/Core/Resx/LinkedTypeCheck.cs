using ImageAssets.Checking;
using ImageAssets.Formats;

namespace ImageAssets.Resx;

/// <summary>Reads a file that a .resx links.</summary>
/// <exception cref="ImageAssetsException">The file cannot be read.</exception>
internal delegate ReadOnlyMemory<byte> LinkReader(string path);

/// <summary>Holds linked images to the types that their links declare. All else is left to each image's own check.</summary>
internal sealed class LinkedTypeCheck(CheckOptions options, LinkReader read, bool mayRepair)
{
    // Budgets and normalising belong to the image's own check too.
    private readonly CheckOptions repairsOnly = new()
    {
        Repair = options.Repair,
        NoWarn = options.NoWarn,
        Limits = options.Limits,
        Audience = options.Audience,
        WhyUnchangeable = options.WhyUnchangeable,
    };

    public List<Finding> Findings { get; } = [];

    /// <summary>The entries that hold an ICO in place of their link. The file itself may ship in other ways too.</summary>
    public List<NewValue> HeldIcons { get; } = [];

    public void Check(LinkedImage image)
    {
        var link = image.Entry.Link!;
        if (PictureType.Named(link.Type) is not { } type || WhatShips(image.Path, type) is not { } shipped)
        {
            return;
        }

        var canHold = mayRepair && image.Entry.TypeAttribute is not null;
        var repair = canHold ? options.Repair : RepairMode.None;
        var result = ImageChecker.Check(shipped, fileName: null, repairsOnly with { LoadedAs = type, Repair = repair });
        var finding = result.Findings.FirstOrDefault(each => each.Code is Codes.WrongExtension or Codes.UnreadableFormat);
        if (finding is null || options.Suppresses(finding.Code))
        {
            return;
        }

        // The image is sound, so this fails no build.
        var warning = finding with { Severity = Severity.Warning, Message = $"It links '{link.Path}'. {finding.Message}" };
        Findings.Add(image.Entry.Locate(warning));
        if (finding.IsMended && result.Mended is { } icon)
        {
            HeldIcons.Add(ResxDocument.Hold(image.Entry, icon.Span));
        }
    }

    /// <summary>The file after its repairs, which may change its format. Null if there is nothing to say of its type.</summary>
    private ReadOnlyMemory<byte>? WhatShips(string path, PictureType type)
    {
        ReadOnlyMemory<byte> data;
        try
        {
            data = read(path);
        }
        catch (ImageAssetsException)
        {
            return null;
        }

        var format = KnownFormats.Sniff(data.Span);
        if (format is not null && format.HasExtension(Path.GetExtension(path)) && type.Reads(format.Format))
        {
            return null;
        }

        var result = ImageChecker.Check(data, path, repairsOnly);
        if (result.Status == CheckStatus.Failed)
        {
            return null;
        }

        return result.Mended ?? data;
    }
}
