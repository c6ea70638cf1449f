using System.Text;

namespace ImageAssets.Generation.Sets;

/// <summary>What a set is made from, and where its warnings go. The art has the look that is set for this format.</summary>
internal sealed record SetRequest(Artwork Art, Layers Layers, OutputNames Names, IconOptions Options, List<Finding> Findings);

internal sealed record SetFile(string Path, ReadOnlyMemory<byte> Data)
{
    public static SetFile OfText(string path, string text) => new(path, Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n")));
}
