namespace ImageAssets.Tool.Arguments;

/// <summary>A word of the command line that belongs to no flag, such as a path.</summary>
internal sealed record Operand(string Name, string Help, bool Repeats = false, bool IsOptional = false);
