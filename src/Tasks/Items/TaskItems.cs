using System.Globalization;
using System.Text;
using ImageAssets.Tasks.Storage;
using Microsoft.Build.Utilities;

namespace ImageAssets.Tasks.Items;

/// <summary>Makes items whose paths and metadata stay text, whatever MSBuild would read into them.</summary>
internal static class TaskItems
{
    private const string RoleMetadata = "ImageAssetsRole";
    private const string SourceMetadata = "ImageAssetsSource";
    private const string RecursiveDir = "RecursiveDir";
    private const string Special = "%*?@$();'";

    public static ITaskItem For(string path)
    {
        var escaped = new StringBuilder(path.Length);
        foreach (var letter in path)
        {
            if (Special.IndexOf(letter) < 0)
            {
                escaped.Append(letter);
            }
            else
            {
                escaped.Append('%').Append(((int)letter).ToString("X2", CultureInfo.InvariantCulture));
            }
        }

        return new TaskItem(escaped.ToString());
    }

    /// <summary>An item with the values that a model's metadata have for the model's own file.</summary>
    public static ITaskItem Like(ITaskItem model, string path)
    {
        // CopyMetadataTo may hand on an item definition's %(Filename) as it is written.
        var item = For(path);
        foreach (string name in model.CloneCustomMetadata().Keys)
        {
            if (name != RecursiveDir && (name != "OriginalItemSpec" || path == model.ItemSpec))
            {
                item.SetMetadata(name, ((ITaskItem2)model).GetMetadataValueEscaped(name));
            }
        }

        return item;
    }

    /// <summary>No item that a task returns keeps its wildcard's folder, which pack needs. MSBuild is slow to find it.</summary>
    public static ITaskItem InFolderOf(this ITaskItem item, ITaskItem model)
    {
        if (model.Find(RecursiveDir) is { } folder)
        {
            item.Set("NuGetRecursiveDir", folder);
        }

        return item;
    }

    /// <summary>Has an item say which of our files it names.</summary>
    public static ITaskItem As(this ITaskItem item, Origin? origin)
    {
        item.Set(RoleMetadata, origin?.Role ?? "");
        item.Set(SourceMetadata, origin?.Source ?? "");
        return item;
    }

    /// <summary>What an item says of its file. Null for a file that is not ours.</summary>
    public static Origin? Origin(this ITaskItem item) =>
        item.Find(RoleMetadata) is { } role ? new Origin(role, item.GetMetadata(SourceMetadata)) : null;

    public static void Set(this ITaskItem item, string name, string value) =>
        ((ITaskItem2)item).SetMetadataValueLiteral(name, value);

    /// <summary>Null where the metadata is empty.</summary>
    public static string? Find(this ITaskItem item, string name) =>
        item.GetMetadata(name) is { Length: > 0 } value ? value : null;
}
