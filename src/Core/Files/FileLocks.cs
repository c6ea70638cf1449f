namespace ImageAssets.Files;

/// <summary>The task compiles this file too.</summary>
internal static class FileLocks
{
    /// <summary>ERROR_SHARING_VIOLATION on Windows; EWOULDBLOCK on Linux and on macOS.</summary>
    public static bool IsHeld(Exception e) => e is IOException { HResult: unchecked((int)0x80070020) or 11 or 35 };
}
