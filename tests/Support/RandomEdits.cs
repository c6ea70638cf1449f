using System.Text;

namespace ImageAssets.Tests.Support;

/// <summary>Makes the same ordinary edits to several solutions, and picks the command that is to follow.</summary>
internal sealed class RandomEdits
{
    private const int MostImages = 12;

    private static readonly DateTime LastYear = DateTime.UtcNow.Date.AddYears(-1);

    private static readonly string[] Settings =
    [
        "-p:Side=16", "-p:Widths=8", "-p:Repair=Salvage", "-p:Exclude=true", "-p:IconSize=24", "-p:NoWarn=IMG3004",
        "-p:ImageAssetsOptimize=true", "-p:EnableDefaultImageAssets=false", "-p:Ships=false",
    ];

    private readonly Random random;
    private readonly WalkedSolution[] solutions;
    private readonly List<string> images = [];
    private readonly HashSet<string> damaged = [];
    private readonly HashSet<string> settings = [];
    private readonly Dictionary<string, HashSet<string>> hidden = new() { ["Debug"] = [], ["Release"] = [] };
    private readonly StringBuilder story = new();
    private string configuration = "Debug";
    private int added;

    public RandomEdits(int seed, WalkedSolution[] solutions)
    {
        random = new Random(seed);
        this.solutions = solutions;
        Array.ForEach(WalkedSolution.ImageFolders, Add);
        Write("Add", WalkedSolution.IconSource, Picture(isFlawed: false), LastYear);
    }

    public string Story => story.ToString();

    public WalkCommand Next()
    {
        // A damaged image fails every command, so it does not stay long.
        foreach (var image in damaged.Where(_ => random.Next(3) > 0).ToList())
        {
            Write("Restore", image, Picture(isFlawed: random.Next(2) == 0), OlderTime());
        }

        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            Edit();
        }

        var verb = Pick(["build", "build", "publish", "publish", "pack"]);
        var command = new WalkCommand(verb, ["-c", configuration, .. settings.Order(StringComparer.Ordinal)]);
        story.Append(verb).Append(' ').AppendJoin(' ', command.Switches).AppendLine();
        return command;
    }

    /// <summary>The stems of images that have kept their size and time. Only a publish or a pack sees their change.</summary>
    public HashSet<string> UnseenBy(WalkCommand command)
    {
        if (command.Verb != "build")
        {
            hidden[configuration].Clear();
        }

        return hidden[configuration];
    }

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private DateTime OlderTime() => LastYear.AddHours(random.Next(1000));

    // All pictures have one length, with and without the flaw.
    private byte[] Picture(bool isFlawed)
    {
        var picture = LoosePng.Of(Art.Flat(32, new Rgba((byte)random.Next(256), (byte)random.Next(256), 0)));
        return isFlawed ? picture.WithScript() : picture;
    }

    private void Edit()
    {
        var image = Pick([.. images, WalkedSolution.IconSource]);
        var isFlawed = random.Next(2) == 0;
        switch (random.Next(13))
        {
            case 0 when images.Count < MostImages:
                Add(Pick(WalkedSolution.ImageFolders));
                break;
            case 1 when images.Remove(image):
                damaged.Remove(image);
                Apply($"Delete {image}", solution => File.Delete(solution.App[image]));
                break;
            case 2:
                Write("Replace", image, Picture(isFlawed), DateTime.UtcNow);
                break;
            case 3 or 4:
                Write("Unzip", image, Picture(isFlawed), OlderTime());
                break;
            case 5 when !damaged.Contains(image):
                ReplaceUnseen(image);
                break;
            case 6:
                Write("Damage", image, Picture(isFlawed: false).Cut(), DateTime.UtcNow);
                damaged.Add(image);
                break;
            case 7:
                configuration = configuration == "Debug" ? "Release" : "Debug";
                break;
            case 8:
                Apply("Delete obj", solution => solution.DeleteObj());
                break;
            default:
                settings.SymmetricExceptWith([Pick(Settings)]);
                break;
        }
    }

    private void Add(string folder)
    {
        added++;
        images.Add($"{folder}/i{added}.png");
        Write("Add", images[^1], Picture(isFlawed: random.Next(3) > 0), OlderTime());
    }

    private void ReplaceUnseen(string image)
    {
        var app = solutions[0].App;
        var picture = Picture(isFlawed: app.Read(image).Holds(Art.Script));
        Write("Swap", image, picture, File.GetLastWriteTimeUtc(app[image]));
        foreach (var stems in hidden.Values)
        {
            stems.Add(WalkedSolution.StemOf(image));
        }
    }

    private void Write(string what, string image, byte[] data, DateTime time)
    {
        damaged.Remove(image);
        var flaw = data.Holds(Art.Script) ? "flawed" : "sound";
        Apply($"{what} {image}, {flaw}, {time:s}", solution => solution.App.Unpack(image, data, time));
    }

    private void Apply(string what, Action<WalkedSolution> edit)
    {
        story.Append("  ").AppendLine(what);
        Array.ForEach(solutions, edit);
    }
}
