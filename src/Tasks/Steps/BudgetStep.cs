using System.Globalization;
using ImageAssets.Tasks.Items;
using ImageAssets.Values;

namespace ImageAssets.Tasks.Steps;

/// <summary>Holds all that the hooks have admitted so far to ImageAssetsMaxTotalBytes.</summary>
internal sealed class BudgetStep(Inventory inventory)
{
    private const Uses Shipping = Uses.Item | Uses.Fingerprinted | Uses.PlatformAsset;

    private readonly Ledger ledger = inventory.Ledger;

    /// <param name="icons">The icons' files, with their names.</param>
    public void Run(List<(string File, string Name)> icons)
    {
        var isDue = inventory.Assets.Count + icons.Count > 0;
        if (!isDue || ByteAmount.Parse(inventory.Project["MaxTotalBytes"]) is not { } budget)
        {
            return;
        }

        icons.ForEach(icon => ledger.SetWeight(icon.File, icon.Name, LengthOf(icon.File)));
        inventory.Assets.FindAll(asset => asset.IsChecked && !asset.IsMissing).ForEach(Weigh);
        var isReported = ledger.Logged.Any(diagnostic => diagnostic.Code == Codes.OverTotalBudget);
        if (!isReported && TotalBudget.Complaint(budget, ledger.Weights, "ImageAssetsMaxTotalBytes") is { } complaint)
        {
            var isUnfinished = ledger.Logged.Any(diagnostic => diagnostic.Code == Codes.NotOptimised);
            var why = isUnfinished ? $" Optimising was given up on some of them: see the notes {Codes.NotOptimised}." : "";
            inventory.Log.Add(Diagnostic.Error("", Codes.OverTotalBudget, complaint + why));
        }
    }

    private static long LengthOf(string file) => FileStamp.LengthOf(FileStamp.Of(file));

    private void Weigh(Asset asset)
    {
        var name = inventory.Project.Relative(asset.Path) ?? asset.Path;
        var ships = asset.Has(Shipping) && asset.Verdict != Verdict.Unshipped;
        if (ships && !asset.IsResx)
        {
            ledger.SetWeight(asset.Path, name, asset.Copy is null ? FileStamp.LengthOf(asset.Stamp) : LengthOf(asset.Copy));
        }
        else if (ships && asset.Output(OutputRole.Held) is { } held)
        {
            ledger.SetWeight(asset.Path, name, long.Parse(held.Detail, CultureInfo.InvariantCulture));
        }

        foreach (var extra in asset.Outputs.FindAll(output => output.Role == OutputRole.Converted))
        {
            ledger.SetWeight(extra.Path, Path.ChangeExtension(name, null) + extra.Detail, LengthOf(extra.Path));
        }
    }
}
