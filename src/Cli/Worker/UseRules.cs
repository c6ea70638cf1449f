using ImageAssets.Checking;
using ImageAssets.Checking.Destinations;
using ImageAssets.Findings;
using ImageAssets.Protocol;
using ImageAssets.Settings;
using ImageAssets.Tool.Checking;

namespace ImageAssets.Tool.Worker;

/// <summary>How the way that a project uses a file changes its check.</summary>
internal sealed class UseRules(JobSource source)
{
    private static readonly string[] HarmlessInIconSource =
        [Codes.WrongExtension, Codes.ExifRotation, Codes.GpsPosition, Codes.ActiveSvg, Codes.RareEncoding];

    // Each of these needs the file itself, under its own name.
    private static readonly (Uses Use, string Reason)[] ReasonsToShip =
    [
        (Uses.ApplicationIcon, "it is the ApplicationIcon"),
        (Uses.PackageIcon, "it is the PackageIcon"),
        (Uses.SplashScreen, "it is the SplashScreen"),
        (Uses.LinkedByResx, "a .resx links it"),
        (Uses.Platform, "the platform's own tools read it"),
        (Uses.Late | Uses.Fingerprinted, "a later target adds or makes it"),
    ];

    /// <summary>Null where ShipSource can leave the file behind.</summary>
    public string? WhyItMustShip => Array.Find(ReasonsToShip, each => Has(each.Use)).Reason;

    public SourceUse UseWithoutShipping => (WhyItMustShip, source.Settings.ContainsKey(JobSetting.MakesIcons)) switch
    {
        (null, true) => SourceUse.ForIcons,
        (null, false) => SourceUse.ForVariants,
        _ => SourceUse.Ships,
    };

    /// <summary>Whether its own item does, and not only the project.</summary>
    public bool AsksToStrip => source.Settings.ContainsKey(nameof(CheckOptions.StripMetadata));

    /// <summary>Null where a copy can take the file's place.</summary>
    public string? WhyUnchangeable
    {
        get
        {
            if (Has(Uses.Item))
            {
                return null;
            }

            if (Has(Uses.Fingerprinted))
            {
                return "it became a static web asset too late for a copy to stand in for it";
            }

            return Has(Uses.Platform)
                ? "no copy is put in the place of a file that the platform's own tools read"
                : "no item of the project ships it that a copy could stand in for, unless a later target adds one";
        }
    }

    private bool IsOnlyForPlatform => Has(Uses.Platform) && !Has(Uses.Item);

    private bool HasOwnBudget => source.Settings.ContainsKey("MaxBytes") || source.Settings.ContainsKey("MaxDimension");

    /// <summary>The item's metadata. An empty value keeps the project's setting from applying.</summary>
    public Dictionary<string, string> Settings()
    {
        var settings = new Dictionary<string, string>(source.Settings);
        if (!Has(Uses.InTime) || Has(Uses.ShippedLate))
        {
            settings.Remove("ConvertTo");
            settings.Remove("Widths");
        }

        if (Has(Uses.PackageIcon))
        {
            settings["PackageIcon"] = "true";
        }

        if (Has(Uses.ApplicationIcon))
        {
            settings["ApplicationIcon"] = "true";
        }

        // A source that does not ship is judged by its damage alone: not by its name, its metadata or its size.
        if (Has(Uses.IconSource))
        {
            settings["NoWarn"] = string.Join(';', [.. HarmlessInIconSource, settings.GetValueOrDefault("NoWarn")]);
        }

        if (Has(Uses.IconSource) || IsOnlyForPlatform)
        {
            settings.TryAdd("Dpi", "");
        }

        if (Has(Uses.IconSource) || (IsOnlyForPlatform && !Has(Uses.PlatformAsset) && !HasOwnBudget))
        {
            settings["MaxBytes"] = "";
            settings["MaxDimension"] = "";
        }

        return settings;
    }

    public CheckOptions OptionsFor(Choices choices) => choices.ToCheckOptions() with
    {
        Audience = source.Settings.TryGetValue(JobSetting.Package, out var package)
            ? Audience.OfPackage(package)
            : Audience.Build,
        IsWebAsset = Has(Uses.Fingerprinted) || (Has(Uses.Item) && !Has(Uses.OutsideBrowsers)),
        Shipments = [],
        KeepsColourType = Has(Uses.LinkedByResx),

        // The project's budgets were set for its own items. Over one, a late file or a platform's is only warned of.
        OverBudget = (IsOnlyForPlatform || Has(Uses.Late)) && !HasOwnBudget ? Severity.Warning : Severity.Error,
    };

    /// <summary>The destinations that follow from the file's items.</summary>
    public List<Shipment> Shipments(Action<string> dependOn)
    {
        var place = source.Settings.GetValueOrDefault(JobSetting.Place);
        var shipments = place is null ? [] : new PlatformFolders(source.Path, dependOn).ShipmentsAt(place);
        if (source.Settings.TryGetValue(JobSetting.MauiNames, out var names))
        {
            var rival = source.Settings.GetValueOrDefault(JobSetting.MauiRival);
            var shipment = new Shipment(Destination.Resizetizer) { Rival = () => rival };
            shipments.AddRange(names.Split('\n').Select(name => shipment with { Name = name }));
        }

        if (source.Settings.TryGetValue(JobSetting.MauiBaseSize, out var baseSize))
        {
            shipments.Add(PlatformFolders.FromMaui(baseSize));
        }

        return shipments;
    }

    private bool Has(Uses any) => (source.Uses & any) != 0;
}
