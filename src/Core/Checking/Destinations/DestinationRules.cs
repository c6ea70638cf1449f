using ImageAssets.Findings;
using static ImageAssets.Checking.Destinations.Destination;

namespace ImageAssets.Checking.Destinations;

/// <summary>A row of <see cref="DestinationRules"/>. Its source is where the platform states the rule.</summary>
internal sealed record DestinationRule(Destination To, string Code, Func<Shipment, Objection?> Judge, string Source);

/// <summary>What each store, device and browser asks of a sound image.</summary>
internal static class DestinationRules
{
    public static DestinationRule[] All { get; } =
    [
        new(WindowsProgram, Codes.FewIconSizes, WindowsRules.LacksIconSizes,
            "Microsoft's guide to constructing a Windows app's icon"),
        new(MsixLogo, Codes.Refused, WindowsRules.HasWrongLogoSize, "MSBuild's _ValidateAppxPackage: APPX1619"),
        new(MsixLogo, Codes.Refused, WindowsRules.IsTooHeavyForLogo, "MSBuild's _ValidateAppxPackage: APPX3207"),
        new(WinUIBitmap, Codes.SvgNotShown, WindowsRules.UsesSvgThatWinUILacks, "Direct2D's list of supported SVG elements"),
        new(WpfContentOfSingleFile, Codes.NotShipped, WindowsRules.IsLostInSingleFile, "dotnet/wpf: ContentFilePart.cs"),
        new(AppleIcon, Codes.WrongDeclaration, MobileRules.DiffersFromCatalog, "Apple's actool: 'is 120x121 but should be'"),
        new(AppleStoreIcon, Codes.Refused, MobileRules.HasAlphaChannel, "App Store Connect: ITMS-90717"),
        new(AndroidNinePatch, Codes.Refused, NinePatchBorder.Fault, "Android's aapt2: NinePatch.cpp"),
        new(AndroidDrawable, Codes.TooLargeToDraw, MobileRules.IsTooLargeToDraw, "Android's RecordingCanvas: MAX_BITMAP_SIZE"),
        new(Resizetizer, Codes.Refused, MobileRules.HasInvalidName, "dotnet/maui: DetectInvalidResourceOutputFilenamesTask.cs"),
        new(Resizetizer, Codes.Refused, MobileRules.SharesItsName, "Resizetizer's check of duplicate output file names"),
        new(WebIcon, Codes.WrongDeclaration, WebRules.DiffersFromSizes, "Chromium's download of a manifest's icon"),
        new(WebIcon, Codes.WrongDeclaration, WebRules.DiffersFromType, "The type attribute of HTML's link element"),
        new(WebPicture, Codes.UnreadableFormat, WebRules.IsNotShownByBrowsers, "Chromium's image decoders"),
        new(WebPicture, Codes.SvgNotShown, WebRules.LinksOtherFiles, "MDN: SVG as an image"),
        new(PackageReadme, Codes.ReadmeImage, WebRules.IsRelativeInReadme, "NuGet's guide to a package's readme on nuget.org"),
    ];

    /// <summary>A warning or a note for each rule that the shipment breaks.</summary>
    public static IEnumerable<Finding> Judge(Shipment shipment, Audience audience)
    {
        foreach (var rule in All.Where(rule => rule.To == shipment.To))
        {
            if (rule.Judge(shipment) is { } objection)
            {
                var severity = CodeCatalog.Find(rule.Code)!.Severity;
                var cure = audience.IsLibrary ? objection.CureInLibrary ?? objection.Cure : objection.Cure;
                yield return new Finding(rule.Code, severity, audience.Say(objection.Problem, cure));
            }
        }
    }
}
