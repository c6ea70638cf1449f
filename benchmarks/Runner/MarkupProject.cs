namespace ImageAssets.Benchmarks;

/// <summary>A kind of project with many files of markup, each of which names some of its images.</summary>
/// <param name="Name">What the table calls its files.</param>
/// <param name="Sdk">The project's SDK.</param>
/// <param name="Settings">What the project file holds besides.</param>
/// <param name="ImageFolder">Where its images are.</param>
/// <param name="Extension">That of its markup.</param>
/// <param name="Page">A file's text, with {0} for its rows.</param>
/// <param name="Row">A row, with {0} for an image's file name.</param>
internal sealed record MarkupProject(
    string Name, string Sdk, string Settings, string ImageFolder, string Extension, string Page, string Row)
{
    private const int Pages = 1000;
    private const int Images = 100;
    private const int RowsInPage = 5;

    public static MarkupProject Wpf { get; } = new(
        "1,000 WPF pages",
        "Microsoft.NET.Sdk",
        """
        <PropertyGroup>
          <TargetFramework>net10.0-windows</TargetFramework><OutputType>Exe</OutputType>
          <UseWPF>true</UseWPF><EnableWindowsTargeting>true</EnableWindowsTargeting>
        </PropertyGroup>
        <ItemGroup><Resource Include="Images/*" /></ItemGroup>
        """,
        "Images",
        ".xaml",
        """<StackPanel xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">{0}</StackPanel>""",
        """<DockPanel Margin="4"><Image Width="16" Source="../Images/{0}" /><TextBlock Text="A caption" /></DockPanel>""");

    public static MarkupProject Razor { get; } = new(
        "1,000 Razor components",
        "Microsoft.NET.Sdk.Web",
        "<PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>",
        "wwwroot/images",
        ".razor",
        """@if (System.Environment.UserInteractive) {{ <ul>{0}</ul> }}""",
        """<li class="row"><img alt="" src="/images/{0}" /> A caption for @GetType().Name</li>""");

    public void WriteFiles(string folder, string image)
    {
        Directory.CreateDirectory(Path.Combine(folder, ImageFolder));
        Directory.CreateDirectory(Path.Combine(folder, "Views"));
        File.WriteAllText(Path.Combine(folder, "Program.cs"), "return;");
        for (var index = 0; index < Images; index++)
        {
            File.Copy(image, Path.Combine(folder, ImageFolder, $"image{index}.png"));
        }

        for (var page = 0; page < Pages; page++)
        {
            var rows = Enumerable.Range(page, RowsInPage).Select(index => Fill(Row, $"image{index % Images}.png"));
            File.WriteAllText(Path.Combine(folder, "Views", $"Page{page}{Extension}"), Fill(Page, string.Join('\n', rows)));
        }
    }

    private static string Fill(string pattern, string value) => string.Format(provider: null, pattern, value);
}
