using System.Text;
using ImageAssets.Checking;
using ImageAssets.Files;
using ImageAssets.Findings;
using ImageAssets.Formats;
using ImageAssets.Formats.Svg;
using ImageAssets.Tool.Arguments;
using ImageAssets.Tool.Terminal;

namespace ImageAssets.Tool.Commands;

internal static class CleanCommand
{
    private const string StandardStream = "-";
    private const string DefaultOutput = "output.jpg";

    public static int Run(Invocation invocation)
    {
        using var log = Printer.ToError();
        var input = invocation["--input"] ?? StandardStream;
        var output = invocation["--output"] ?? DefaultOutput;
        var readsBase64 = AsksForBase64(invocation, "--inputType");
        var options = ReadOptions(invocation, log);
        if (input == StandardStream && !Console.IsInputRedirected)
        {
            throw new UsageException("There is no input. Name a file with --input, or pipe an image in.");
        }

        // The cleaner sees no name.
        if (NinePatch.IsName(input))
        {
            options = options with { Optimize = false, Resize = null };
        }

        var subject = input == StandardStream ? "standard input" : input;
        var result = Subject.Of(subject, () => Clean(input, readsBase64, options));
        foreach (var finding in result.Findings.Concat(result.Notes))
        {
            log.Finding(subject, finding);
        }

        Write(result, output, log);
        return ExitStatus.Passed;
    }

    private static bool AsksForBase64(Invocation invocation, string flag)
    {
        var form = invocation.Value(flag)?.OneOf("buffer", "base64");
        return form == "base64";
    }

    private static CleanOptions ReadOptions(Invocation invocation, Printer log)
    {
        var choices = invocation.Choices;
        var format = ReadFormat(invocation);
        var outputForm = ReadOutputForm(invocation);
        var options = new CleanOptions
        {
            Repair = invocation.Has("--repair"),
            Format = format,
            Quality = choices.Check.Quality,
            StripMetadata = choices.Check.StripMetadata,
            Optimize = choices.Check.Optimize,
            Resize = choices.Check.Resize,
            Output = outputForm,
            DebugLog = invocation.Has("--debug") ? log.Line : null,
            Limits = choices.Limits,
            Audience = Audience.Command,
        };
        invocation.RequireGoodSettings();
        return options;
    }

    private static ImageFormat? ReadFormat(Invocation invocation)
    {
        var value = invocation.Value("--format");
        if (value is null)
        {
            return null;
        }

        var formats = value.WritableFormats();
        if (formats.Count > 1)
        {
            value.Refuse("one format");
        }

        return formats.Count > 0 ? formats[0] : null;
    }

    private static CleanOutput ReadOutputForm(Invocation invocation)
    {
        if (!AsksForBase64(invocation, "--outputType"))
        {
            return CleanOutput.Bytes;
        }

        return invocation.Has("--prefix") ? CleanOutput.DataUri : CleanOutput.Base64;
    }

    private static CleanResult Clean(string input, bool readsBase64, CleanOptions options)
    {
        var data = Read(input, options.Limits);
        if (!readsBase64)
        {
            return ImageCleaner.Clean(data, options);
        }

        var text = XmlFile.Head(data.Span, data.Length);
        return ImageCleaner.CleanBase64(text, options);
    }

    private static ReadOnlyMemory<byte> Read(string input, ImageLimits limits)
    {
        if (input == StandardStream)
        {
            return FileContent.Read(Console.OpenStandardInput(), limits);
        }

        return FileContent.Read(input, limits);
    }

    private static void Write(CleanResult result, string output, Printer log)
    {
        using var printer = Printer.ToOutput();
        var bytes = result.Text is null ? result.Data : Encoding.ASCII.GetBytes(result.Text);
        if (output == StandardStream)
        {
            printer.Stream.Write(bytes);
            return;
        }

        AtomicFile.Write(output, bytes, isDurable: true);
        if (result.Text is null)
        {
            WarnOfWrongExtension(output, result.MimeType, log);
        }

        printer.Line($"Wrote {output}: {Describe(result)}");
    }

    private static void WarnOfWrongExtension(string output, string mimeType, Printer log)
    {
        var promised = KnownFormats.ByExtension(Path.GetExtension(output));
        if (promised is null || promised.Mime == mimeType)
        {
            return;
        }

        var message = $"The output is {mimeType}, which its name does not say. "
            + "Choose a name with --output, or convert with --format.";
        log.Finding(output, Finding.Warning(Codes.WrongExtension, message));
    }

    private static string Describe(CleanResult result)
    {
        var facts = $"{result.MimeType}, {result.Width}x{result.Height}, {Wording.Count(result.FinalSize, "byte")}";
        return result.WasRepaired ? $"{facts}, repaired" : facts;
    }
}
