namespace ImageAssets.Files;

/// <summary>Reads whole inputs, within the size limit and with coded errors.</summary>
internal static class FileContent
{
    private const int BufferSize = 16 * 1024;
    private const int AsyncBufferSize = 64 * 1024;

    public static bool IsFileError(Exception e) =>
        e is IOException or UnauthorizedAccessException or NotSupportedException or ArgumentException;

    public static ReadOnlyMemory<byte> Read(string path, ImageLimits? limits) => Read(path, limits, length => new byte[length]);

    /// <summary>Reads into a buffer of at least the length of the file, which the caller provides and may use again.</summary>
    public static ReadOnlyMemory<byte> Read(string path, ImageLimits? limits, Func<int, byte[]> allocate)
    {
        const FileShare WithEveryone = FileShare.ReadWrite | FileShare.Delete;
        limits ??= ImageLimits.Default;
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, WithEveryone, bufferSize: 0);

            // A pipe or a device states no length, and may still have content.
            var length = file.CanSeek ? file.Length : 0;
            if (length == 0)
            {
                return Read(file, limits);
            }

            if (length > limits.UsableFileBytes)
            {
                throw TooLarge(limits);
            }

            var buffer = allocate((int)length).AsMemory(0, (int)length);
            var count = file.ReadAtLeast(buffer.Span, buffer.Length, throwOnEndOfStream: false);
            return buffer[..count];
        }
        catch (Exception e) when (IsFileError(e))
        {
            throw new InvalidImageInputException(Codes.Unreadable, Explain(e, path), e);
        }
    }

    public static byte[] Read(Stream stream, ImageLimits? limits)
    {
        ArgumentNullException.ThrowIfNull(stream);
        limits ??= ImageLimits.Default;
        try
        {
            return ReadAtMost(stream, limits.UsableFileBytes) ?? throw TooLarge(limits);
        }
        catch (Exception e) when (IsStreamError(e))
        {
            throw Unreadable(e);
        }
    }

    public static async Task<byte[]> ReadAsync(Stream stream, ImageLimits? limits, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(stream);
        limits ??= ImageLimits.Default;
        using var content = new MemoryStream();
        var buffer = new byte[AsyncBufferSize];
        try
        {
            int count;
            while ((count = await stream.ReadAsync(buffer, cancellation).ConfigureAwait(false)) > 0)
            {
                if (content.Length + count > limits.UsableFileBytes)
                {
                    throw TooLarge(limits);
                }

                content.Write(buffer, 0, count);
            }
        }
        catch (Exception e) when (IsStreamError(e))
        {
            throw Unreadable(e);
        }

        return content.ToArray();
    }

    /// <summary>Null if the stream holds more.</summary>
    public static byte[]? ReadAtMost(Stream stream, long most)
    {
        using var content = new MemoryStream();
        var buffer = new byte[BufferSize];
        int count;
        while ((count = stream.Read(buffer)) > 0)
        {
            if (content.Length + count > most)
            {
                return null;
            }

            content.Write(buffer, 0, count);
        }

        return content.ToArray();
    }

    private static bool IsStreamError(Exception e) => e is IOException or NotSupportedException or ObjectDisposedException;

    private static InvalidImageInputException Unreadable(Exception e) =>
        new(Codes.Unreadable, $"The stream cannot be read to its end. It said: {e.Message}", e);

    private static InvalidImageInputException TooLarge(ImageLimits limits) => new(Codes.PastLimit, limits.FileTooLarge);

    private static string Explain(Exception e, string path)
    {
        if (Directory.Exists(path))
        {
            return "This is a folder, not a file. Name the file itself.";
        }

        if (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            return $"The file does not exist. Restore '{Path.GetFileName(path)}', or correct the path.";
        }

        const string Cure = "Check its permissions, and that no other program holds it.";
        return $"The file cannot be read. {Cure} The system said: {e.Message}";
    }
}
