using System.Security.Cryptography;
using System.Text;

namespace ImageAssets.Caching;

/// <summary>The name of a result: a digest of its input, of what is done to that, and of the code that does it.</summary>
internal static class ResultKey
{
    // A package that is packed again keeps its version, and .NET's zlib differs from one major version to the next.
    private static readonly string Code = $"{typeof(ResultKey).Module.ModuleVersionId} {Environment.Version.Major}";

    /// <param name="input">All the bytes that the work reads.</param>
    /// <param name="work">Its name, and each setting that its result depends on.</param>
    public static byte[] Of(ReadOnlySpan<byte> input, FormattableString work)
    {
        var description = $"{Code} {FormattableString.Invariant(work)}";
        return SHA256.HashData([.. SHA256.HashData(input), .. Encoding.UTF8.GetBytes(description)]);
    }
}
