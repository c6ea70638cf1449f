namespace ImageAssets.Checking;

/// <summary>A file that was encoded again.</summary>
/// <param name="Data">The file.</param>
/// <param name="ColourObstacle">What its source had that could be neither kept nor converted, such as "HDR colours".</param>
internal sealed record ConvertedImage(byte[] Data, string? ColourObstacle = null)
{
    /// <summary>The warning that its colours differ from its source's, or nothing.</summary>
    public IEnumerable<Finding> Warnings()
    {
        if (ColourObstacle is not null)
        {
            var message = $"The image has {ColourObstacle}. That cannot be converted to sRGB here, "
                + "so the colours of its copy will shift. Convert the image to sRGB.";
            yield return Finding.Warning(Codes.NotSrgb, message);
        }
    }
}
