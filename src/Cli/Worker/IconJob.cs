using ImageAssets.Findings;
using ImageAssets.Generation;
using ImageAssets.Protocol;
using ImageAssets.Settings;
using ImageAssets.Tool.Rendering;
using ImageAssets.Tool.Reports.Html;
using ImageAssets.Values;

namespace ImageAssets.Tool.Worker;

/// <summary>Makes the files of the sources that share an IconName.</summary>
internal static class IconJob
{
    private const string Layer = "Layer";
    private const string LimitProperty = JobSetting.ProjectPrefix + "LimitSeconds";

    public static void Run(JobWork work)
    {
        var job = work.Job;
        var first = job.Sources[0].Path;
        var choices = work.Read(Places.Drawing, MergeSettings(work), first);
        var layers = ReadLayers(work);
        if (choices is null || work.Result.Diagnostics.Count > 0)
        {
            return;
        }

        var takenPaths = job.Settings.GetValueOrDefault(JobSetting.OwnFavicons, "").Split('\n');
        var options = choices.ToIconOptions() with
        {
            Audience = Audience.Build,
            OptimisingHasFailed = work.OptimisingHasFailed,
            Layers = layers,
            LimitSeconds = TimeLimit.ParseSeconds(job.Settings.GetValueOrDefault(LimitProperty, "")) ?? TimeLimit.DefaultSeconds,
            IsTaken = path => takenPaths.Contains(path, StringComparer.OrdinalIgnoreCase),
            LoadSvg = SvgPlugin.In(job.Settings.GetValueOrDefault(JobSetting.SvgRenderer)),
        };
        foreach (var source in job.Sources)
        {
            work.DependOnLinkTargets(source.Path);
            work.CheckSpelling(source.Path, options.NoWarn);
        }

        var art = job.Sources.FindAll(source => !source.Settings.ContainsKey(Layer));
        var result = IconGenerator.Generate(art.ConvertAll(source => source.Path), options);
        foreach (var finding in result.Findings.Concat(result.Notes))
        {
            work.Add(finding.Path ?? first, finding);
        }

        if (result.Notes.Count > 0)
        {
            work.Result.Outputs.Add(new JobOutput(first, OutputRole.Unfinished));
        }

        foreach (var linked in result.LinkedFiles)
        {
            work.DependOn(linked);
        }

        Write(work, result, choices);
    }

    private static Dictionary<IconLayer, string> ReadLayers(JobWork work)
    {
        var layers = new Dictionary<IconLayer, string>();
        var sources = work.Job.Sources.FindAll(source => source.Settings.ContainsKey(Layer));
        foreach (var source in sources)
        {
            var name = source.Settings[Layer];
            if (LookValues.LayerNamed(name) is not { } layer)
            {
                var message = $"Layer cannot be '{Wording.Shortened(name)}'. Use {LookValues.LayerNames}.";
                work.Add(source.Path, Finding.Error(Codes.BadSetting, message));
            }
            else if (!layers.TryAdd(layer, source.Path))
            {
                var message = $"This source and '{Path.GetFileName(layers[layer])}' are both the {name} layer. Remove one.";
                work.Add(source.Path, Finding.Error(Codes.Conflict, message));
            }
        }

        if (sources.Count == work.Job.Sources.Count)
        {
            const string Message = "This source is a layer, and its icon has no other. Give it the IconName of its icon.";
            work.Add(sources[0].Path, Finding.Error(Codes.BadSetting, Message));
        }

        return layers;
    }

    private static void Write(JobWork work, IconResult result, Choices choices)
    {
        var ico = result.Files.FirstOrDefault(file => file.Format == IconFormats.Ico);
        var hasIcon = ico is not null && ico.Path.EndsWith(".ico", StringComparison.OrdinalIgnoreCase);
        if ((choices.IsApplicationIcon || choices.IconId is not null) && result.Succeeded && !hasIcon)
        {
            var setting = choices.IsApplicationIcon ? "ApplicationIcon" : JobSetting.IconId;
            var message = $"{setting} needs an ICO. Add ico to Formats, and leave out Hotspot.";
            work.Add(work.Job.Sources[0].Path, Finding.Error(Codes.BadSetting, message));
            return;
        }

        foreach (var file in result.Files)
        {
            var platform = IconPlatforms.Of(file.Format);
            var path = Path.GetFullPath(file.Path, work.Job.Output);
            var output = new JobOutput(path, RoleOf(platform.Delivery), file.Path, platform.Name);
            work.Write(output, file.Data.Span);
            if (choices.IsApplicationIcon && file == ico)
            {
                work.Result.Outputs.Add(output with { Role = OutputRole.ApplicationIcon });
            }

            if (choices.IconId is { } number && file == ico)
            {
                work.Result.Outputs.Add(output with { Role = OutputRole.Numbered, Detail = $"{number}" });
            }

            if (IconSheet.Shows(path))
            {
                work.Result.Outputs.Add(output with { Role = OutputRole.Previewed });
            }

            if (choices.IsEmbedded && (ico is null || file == ico))
            {
                work.Result.Outputs.Add(output with { Role = OutputRole.Embedded });
            }
        }
    }

    private static string RoleOf(Delivery delivery) => delivery switch
    {
        Delivery.Content => OutputRole.Content,
        Delivery.WebAsset => OutputRole.WebAsset,
        _ => OutputRole.Copied,
    };

    /// <summary>A setting may stand on any of the sources. The table says what it means on several.</summary>
    private static Dictionary<string, string> MergeSettings(JobWork work)
    {
        var merged = new Dictionary<string, string>();
        foreach (var source in work.Job.Sources)
        {
            foreach (var setting in SettingTable.In(Places.IconSource))
            {
                if (setting.Merge == Merge.OwnToSource || !source.Settings.TryGetValue(setting.Name, out var value))
                {
                    continue;
                }

                var earlier = merged.GetValueOrDefault(setting.Name, value);
                if (Combine(setting.Merge, earlier, value) is { } combined)
                {
                    merged[setting.Name] = combined;
                    continue;
                }

                var problem = $"{setting.Name} is '{value}' here, and '{earlier}' on another source of this icon.";
                work.Add(source.Path, Finding.Error(Codes.BadSetting, $"{problem} Set it on one of them."));
            }
        }

        return merged;
    }

    /// <summary>Null where the two values conflict.</summary>
    private static string? Combine(Merge merge, string earlier, string value)
    {
        if (earlier.Equals(value, StringComparison.OrdinalIgnoreCase))
        {
            return earlier;
        }

        return merge switch
        {
            Merge.AddUp => $"{earlier};{value}",
            Merge.ByFormat when (earlier + value).Contains('=') => $"{earlier};{value}",
            Merge.AnyTrue => value.Equals("false", StringComparison.OrdinalIgnoreCase) ? earlier : value,
            _ => null,
        };
    }
}
