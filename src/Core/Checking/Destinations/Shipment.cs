namespace ImageAssets.Checking.Destinations;

/// <summary>Where an image is going.</summary>
internal enum Destination
{
    WindowsProgram,
    MsixLogo,
    AppleIcon,
    AppleStoreIcon,
    AndroidDrawable,
    AndroidNinePatch,
    Resizetizer,

    /// <summary>An icon or a screenshot whose size or type a manifest or a link declares.</summary>
    WebIcon,

    /// <summary>An img element, a poster or a style sheet.</summary>
    WebPicture,
    WinUIBitmap,
    WpfContentOfSingleFile,
    PackageReadme,
}

/// <summary>An image on its way to a destination, with what that has been told of it.</summary>
/// <param name="To">The destination.</param>
/// <param name="Name">What the destination knows it as, or takes it for.</param>
internal sealed record Shipment(Destination To, string Name = "")
{
    /// <summary>As it ships. Null where it has not been read, or is damaged.</summary>
    public VerifiedImage? Image { get; init; }

    /// <summary>The sizes that are declared or required. Any one of them will do.</summary>
    public IReadOnlyList<PixelSize> Sizes { get; init; } = [];

    /// <summary>The MIME type that is declared.</summary>
    public string Type { get; init; } = "";

    /// <summary>The dots per inch that Android takes it to have. Null where it is never scaled.</summary>
    public int? Density { get; init; }

    /// <summary>Another file that the destination gives the same name. It is looked for only when a rule asks.</summary>
    public Func<string?> Rival { get; init; } = () => null;
}

/// <summary>Why a destination does not take an image, and what to do.</summary>
internal sealed record Objection(string Problem, string Cure, string? CureInLibrary = null)
{
    /// <summary>As a message writes it.</summary>
    public static string Size(PixelSize size) => FormattableString.Invariant($"{size.Width}x{size.Height}");
}
