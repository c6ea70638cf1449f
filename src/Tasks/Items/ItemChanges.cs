using ImageAssets.Tasks.Project;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace ImageAssets.Tasks.Items;

/// <summary>The items that the project loses and gains in the main pass.</summary>
internal sealed class ItemChanges(ProjectSettings project, Inventory inventory, DiagnosticLog log)
{
    private readonly NameClaims claims = new(project, inventory, log);

    public List<ITaskItem> Removed { get; } = [];

    public List<ITaskItem> Added { get; } = [];

    /// <summary>The files under obj that are in use.</summary>
    public HashSet<string> Files { get; } = new(PathKeys.Comparer);

    /// <summary>The target paths in the output folder that no item of the project's own names.</summary>
    public List<string> NewCopies { get; } = [];

    /// <summary>Ships what an asset's check has made.</summary>
    public void Ship(Asset asset)
    {
        if (asset.Staged is not null)
        {
            Files.Add(asset.Staged);
        }

        if (asset.Copy is not null)
        {
            Swap(asset, asset.Copy);
        }

        foreach (var conversion in asset.Conversions)
        {
            AddConverted(asset, conversion.Path, ending: conversion.Detail);
        }
    }

    /// <summary>Adds a file that goes to the output and publish folders.</summary>
    public void AddCopied(string kind, string file, string targetPath, string source, CopyModes modes)
    {
        var isCopied = CopyModes.Copies(modes.Output) || CopyModes.Copies(modes.Publish);
        if (isCopied && !claims.Take(NameClaims.OutputFolder, targetPath, source))
        {
            return;
        }

        if (kind != ItemKind.None && !claims.Take(kind, targetPath, source))
        {
            return;
        }

        var item = AddLinked(kind, file, targetPath);
        modes.ApplyTo(item);
        item.Set("Pack", "false");
        NoteCopy(targetPath, modes.Output);
    }

    public void AddWebAsset(string file, string targetPath, string source, CopyModes modes)
    {
        if (claims.Take(NameClaims.OutputFolder, ShippedItem.WebRoot + targetPath, source))
        {
            var item = AddLinked(ItemKind.Content, file, ShippedItem.WebRoot + targetPath);
            modes.ApplyTo(item);
            item.Set("ExcludeFromSingleFile", "true");
            ShippedItem.MarkAsWebAsset(item, file, targetPath);
        }
    }

    public void AddResource(string kind, string file, string targetPath, string source)
    {
        if (claims.Take(kind, targetPath, source))
        {
            // Without this, app.de.ico would go to a satellite assembly.
            AddLinked(kind, file, targetPath).Set("WithCulture", "false");
        }
    }

    /// <summary>Adds a file that a mobile SDK takes as if it were at the link's place in the project.</summary>
    public void AddPlatformItem(string kind, string file, string link, string source)
    {
        if (claims.TakePlaceInProject(link, source))
        {
            AddLinked(kind, file, link).Set("Visible", "false");
        }
    }

    /// <summary>The target path is the icon's name in a ClickOnce deployment.</summary>
    public void AddApplicationIcon(string file, string targetPath) =>
        Add(ItemKind.ApplicationIcon, TaskItems.For(file)).Set("TargetPath", targetPath);

    public ITaskItem Add(string kind, ITaskItem item)
    {
        item.SetMetadata(ItemKind.Metadata, kind);
        Added.Add(item);
        return item;
    }

    /// <summary>Puts a copy in a file's place, under every name that the file ships by.</summary>
    public void Swap(Asset asset, string copy)
    {
        Files.Add(copy);
        if (asset.IsApplicationIcon)
        {
            AddApplicationIcon(copy, project["ApplicationIcon"]);
        }

        foreach (var shipped in asset.Items)
        {
            if (shipped.Kind == ItemKind.EmbeddedResource)
            {
                var standIn = Add(ItemKind.StandIn, TaskItems.For(copy));
                standIn.Set("Original", asset.Path);
                shipped.KeepPlaceInPackage(standIn);
                continue;
            }

            var original = new TaskItem(shipped.Item);
            original.SetMetadata(ItemKind.Metadata, shipped.Kind);
            Removed.Add(original);
            Add(shipped.Kind, shipped.StandIn(copy));
        }
    }

    /// <summary>Ships a converted file beside its source, in the same ways.</summary>
    private void AddConverted(Asset asset, string file, string ending)
    {
        Files.Add(file);
        var items = asset.Items.FindAll(shipped => shipped.Kind != ItemKind.SplashScreen);
        if (items.Count == 0)
        {
            var name = project.Relative(asset.Path) ?? Path.GetFileName(asset.Path);
            AddCopied(ItemKind.None, file, ShippedItem.Renamed(name, ending), asset.Path, CopyModes.OfOutput([]));
        }

        foreach (var shipped in items)
        {
            var targetPath = ShippedItem.Renamed(shipped.TargetPath, ending);
            if (!claims.Take(NameClaims.PlaceOf(shipped), targetPath, asset.Path))
            {
                continue;
            }

            Add(shipped.Kind, shipped.StandIn(file, ending));
            var isServed = shipped.IsWebAsset && project.IsWeb;
            if (!isServed && shipped.Kind is ItemKind.Content or ItemKind.None or ItemKind.EmbeddedResource)
            {
                NoteCopy(targetPath, shipped.Item.GetMetadata(CopyModes.ToOutput));
            }
        }
    }

    private void NoteCopy(string targetPath, string mode)
    {
        if (CopyModes.Copies(mode))
        {
            NewCopies.Add(targetPath);
        }
    }

    private ITaskItem AddLinked(string kind, string file, string link)
    {
        var item = Add(kind, TaskItems.For(file));
        item.Set("Link", link.Replace('/', Path.DirectorySeparatorChar));
        return item;
    }
}
