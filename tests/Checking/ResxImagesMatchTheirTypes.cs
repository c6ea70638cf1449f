using System.Text;
using System.Xml.Linq;

namespace ImageAssets.Tests.Checking;

public sealed class ResxImagesMatchTheirTypes : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("png", "utf-8")]
    [InlineData("bmp", "utf-16")]
    public void A_linked_picture_becomes_a_held_icon_and_its_file_stays(string format, string encodingName)
    {
        var picture = Art.Gradient(32, 32).As(format);
        scratch.Write($"Logo.{format}", picture);
        var resx = Containers.Resx(
            Containers.Linked("AsIcon", $"logo.{format}", Containers.IconType).Replace('"', '\''),
            Containers.Linked("AsBitmap", $"Logo.{format}", Containers.BitmapType));
        var encoding = Encoding.GetEncoding(encodingName);
        scratch.Write("a.resx", [.. encoding.Preamble, .. encoding.GetBytes(resx.Replace("utf-8", encodingName))]);

        Assert.Contains("a.resx(3) : warning IMG2002", scratch.Run("fix", ".").Succeeds().Output);

        var entries = XDocument.Load(scratch["a.resx"]).Root.Elements("data").ToList();
        Assert.Equal(Containers.IconType, (string)entries[0].Attribute("type"));
        var icon = IconFile.Read(Convert.FromBase64String(entries[0].Value));
        Assert.Equal(Art.Gradient(32, 32).Pixels.ToArray(), icon.Entries.Single().Decode().Pixels.ToArray());
        Assert.StartsWith($"Logo.{format};", entries[1].Value);
        Assert.Equal(picture, scratch.Read($"Logo.{format}"));
        Assert.DoesNotContain("IMG", scratch.Run("check", ".").Succeeds().Output);
    }

    [Fact]
    public void What_GdiPlus_cannot_read_is_a_warning_whether_held_or_linked()
    {
        var webP = Art.Gradient().As("webp");
        scratch.WriteEach(["a.webp", "misnamed.jpg", "converted.png"], webP);
        scratch.Write("a.svg", """<svg xmlns="http://www.w3.org/2000/svg"/>""");
        scratch.Write("a.resx", Containers.Resx(
            Containers.Held("Held", webP),
            Containers.Serialised("Serialised", webP),
            Containers.Linked("Linked", "a.webp", Containers.BitmapType),
            Containers.Linked("Misnamed", "misnamed.jpg", Containers.BitmapType),
            Containers.Linked("Drawing", "a.svg", Containers.IconType),
            Containers.Linked("Converted", "converted.png", Containers.BitmapType),
            Containers.Linked("Bytes", "a.webp"),
            Containers.Held("HeldBytes", webP, Containers.BytesType)));

        var lines = scratch.Run("check", "a.resx").Succeeds().Output.Split('\n');

        var reported = lines.Where(line => line.Contains(Codes.UnreadableFormat)).Select(line => line.Split('\'')[1]);
        Assert.Equal(["Held", "Serialised", "Linked", "Misnamed", "Drawing"], reported);
    }

    [Fact]
    public void A_sound_linked_picture_fails_no_check()
    {
        scratch.Write("a.png", Art.Png());
        scratch.Write("a.resx", Containers.Resx(Containers.Linked("a", "a.png", Containers.IconType)));

        Assert.Contains("warning IMG2002", scratch.Run("check", "a.resx", "--repair", "none").Succeeds().Output);
        Assert.DoesNotContain("IMG", scratch.Run("check", "a.resx", "--repair", "none", "--no-warn", "IMG2002").Output);
    }
}
