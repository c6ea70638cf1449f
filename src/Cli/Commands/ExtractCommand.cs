using ImageAssets.Files;
using ImageAssets.FileTypes;
using ImageAssets.Findings;
using ImageAssets.Formats;
using ImageAssets.Tool.Arguments;
using ImageAssets.Tool.Holders;
using ImageAssets.Tool.Terminal;
using ImageAssets.Values;

namespace ImageAssets.Tool.Commands;

internal sealed class ExtractCommand
{
    private const int LargestSide = ushort.MaxValue;
    private const int LargestDepth = 64;
    private const int MostEntriesNamed = 20;
    private const string ForType = "--for-type";

    private readonly Invocation invocation;
    private readonly Printer printer;

    // The file, or the name of a type.
    private readonly string path;
    private readonly List<string> sources;
    private readonly string output;
    private readonly int? size;
    private readonly int? depth;
    private readonly HashSet<string> takenNames = new(StringComparer.OrdinalIgnoreCase);
    private int status = ExitStatus.Passed;

    private ExtractCommand(Invocation invocation, Printer printer)
    {
        this.invocation = invocation;
        this.printer = printer;
        path = invocation[ForType] ?? invocation.Operands[0];
        sources = [.. invocation.Operands];
        output = invocation["--output"]!;
        size = invocation.Value("--size")?.Side(LargestSide, "a size such as 32");
        depth = invocation.Value("--bpp")?.Count(LargestDepth);
    }

    private bool ChoosesEntry => size is not null || depth is not null;

    private bool WritesFolder => Directory.Exists(output) || !KnownFormats.IsImageName(output);

    public static int Run(Invocation invocation)
    {
        RequireOneSource(invocation);
        using var printer = Printer.ToOutput();
        var command = new ExtractCommand(invocation, printer);
        return Subject.Of<int>(command.path, invocation.Has(ForType) ? command.ExtractForType : command.Extract);
    }

    private static void RequireOneSource(Invocation invocation)
    {
        var hasFile = invocation.Operands.Count > 0;
        if (invocation[ForType] is not { } type)
        {
            if (!hasFile)
            {
                throw new UsageException($"There is nothing to extract from. Name a FILE, or a type with {ForType}.");
            }

            return;
        }

        if (hasFile || invocation.Has("--icon"))
        {
            throw new UsageException($"{ForType} takes the place of FILE and --icon. Use one or the other.");
        }

        if (type.Length == 0)
        {
            throw new UsageException($"{ForType} cannot be empty. Use a file's name or an extension, such as .txt.");
        }
    }

    private static string ListEntries(IconFile icon)
    {
        var descriptions = icon.Entries.Select(entry => $"{entry.Width}x{entry.Height} at {entry.BitDepth} bpp");
        return Wording.List(descriptions.Distinct().Take(MostEntriesNamed), "and");
    }

    private int Extract()
    {
        var limits = invocation.Choices.Limits;
        invocation.RequireGoodSettings();
        var holder = IconHolder.Load(path, limits);
        var chosen = holder.Choose(invocation, "--icon");

        if (!WritesFolder)
        {
            var icon = chosen.Load();
            Write(output, EncodeForOutput(icon));
            return ExitStatus.Passed;
        }

        List<HeldIcon> icons = invocation.Has("--icon") ? [chosen] : holder.ListIcons();
        foreach (var held in icons)
        {
            Attempt(() => WriteIconToFolder(held));
        }

        return status;
    }

    private int ExtractForType()
    {
        var options = IconCommand.ReadOptions(invocation);
        var found = FileTypeIcons.LookUp(path, options.Limits).Require();
        sources.AddRange(found.Files);
        var icon = TypeIconDrawing.Complete(found, size, options, printer);
        if (WritesFolder)
        {
            var stem = SafeName.From(TypeName.Parse(path).Extension.TrimStart('.'));
            WriteEntriesToFolder(icon, stem);
        }
        else
        {
            Write(output, EncodeForOutput(icon));
        }

        return status;
    }

