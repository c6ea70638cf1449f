using System.Runtime.Versioning;
using System.Security;
using Microsoft.Win32;

namespace ImageAssets.FileTypes.Windows;

/// <summary>Reads a text value. A key's default value has the empty name. Null if there is none.</summary>
internal delegate string? RegistryReader(string key, string valueName);

[SupportedOSPlatform("windows")]
internal static class SystemRegistry
{
    public static string? Read(string key, string valueName)
    {
        try
        {
            return Registry.GetValue(key, valueName, defaultValue: null) as string;
        }
        catch (Exception e) when (e is SecurityException or UnauthorizedAccessException or IOException or ArgumentException)
        {
            // The key is closed to this user, is being deleted, or has a name too long to exist.
            return null;
        }
    }
}
