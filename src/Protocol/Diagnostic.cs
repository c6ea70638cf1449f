using System.Globalization;
using System.Text;

namespace ImageAssets.Protocol;

/// <summary>A finding on its way to the build's log. One with no code is a note on a change that was asked for.</summary>
internal sealed record Diagnostic(string Path, int Line, string Code, bool IsError, string Message)
{
    private const string ErrorRecord = "error";
    private const string WarningRecord = "warning";

    public int Column { get; init; }

    /// <summary>For a reference, where the image that it names would be. Excluding that path excuses it.</summary>
    public string Wanted { get; init; } = "";

    public static Diagnostic Error(string path, string code, string message) => new(path, 0, code, IsError: true, message);

    public static Diagnostic Note(string path, string message) => new(path, 0, "", IsError: false, message);

    /// <summary>Null for a record of another kind.</summary>
    public static Diagnostic? From(string[] record)
    {
        if (record is not [ErrorRecord or WarningRecord, var path, var line, var code, var message, ..])
        {
            return null;
        }

        var diagnostic = new Diagnostic(path, Number(line), code, IsError: record[0] == ErrorRecord, message);
        var isOfReference = record is [_, _, _, _, _, _, _];
        return isOfReference ? diagnostic with { Column = Number(record[^2]), Wanted = record[^1] } : diagnostic;
    }

    // Only a reference has the last two fields, so every other record in a report's parts is as release 0.1.0 wrote it.
    public void AppendTo(StringBuilder text)
    {
        string[] fields = [IsError ? ErrorRecord : WarningRecord, Path, Text(Line), Code, Message];
        text.AppendRecord(Column == 0 ? fields : [.. fields, Text(Column), Wanted]);
    }

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
}
