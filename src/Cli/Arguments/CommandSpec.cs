using ImageAssets.Settings;

namespace ImageAssets.Tool.Arguments;

/// <summary>A command as data, which both parsers and the help are made from.</summary>
internal sealed class CommandSpec(string name, Places place, Func<Invocation, int> run)
{
    public string Name => name;

    public Places Place => place;

    public required string Help { get; init; }

    public required string Example { get; init; }

    public Operand[] Operands { get; init; } = [];

    public required Flag[] OwnFlags { get; init; }

    /// <summary>The command's own flags, then those that stand for settings.</summary>
    public Flag[] Flags => field ??= ListFlags();

    public int Run(Invocation invocation) => run(invocation);

    private Flag[] ListFlags()
    {
        var flags = new List<Flag>(OwnFlags);
        foreach (var setting in SettingTable.In(place))
        {
            var repeats = setting.Merge is Merge.AddUp or Merge.ByFormat or Merge.OwnToSource;
            flags.Add(new Flag(setting.Flag, setting.ValueName, setting.Help) { Repeats = repeats });
        }

        return flags.ToArray();
    }
}
