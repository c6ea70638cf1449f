using System.Globalization;
using ImageAssets.Tasks.Items;

namespace ImageAssets.Tasks.Steps;

/// <summary>Says in one line what has become of the bytes of a hook's images, if any setting is there to save some.</summary>
internal sealed class SavingsStep(Inventory inventory)
{
    public void Run()
    {
        var assets = inventory.Assets.FindAll(asset => asset is { Outputs.Count: > 0, IsChecked: true });
        assets.RemoveAll(asset => asset.Verdict == Verdict.Failed);
        var aimed = assets.FindAll(asset => (asset.Output(OutputRole.Aimed) ?? asset.Output(OutputRole.Unfinished)) is not null);
        if (aimed.Count == 0)
        {
            return;
        }

        var savings = new Savings();
        assets.ForEach(asset => Add(savings, asset));
        if (savings.ToLine("ImageAssetsStripMetadata") is { Length: > 0 } line)
        {
            inventory.Log.Add(Diagnostic.News("", line), isFresh: aimed.Exists(asset => asset.IsFresh));
        }
    }

    private static void Add(Savings savings, Asset asset)
    {
        if (asset.Output(OutputRole.Sizes)?.Detail.Split(' ') is [var source, var shipped])
        {
            savings.AddSource(Number(source), Number(shipped));
        }

        foreach (var extra in asset.Outputs.FindAll(output => output.Role == OutputRole.Converted))
        {
            savings.AddExtraFile(FileStamp.LengthOf(FileStamp.Of(extra.Path)));
        }

        savings.MetadataBytes += Number(asset.Output(OutputRole.Strippable)?.Detail ?? "0");
        savings.UnfinishedFiles += asset.Output(OutputRole.Unfinished) is null ? 0 : 1;
    }

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);
}
