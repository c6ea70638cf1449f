using System.Reflection;
using System.Text.Json;
using System.Xml.Linq;
using ImageAssets.Findings;
using ImageAssets.Formats;
using ImageAssets.Generation;
using ImageAssets.Settings;
using ImageAssets.Tool.Worker;

namespace ImageAssets.Tests.Codebase;

/// <summary>What is declared in one place must have its row in the table that goes with it.</summary>
public class TablesAreComplete
{
    // Each setting accepts one of these, and is not at its default then.
    private static readonly string[] SampleValues =
        ["true", "false", "4", "png", "cover", "box", "icns", "red", "3,3", "circle", "ios=4", "ios=red", "ios=circle"];

    private static readonly JsonSerializerOptions Snapshot = new() { IncludeFields = true };

    [Fact]
    public void Every_code_has_a_title_and_a_cure() => Assert.Equal(
        typeof(Codes).GetFields().Select(field => (string)field.GetValue(null)).Order(),
        CodeCatalog.All.Select(code => code.Code));

    [Fact]
    public void Every_image_format_has_a_handler() =>
        Assert.Equal(Enum.GetValues<ImageFormat>(), KnownFormats.All.Select(handler => handler.Format).Order());

    [Fact]
    public void Every_icon_format_has_a_platform() =>
        Assert.Equal(Enum.GetValues<IconFormats>(), IconPlatforms.All.Select(platform => platform.Format).Order());

    [Fact]
    public void Every_option_of_the_library_has_a_setting_that_changes_it()
    {
        // These are code, follow from how a file ships, or name a source.
        string[] withoutSetting = ["Check.Rules", "Check.IsWebAsset", "Icon.Layers"];
        var defaults = ValuesOf(new Choices());

        var changed = SettingTable.All.SelectMany(ChangedBy).Concat(withoutSetting);

        Assert.Empty(defaults.Keys.Except(changed));
    }

    [Fact]
    public void Every_setting_changes_something_or_is_the_tasks_or_names_a_source() =>
        Assert.Equal(["Layer"], SettingTable.All.Where(row => !row.IsForTask && !ChangedBy(row).Any()).Select(row => row.Name));

    [Fact]
    public void The_targets_hand_every_setting_to_the_task()
    {
        using var scratch = new Scratch();
        scratch.Run(MSBuildTables.Command, scratch["tables.targets"]).Succeeds();
        var item = XDocument.Load(scratch["tables.targets"]).Descendants("_ImageAssetsProperties").Single();
        var taskCode = string.Concat(Sources.Under("src/Tasks").Select(tree => tree.ToString()));

        foreach (var setting in SettingTable.In(Places.Property))
        {
            Assert.Equal($"$(ImageAssets{setting.Name})", item.Element(setting.Name)?.Value);
        }

        var listed = item.Elements().Where(list => list.Name != "ListSettings").SelectMany(list => list.Value.Split(' '));
        var inBuilds = SettingTable.In(Places.Property | Places.ImageAsset | Places.IconSource);
        var unread = inBuilds.Where(setting => setting.IsForTask
            ? !taskCode.Contains($"\"{setting.Name}\"", StringComparison.Ordinal)
            : !listed.Contains(setting.Name));
        Assert.Empty(unread.Select(setting => setting.Name));
    }

    /// <summary>The options that differ from their defaults once the setting has been given a value that it accepts.</summary>
    private static IEnumerable<string> ChangedBy(Setting setting)
    {
        var defaults = ValuesOf(new Choices());
        foreach (var text in SampleValues)
        {
            var reader = new SettingReader(name => name == setting.Name ? new SettingText(text, name) : null);
            var values = ValuesOf(reader.Read(setting.Places));
            if (reader.Errors.Count == 0)
            {
                foreach (var option in values.Where(option => option.Value != defaults[option.Key]))
                {
                    yield return option.Key;
                }
            }
        }
    }

    private static Dictionary<string, string> ValuesOf(Choices choices)
    {
        var values = new Dictionary<string, string>();
        Add("Check", choices.ToCheckOptions());
        Add("Icon", choices.ToIconOptions());
        Add("Limits", choices.Limits);
        Add("Choices", choices);
        return values;

        void Add(string owner, object options)
        {
            foreach (var property in options.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance))
            {
                values[$"{owner}.{property.Name}"] = Describe(property.GetValue(options));
            }
        }
    }

    // IconSizes shows nothing of itself, so only its identity can be compared.
    private static string Describe(object value) =>
        value is IconSizes ? $"{ReferenceEquals(value, IconSizes.Windows)}" : JsonSerializer.Serialize(value, Snapshot);
}
