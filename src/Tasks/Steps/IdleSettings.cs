using ImageAssets.Tasks.Items;
using ImageAssets.Tasks.Project;

namespace ImageAssets.Tasks.Steps;

/// <summary>Says where a budget or a transformation has no effect, since a platform's own tools read the source.</summary>
internal sealed class IdleSettings(Inventory inventory)
{
    private const string Reason = "because the platform's own tools read the source";

    private static readonly string[] Budgets = ["MaxBytes", "MaxDimension", "MaxTotalBytes"];

    private readonly ProjectSettings project = inventory.Project;

    public void Note()
    {
        var assets = inventory.Assets.FindAll(asset => asset.IsChecked && asset.Has(Uses.Platform) && !asset.CanBeSwapped);
        var optimised = assets.FindAll(asset => asset.Gets("Optimize", project));
        Note(optimised, "Optimize", "Optimise the sources once, with 'imageassets fix --optimize'.");
        var stripped = assets.FindAll(asset => asset.Gets("StripMetadata", project));
        Note(stripped, "StripMetadata", "Strip the sources once, with the FixImageAssets target.");
        foreach (var budget in Budgets.Where(name => project[name].Length > 0))
        {
            var unweighed = assets.FindAll(asset => !asset.Has(Uses.PlatformAsset) && !HasOwnBudget(asset));
            Note(unweighed, JobSetting.ProjectPrefix + budget, "To hold a source to a budget, set that on an ImageAsset item.");
        }
    }

    private static bool HasOwnBudget(Asset asset) => Array.Exists(Budgets, asset.Settings.ContainsKey);

    private void Note(List<Asset> assets, string setting, string cure)
    {
        if (assets.Count > 0)
        {
            var others = assets.Count == 1 ? "" : FormattableString.Invariant($" and {assets.Count - 1:N0} more");
            var message = $"{setting} does not apply to this image{others}, {Reason}. {cure}";
            inventory.Log.Add(new Diagnostic(assets[0].Path, 0, Codes.BadSetting, IsError: false, message) { IsAdvice = true });
        }
    }
}
