using Preford.Formats.Text;
using Preford.Formats.Trec;
using static System.FormattableString;
using static Preford.Tests.Formats.Inputs;

namespace Preford.Tests.Formats.Trec;

public sealed class TrecQrelsReaderTests
{
    [Theory]
    [InlineData(5)]
    [InlineData(BlockPipeline.DefaultBlockBytes)]
    public void Judgments_are_read_as_the_plain_twin_reads_them_with_repeats_counted_once(int blockBytes)
    {
        var random = new Random(blockBytes);
        for (int i = 0; i < 100; i++)
        {
            string text = string.Concat(Enumerable.Range(0, 50).Select(_ => random.Next(20)).Select(item =>
                Invariant($"{random.Pick("1", "01", "é", "#")}\t0 d{item}  {item / 4.0 - 2}")
                + random.Pick("\n", "\r\n\n", " \r")));
            Assert.Equal(PlainTrec.ReadQrels(text).ToHashSet(), Read(text, blockBytes));
        }
    }

    [Fact]
    public void Grades_may_be_negative_or_fractional_and_be_followed_by_a_comment() => Assert.Equal(
        [("q", "a", -2), ("q", "b", 0.25), ("q", "c", 1e15)],
        Read("q 0 a -2\nq Q0 b 0.25 # unsure\nq 4.5 c 1e15\nq 1 a -2.0"));

    [Theory]
    [InlineData(3)]
    [InlineData(BlockPipeline.DefaultBlockBytes)]
    public void Two_grades_for_one_item_name_both_lines_even_before_a_later_fault(int blockBytes) => Assert.Equal(
        "qrels:5: d has the grade 0.5 for query q, but line 3 gives it 2. Keep one of the two lines.",
        Refusal(() => Read("q 0 c 1\n\nq 0 d 2\nr 0 d 1\nq 0 d 0.5\nbad", blockBytes)));

    [Theory]
    [InlineData("q Q0 d 1 0.5 tag", "looks like a run")]
    [InlineData("q d 1", "has 3 fields, not the 4")]
    [InlineData("q 0 doc 12 1", "white space")]
    [InlineData("q 0 d yes", "the grade is \"yes\"")]
    [InlineData("q 0 d NaN", "the grade is \"NaN\"")]
    [InlineData("q 0 d 0,5", "decimal point")]
    [InlineData("q 0 d -1.1e15", "the grade is \"-1.1e15\", beyond the limit of ±1e15")]
    public void A_bad_line_is_refused_with_its_place_and_its_cause(string line, string cause)
    {
        string message = Refusal(() => Read("q 0 a 1\n" + line));
        Assert.StartsWith("qrels:2: ", message);
        Assert.Contains(cause, message);
    }

    private static HashSet<(string, string, double)> Read(string text, int blockBytes = BlockPipeline.DefaultBlockBytes)
    {
        using var file = FileOf("qrels", text);
        var grades = TrecQrelsReader.Read(file, Quiet, blockBytes).Grades;
        return [.. grades.SelectMany(query => query.Value.Select(item => (query.Key, item.Key, item.Value)))];
    }
}
