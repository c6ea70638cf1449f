using System.Text;
using ImageAssets.Files;
using ImageAssets.Protocol;
using ImageAssets.Resx;

namespace ImageAssets.Tool.Checking;

/// <summary>
/// Adds entries to a baseline. No writer sees every finding, so an entry goes only when its file proves that it cannot hold.
/// Writers can then take their turns in any order.
/// </summary>
internal static class BaselineWriter
{
    private const int MillisecondsBetweenTries = 25;
    private const int MostTriesWhenDenied = 40;

    /// <param name="path">The baseline's file.</param>
    /// <param name="entries">What is to be added.</param>
    /// <param name="searched">Where this writer has looked. A file that is missing elsewhere may only have moved.</param>
    /// <exception cref="ImageAssetsException">The baseline cannot be read or written.</exception>
    public static void Add(string path, IEnumerable<BaselineEntry> entries, List<string> searched)
    {
        using var turn = TakeTurn(path);
        var baseline = Baseline.Read(path);
        if (baseline.Fault is { } fault)
        {
            throw new InvalidImageInputException(fault.Code, fault.Message);
        }

        var isSparse = File.Exists(Path.Join(Path.GetDirectoryName(path), ".git", "info", "sparse-checkout"));
        var kept = baseline.Entries.Where(entry => MayHold(entry, Path.GetFullPath(baseline.FileOf(entry)), IsSeen));
        AtomicFile.Write(path, baseline.ToBytes(kept.Concat(entries)), isDurable: true);

        bool IsSeen(string file) => !isSparse && searched.Exists(folder => Repository.Holds(folder, file));
    }

    private static FileStream TakeTurn(string path)
    {
        var denials = 0;
        while (true)
        {
            try
            {
                const FileOptions LeavesNothing = FileOptions.DeleteOnClose;
                return new FileStream(path + ".lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, LeavesNothing);
            }
            catch (IOException e) when (FileLocks.IsHeld(e))
            {
                Thread.Sleep(MillisecondsBetweenTries);
            }
            catch (UnauthorizedAccessException) when (denials < MostTriesWhenDenied)
            {
                // Windows says this of a file that is being deleted.
                denials++;
                Thread.Sleep(MillisecondsBetweenTries);
            }
            catch (Exception e) when (FileContent.IsFileError(e))
            {
                var message = $"'{path}' cannot be written. Check its folder's permissions. The system said: {e.Message}";
                throw new InvalidImageInputException(Codes.Unreadable, message, e);
            }
        }
    }

    private static bool MayHold(BaselineEntry entry, string file, Predicate<string> isSeen)
    {
        if (entry.Mark == Marks.Name || entry.Path.StartsWith(BaselineEntry.Elsewhere, StringComparison.Ordinal))
        {
            return true;
        }

        if (PathCase.AsOnDisk(file, root: null) is not { } found)
        {
            return !isSeen(file);
        }

        if (entry.Mark.StartsWith(Marks.Content, StringComparison.Ordinal))
        {
            return (Marks.Of(entry.Code, found) ?? entry.Mark) == entry.Mark || IsLfsPointer(found);
        }

        try
        {
            var isReference = entry.Mark.StartsWith(Marks.Text, StringComparison.Ordinal);
            return isReference ? MayName(found, entry.Mark[Marks.Text.Length..]) : MayHoldResource(found, entry.Mark);
        }
        catch (Exception e) when (e is ImageAssetsException || FileContent.IsFileError(e))
        {
            return true;
        }
    }

    private static bool IsLfsPointer(string file) =>
        ImageChecker.CheckFile(file).Findings is [{ Code: Codes.LfsPointer }];

    // A reference may be escaped or put together in its file, so only a plain file name that is gone is proof.
    private static bool MayName(string file, string reference)
    {
        var name = reference[(reference.LastIndexOf('/') + 1)..];
        var isPlain = name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_');
        var stem = Path.GetFileNameWithoutExtension(name).Split('.')[^1];
        return !isPlain || File.ReadAllText(file, Encoding.UTF8).Contains(stem, StringComparison.Ordinal);
    }

    private static bool MayHoldResource(string file, string mark)
    {
        var document = ResxDocument.Parse(FileContent.Read(file, limits: null), ImageLimits.Default);
        return document is null || document.Entries.Exists(entry => Baselines.MarkOf(entry.Place) == mark);
    }
}
