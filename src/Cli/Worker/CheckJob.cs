using ImageAssets.Checking;
using ImageAssets.Files;
using ImageAssets.Formats;
using ImageAssets.Protocol;
using ImageAssets.Resx;
using ImageAssets.Settings;
using ImageAssets.Tool.Checking;

namespace ImageAssets.Tool.Worker;

/// <summary>Checks one image or one .resx, and writes its repaired copy and its conversions.</summary>
internal sealed class CheckJob(JobWork work, JobSource source, Choices choices)
{
    private readonly CheckOptions options = JobWork.OptionsFor(source, choices) with
    {
        WhyUnchangeable = source.Settings.GetValueOrDefault(JobSetting.WhyUnchangeable),
    };

    private bool IsFromPackage => source.Settings.ContainsKey(JobSetting.Package);

    public static void Run(JobWork work)
    {
        var source = work.Job.Sources[0];
        if (work.Read(Places.Images, source.Settings, source.Path) is { } choices)
        {
            new CheckJob(work, source, choices).Run();
        }
    }

    private void Run()
    {
        if (!IsFromPackage)
        {
            work.CheckSpelling(source.Path, options.NoWarn);
        }

        work.DependOnLinkTargets(source.Path);
        var data = FileCheck.Read(source.Path, options.Limits);
        if (ResxDocument.IsResxName(source.Path))
        {
            Deliver(FileCheck.CheckResx(source.Path, data, options, links: null, ReadLinked));
            return;
        }

        var examination = new Examination(data, source.Path, options, CancellationToken.None).Run();
        var result = examination.Result;
        Deliver(new FileOutcome(source.Path, result));
        if (source.Settings.ContainsKey(JobSetting.WantsFacts))
        {
            work.Result.Outputs.Add(new JobOutput(source.Path, OutputRole.Facts, ImageFacts.Write(result)));
        }

        if (choices.ConvertTo.Count > 0 && result.Status != CheckStatus.Failed)
        {
            Convert(examination.Image, result.Mended ?? data);
        }
    }

    private ReadOnlyMemory<byte> ReadLinked(string path)
    {
        work.Result.Dependencies[path] = FileStamp.Of(path);
        work.DependOnLinkTargets(path);
        return FileContent.Read(path, options.Limits);
    }

    private void Deliver(FileOutcome outcome)
    {
        work.Record(IsFromPackage ? AsWarnings(outcome) : outcome);
        if (outcome.Result is { Status: CheckStatus.Mended, Mended: { } repaired })
        {
            work.Write(new JobOutput(work.Job.Output, OutputRole.Mended), repaired.Span);
        }
    }

    // A package's file is not the user's to restore, so it must not fail their build.
    private FileOutcome AsWarnings(FileOutcome outcome)
    {
        var findings = outcome.Result.Findings.Where(finding => !options.Suppresses(finding.Code));
        var warnings = findings.Select(finding => finding with { Severity = Severity.Warning });
        return outcome with { Result = outcome.Result with { Findings = [.. warnings] } };
    }

    private void Convert(VerifiedImage? shipped, ReadOnlyMemory<byte> data)
    {
        var ownExtension = Path.GetExtension(source.Path);
        var formats = choices.ConvertTo.ConvertAll(KnownFormats.Of).FindAll(format => !format.HasExtension(ownExtension));
        if (formats.Count == 0)
        {
            return;
        }

        try
        {
            // A flaw may ship unrepaired, but no decoder is given one.
            var image = shipped is { Found.Flaws.Count: 0 } ? shipped : VerifiedImage.Require(data, options.Limits);
            options.Limits.RequireBitmap(image.Found.Width, image.Found.Height);
            var pixels = image.Decode();
            formats.ForEach(format => WriteConversion(format, image, pixels));
        }
        catch (ImageAssetsException e)
        {
            work.Add(source.Path, e.ToFinding());
        }
    }

    private void WriteConversion(FormatHandler format, VerifiedImage image, RgbaImage pixels)
    {
        try
        {
            var path = Path.ChangeExtension(source.Settings[JobSetting.Converted], format.Extension);
            var converted = Conversion.To(format.Format, image, pixels, options.Quality);
            work.Write(new JobOutput(path, OutputRole.Converted), converted.Data);
            foreach (var warning in converted.Warnings().Where(warning => !options.Suppresses(warning.Code)))
            {
                work.Add(source.Path, warning);
            }
        }
        catch (ImageAssetsException e)
        {
            work.Add(source.Path, e.ToFinding());
        }
    }
}