    private byte[] EncodeForOutput(IconFile icon)
    {
        if (OutputHasExtension(".png"))
        {
            return ChooseEntry(icon).ToPng();
        }

        if (OutputHasExtension(".bmp"))
        {
            return ChooseEntry(icon).Decode().ToBmp();
        }

        if (OutputHasExtension(".cur"))
        {
            return new IconFile(WantedEntries(icon), ImageFormat.Cur).ToBytes();
        }

        if (OutputHasExtension(".ico"))
        {
            var format = icon.Format == ImageFormat.Icns ? ImageFormat.Icns : ImageFormat.Ico;
            return new IconFile(WantedEntries(icon), format).ToBytes();
        }

        throw new UsageException($"--output cannot be '{output}'. Use a .png, .bmp, .ico or .cur file, or a folder.");
    }

    private bool OutputHasExtension(string extension) =>
        Path.GetExtension(output).Equals(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>An executable gives an ICO for each icon, and an icon a PNG for each entry.</summary>
    private void WriteIconToFolder(HeldIcon held)
    {
        var icon = held.Load();
        var stem = SafeName.From(held.Id ?? Path.GetFileNameWithoutExtension(path));
        var isInExecutable = held.Id is not null;
        if (isInExecutable && !ChoosesEntry)
        {
            var file = TakeFreePath(stem, ".ico");
            Write(file, icon.ToBytes());
            return;
        }

        WriteEntriesToFolder(icon, stem);
    }

    private void WriteEntriesToFolder(IconFile icon, string stem)
    {
        foreach (var entry in WantedEntries(icon))
        {
            Attempt(() => WriteEntryToFolder(entry, stem));
        }
    }

    private void WriteEntryToFolder(IconEntry entry, string stem)
    {
        var file = TakeFreePath($"{stem}-{entry.Width}x{entry.Height}-{entry.BitDepth}bpp", ".png");
        Write(file, entry.ToPng());
    }

    /// <summary>A path in the output folder that this run has not used yet.</summary>
    private string TakeFreePath(string stem, string extension)
    {
        var name = stem + extension;
        for (var number = 2; takenNames.Contains(name); number++)
        {
            name = $"{stem}-{number}{extension}";
        }

        takenNames.Add(name);
        return Path.Combine(output, name);
    }

    // An icon or an entry that fails does not stop the rest.
    private void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (ImageAssetsException e)
        {
            printer.Finding(path, e.ToFinding());
            status = ExitStatus.ErrorsFound;
        }
    }

    private IReadOnlyList<IconEntry> WantedEntries(IconFile icon) => ChoosesEntry ? [ChooseEntry(icon)] : icon.Entries;

    private IconEntry ChooseEntry(IconFile icon)
    {
        var exactEntries = icon.Entries.Where(IsExact).ToList();
        if (exactEntries.Count == 0 && invocation.Has("--exact"))
        {
            throw Allowed.Refusal($"No entry has exactly that size and depth. The icon has {ListEntries(icon)}.");
        }

        var candidates = exactEntries.Count > 0 ? new IconFile(exactEntries, icon.Format) : icon;
        var bundle = new IconBundle().Add(candidates);

        // Without a size the largest is taken, and without a depth the deepest.
        return bundle.FindByDepth(size ?? int.MaxValue, depth ?? int.MaxValue)!;
    }

    private bool IsExact(IconEntry entry)
    {
        var hasSize = size is null || (entry.Width == size && entry.Height == size);
        var hasDepth = depth is null || entry.BitDepth == depth;
        return hasSize && hasDepth;
    }

    private void Write(string file, byte[] data)
    {
        IconCommand.RefuseToOverwrite(sources, file);
        AtomicFile.Write(file, data);
        printer.Line($"Wrote {file}");
    }
}
