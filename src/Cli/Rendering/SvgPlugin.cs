using System.Reflection;
using System.Runtime.InteropServices;
using ImageAssets.Pixels;

namespace ImageAssets.Tool.Rendering;

/// <summary>Loads the SVG renderer, with its native code, from its own folder when the first SVG source needs it.</summary>
internal static class SvgPlugin
{
    private const string RendererAssembly = "ImageAssets.Svg";
    private const string RendererType = "ImageAssets.Svg.SvgPicture";
    private const string RendererMethod = "Load";

    private static readonly Dictionary<string, SvgLoader> LoadersByFolder = [];

    public static SvgLoader BesideTheTool => In(Path.Combine(AppContext.BaseDirectory, "svg"));

    private static string Version => typeof(SvgPlugin).Assembly.GetName().Version!.ToString(fieldCount: 3);

    /// <summary>A loader that opens the folder only when it is called. The folder is null without the SVG package.</summary>
    public static SvgLoader In(string? folder) => (svg, svgFolder, limits) => LoadPicture(folder, svg, svgFolder, limits);

    private static Picture LoadPicture(string? folder, ReadOnlyMemory<byte> svg, string svgFolder, ImageLimits limits)
    {
        try
        {
            var load = Open(folder);
            return load(svg, svgFolder, limits);
        }
        catch (Exception e) when (IsFailureToLoad(e))
        {
            throw Unavailable(
                $"The SVG renderer cannot be loaded on {RuntimeInformation.RuntimeIdentifier}. "
                + $"Use ImageAssets.Build.Svg {Version}, or a PNG source.");
        }
    }

    private static bool IsFailureToLoad(Exception e) =>
        e is TypeInitializationException
            or DllNotFoundException
            or TypeLoadException
            or MissingMemberException
            or FileLoadException
            or BadImageFormatException;

    private static SvgLoader Open(string? folder)
    {
        if (folder is null || !File.Exists(Path.Combine(folder, $"{RendererAssembly}.dll")))
        {
            var reference = $"""<PackageReference Include="ImageAssets.Build.Svg" Version="{Version}" PrivateAssets="all" />""";
            throw Unavailable($"An SVG source needs the SVG package. Add {reference}, or use a PNG.");
        }

        lock (LoadersByFolder)
        {
            if (!LoadersByFolder.TryGetValue(folder, out var loader))
            {
                loader = LoadRenderer(folder);
                LoadersByFolder[folder] = loader;
            }

            return loader;
        }
    }

    private static SvgLoader LoadRenderer(string folder)
    {
        var context = new RendererLoadContext(Path.GetFullPath(folder));
        var assembly = context.LoadFromAssemblyName(new AssemblyName(RendererAssembly));
        var type = assembly.GetType(RendererType, throwOnError: true)!;
        var method = type.GetMethod(RendererMethod) ?? throw new MissingMethodException();
        return method.CreateDelegate<SvgLoader>();
    }

    private static UnsupportedImageTypeException Unavailable(string message) =>
        new(Codes.PixelsUnreadable, message, "image/svg+xml");
}
