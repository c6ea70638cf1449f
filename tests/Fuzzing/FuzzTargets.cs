using System.IO.Hashing;
using System.Text;
using ImageAssets.Catalog;
using ImageAssets.Colour;
using ImageAssets.Resx;

namespace ImageAssets.Tests.Fuzzing;

/// <summary>For each parser, all that can be done with a file.</summary>
internal static class FuzzTargets
{
    // Decoding takes a hundred times as long as verifying, so only some inputs go that far.
    private const int DecodeOneIn = 6;

    private static readonly ImageLimits Limits = new() { Pixels = 1 << 18, XmlEntityCharacters = 100_000 };
    private static readonly CheckOptions Everything = new()
    {
        Repair = RepairMode.Salvage,
        StripMetadata = true,
        Sanitize = true,
        AutoOrient = true,
        Dpi = 96,
        Optimize = true,
        Widths = [3],

        // Optimising allocates anew for each frame, and a run counts garbage too.
        Limits = Limits with { Frames = 32 },
    };

    public static void Exercise(string parser, byte[] file, Scratch scratch)
    {
        switch (parser)
        {
            case "base64":
                var options = new CleanOptions { Limits = Limits, Repair = true };
                Tolerate(() => ImageCleaner.CleanBase64(Encoding.UTF8.GetString(file), options));
                Image(file);
                break;
            case "resx":
                Tolerate(() => ResxCheck.Run(file, "a.resx", Everything, read: _ => Art.Png(2)));
                Tolerate(() => ResxDocument.Parse(file, Limits)?.Relink("a.resx", new Dictionary<string, string>()));
                break;
            case "imagelist":
                ImageListData.IsCutShort(file);
                var entry = Containers.Binary("list", Convert.ToBase64String(file));
                ResxCheck.Run(Encoding.UTF8.GetBytes(Containers.Resx(entry)), "a.resx", Everything);
                break;
            case "pe" or "ne":
                Tolerate(() => Executable(ExecutableIcons.Load(new MemoryStream(file), Limits), scratch));
                break;
            case "jpeg-turn":
                TurnTarget.Exercise(file, Limits);
                break;
            case "markup":
                MarkupTarget.Exercise(file);
                break;
            case "theme":
                ThemeIndex.Parse(Encoding.UTF8.GetString(file));
                break;
            case "icc":
                IccColours.Read(file).ToSrgb(Art.Noise(8, 8), CancellationToken.None);
                break;
            case "positions" or "video":
                Positions(file);
                break;
            default:
                Image(file);
                break;
        }
    }

    private static void Image(byte[] file)
    {
        var decodes = Crc32.HashToUInt32(file) % DecodeOneIn == 0;
        var repair = decodes ? RepairMode.Salvage : RepairMode.Lossless;
        var result = ImageChecker.Check(file, options: new CheckOptions { Repair = repair, Limits = Limits });
        if (result.Mended is { } repaired)
        {
            var again = ImageChecker.Check(repaired, options: new CheckOptions { Limits = Limits });
            var isUsable = again.Status is CheckStatus.Sound or CheckStatus.Flawed;
            Assert.True(isUsable, $"A repaired file is not sound: {string.Join(' ', again.Findings)}");
        }

        Tolerate(() => IconFile.ReadDirectory(new MemoryStream(file), Limits));
        if (decodes && result.Status != CheckStatus.Failed)
        {
            ImageChecker.Check(file, "a.png", Everything);
            ImageChecker.Check(file, "a.ico", Everything);
            Tolerate(() => Icon(IconFile.Read(file, Limits)));
        }
    }

    private static void Positions(byte[] file)
    {
        var original = file.ToArray();
        var before = ImageChecker.Check(file, options: new CheckOptions { Limits = Limits });
        var after = ImageChecker.Check(file, options: new CheckOptions { StripMetadata = true, Limits = Limits });

        Assert.True(original.AsSpan().SequenceEqual(file), "The input was changed.");
        Assert.True(before.Status == CheckStatus.Failed || after.Status != CheckStatus.Failed, "Stripping broke the file.");
    }

    private static void Icon(IconFile icon)
    {
        foreach (var entry in icon.Entries)
        {
            Tolerate(() => entry.Decode());
        }

        icon.ToBytes();
    }

    private static void Executable(ExecutableIcons executable, Scratch scratch)
    {
        foreach (var group in executable.Groups)
        {
            Tolerate(() => Icon(group.Icon));
        }

        executable.Replace(new IconBuilder().Add(Art.Flat(2, Art.Red)).Build());
        executable.Save(scratch["out.dll"]);
    }

    private static void Tolerate(Action action)
    {
        try
        {
            action();
        }
        catch (ImageAssetsException e)
        {
            Assert.Matches(@"^IMG\d{4}$", e.Code);
        }
    }
}
