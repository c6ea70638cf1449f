namespace ImageAssets.Tests.Checking;

public class ImageListsAreWhole
{
    private static readonly string Whole = Convert.ToBase64String(Containers.ImageListStream(new byte[900]));

    [Fact]
    public void A_whole_list_passes() => Check(Whole).Is(CheckStatus.Sound);

    [Theory]
    [InlineData(120)]
    [InlineData(600)]
    public void A_cut_list_is_truncated(int letters) => Check(Whole[..letters]).Is(CheckStatus.Failed, Codes.Truncated);

    [Fact]
    public void A_line_that_a_merge_lost_or_doubled_is_found()
    {
        Check(Whole.Remove(560, 80)).Is(CheckStatus.Failed, Codes.Truncated);
        Check(Whole.Insert(560, Whole[480..560])).Is(CheckStatus.Failed, Codes.Corrupt);
    }

    [Fact]
    public void A_cut_inside_a_group_of_letters_is_broken_base64() =>
        Check(Whole[..601]).Is(CheckStatus.Failed, Codes.BadBase64);

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void A_whole_stream_around_cut_bitmaps_is_truncated(int missingBytes)
    {
        Check(ListOf(Containers.ImageListData())).Is(CheckStatus.Sound);
        Check(ListOf(Containers.ImageListData(missingBytes))).Is(CheckStatus.Failed, Codes.Truncated);
    }

    private static string ListOf(byte[] data) => Convert.ToBase64String(Containers.ImageListStream(data));

    private static CheckResult Check(string base64)
    {
        var lines = string.Join("\r\n        ", base64.Chunk(80).Select(line => new string(line)));
        var resx = Containers.Resx(Containers.Binary("list.ImageStream", lines));
        return Resx.ResxCheck.Run(System.Text.Encoding.UTF8.GetBytes(resx), "a.resx", new CheckOptions()).Result;
    }
}
