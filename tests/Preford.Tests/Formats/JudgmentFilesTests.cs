using Preford.Formats;
using Preford.Tests.Support;
using static Preford.Tests.Formats.Inputs;

namespace Preford.Tests.Formats;

public sealed class JudgmentFilesTests
{
    [Fact]
    public void Gzipped_judgments_are_read()
    {
        using var folder = new TempFolder();
        Assert.Equal(
            2, JudgmentFiles.Read(folder.Write("qrels", Gzipped("q 0 d 2")), null, Quiet.Cancellation).Grades["q"]["d"]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF# only a comment\n\n")]
    public void A_file_without_judgments_is_refused(string text)
    {
        using var folder = new TempFolder();
        string path = folder.Write("qrels", text);
        Assert.StartsWith(
            $"{path}: there are no judgments",
            Refusal(() => JudgmentFiles.Read(path, null, Quiet.Cancellation)));
    }
}
