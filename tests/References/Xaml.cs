namespace ImageAssets.Tests.References;

/// <summary>The namespaces of a XAML file's root.</summary>
internal static class Xaml
{
    public const string Wpf = $"xmlns=\"http://schemas.microsoft.com/winfx/2006/xaml/presentation\" {Language}";
    public const string Avalonia = $"xmlns=\"https://github.com/avaloniaui\" {Language}";

    private const string Language = "xmlns:x=\"http://schemas.microsoft.com/winfx/2006/xaml\"";
}
