namespace ImageAssets.Tasks.Project;

/// <summary>Asks the disk about many files at once. MSBuild waits for a task, so its other cores are often idle.</summary>
internal static class EveryCore
{
    // Fewer files are done before another thread has started.
    private const int FewestWorthSharing = 200;

    /// <summary>The question must touch no MSBuild item, since those are for one thread. The order is kept.</summary>
    public static List<T> FindAll<T>(List<T> files, Predicate<T> question)
    {
        if (files.Count < FewestWorthSharing)
        {
            return files.FindAll(question);
        }

        var answers = new bool[files.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, files.Count, options, index => answers[index] = question(files[index]));
        return [.. files.Where((_, index) => answers[index])];
    }
}
