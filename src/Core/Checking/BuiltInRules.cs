using ImageAssets.Checking.Destinations;
using static ImageAssets.Findings.Wording;

namespace ImageAssets.Checking;

/// <summary>What is said of an image that has no damage: warnings about its content, and platforms' rules.</summary>
internal sealed class BuiltInRules(VerifiedImage image, FindingList findings, CheckOptions options)
{
    private const long MostPackageIconBytes = 1 << 20;

    public void Apply(SizeRules sizes)
    {
        WarnOfContent();
        sizes.HoldToBudgets(image);
        sizes.NoteMetadata(image);
        if (options.IsPackageIcon)
        {
            HoldToNuGetsRule();
        }

        if (options.IsApplicationIcon)
        {
            HoldTo(new Shipment(Destination.WindowsProgram));
        }

        foreach (var shipment in options.Shipments ?? [])
        {
            HoldTo(shipment);
        }
    }

    // One file may fill several places of a catalog.
    private void HoldTo(Shipment shipment) =>
        findings.AddRange(DestinationRules.Judge(shipment with { Image = image }, options.Audience).Except(findings.All));

    private void WarnOfContent()
    {
        var found = image.Found;
        var format = image.Format.Name;
        if (found.RareEncoding is { } rare)
        {
            var problem = $"The {format} is valid, but it uses {rare}, and common decoders refuse that.";
            findings.Warn(Codes.RareEncoding, problem, "Export it again with ordinary settings.");
        }

        if (found.Orientation != 1 && !options.IsWebAsset)
        {
            var viewers = options.Audience.IsLibrary ? "many decoders" : "WPF, WinForms and Avalonia";
            var problem = $"The {format} relies on EXIF orientation {found.Orientation}, which {viewers} ignore.";
            var cure = Cure(options.AutoOrient, nameof(options.AutoOrient), "apply the rotation");
            findings.Warn(Codes.ExifRotation, problem, cure);
        }

        WarnOfPositions();
        if (found.ActiveContent is var (what, line))
        {
            var problem = $"The SVG has {what}, which a browser runs when it opens the file.";
            findings.Warn(Codes.ActiveSvg, problem, Cure(options.Sanitize, nameof(options.Sanitize), "remove it"), line);
        }
    }

    private void WarnOfPositions()
    {
        var places = image.FindPositions().Places;
        if (places.Count == 0)
        {
            return;
        }

        var names = places.Select(place => place.Name).Distinct();
        var problem = $"The {image.Format.Name} holds the GPS position where it was taken, in {List(names)}.";
        var lasting = places.Where(place => !place.CanBeBlanked).Select(place => place.Name).ToList();
        var cure = lasting.Count > 0
            ? $"It cannot be removed from {List(lasting)} here: export the image again without its location."
            : Cure(options.StripMetadata, nameof(options.StripMetadata), "remove it");
        findings.Warn(Codes.GpsPosition, problem, cure);
    }

    private void HoldToNuGetsRule()
    {
        var isAllowedFormat = image.Format.Format is ImageFormat.Png or ImageFormat.Jpeg;
        if (isAllowedFormat && image.Data.Length <= MostPackageIconBytes)
        {
            return;
        }

        var fault = isAllowedFormat ? Count(image.Data.Length, "byte") : image.Format.Name;
        var problem = $"NuGet takes a PNG or JPEG of up to 1 MB as a package's icon, and this is {fault}.";
        findings.Error(Codes.PlatformRule, problem, "Export it as a 128x128 PNG.");
    }

    private string Cure(bool wasAsked, string setting, string action)
    {
        if (wasAsked || options.WhyUnchangeable is not null)
        {
            return $"This file cannot be changed here without loss: {action} in an image editor.";
        }

        return $"To {action}, set {options.Audience.Metadata(setting, "true")}.";
    }
}
