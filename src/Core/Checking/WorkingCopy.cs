using ImageAssets.Findings;
using ImageAssets.Formats;

namespace ImageAssets.Checking;

/// <summary>The image as far as it has been repaired. It takes no bytes that have not passed their verifier.</summary>
internal sealed class WorkingCopy(FormatHandler inputFormat, Inspection inputFacts, CheckOptions options)
{
    private VerifiedImage? image;

    public VerifiedImage Image => image ?? throw new InvalidOperationException("No image has been verified yet.");

    public bool IsChanged { get; private set; }

    /// <summary>Takes the input itself, which has been verified.</summary>
    public void KeepInput(ReadOnlyMemory<byte> data) => image = new VerifiedImage(inputFormat, data, inputFacts);

    public void Adopt(FormatHandler format, ReadOnlyMemory<byte> copy)
    {
        image = Verify(format, copy) ?? throw Unrepairable();
        IsChanged = true;
    }

    public bool WouldPass(byte[] copy) => Verify(Image.Format, copy) is not null;

    public CorruptImageException Unrepairable()
    {
        var problem = $"The {inputFormat.Name} is corrupt: a repaired copy still fails its check.";
        return new CorruptImageException(Codes.Corrupt, options.Audience.Say(problem, Cures.Restore));
    }

    private VerifiedImage? Verify(FormatHandler format, ReadOnlyMemory<byte> copy)
    {
        var found = inputFacts.Nested();
        return format.Matches(copy.Span) && format.Verify(copy, found) is null ? new VerifiedImage(format, copy, found) : null;
    }
}
