using Preford.Tests.Support;
using static Preford.Tests.Formats.VoteInputs;

namespace Preford.Tests.Formats.Preflib;

public sealed class PreflibReaderTests
{
    private const string Header = "# NUMBER ALTERNATIVES: 3\n";

    [Theory]
    [InlineData(Header + "7: 2,{1,3}\n1: 3", "7: 2 > 1 = 3 | 1: 3")]
    [InlineData(Header + "7 : { 2 } , {}, 1\n0: 3", "7: 2 > 1")]
    [InlineData("# ALTERNATIVE NAME 0: a: b\n# ALTERNATIVE NAME 1: c\n2: 1,0", "2: c > a: b")]
    [InlineData("2\n1,Lee, Ann \n2,Bob\n3,3,2\n2,2,1\n1,{1,2}", "2: Bob > Lee, Ann | 1: Lee, Ann = Bob")]
    [InlineData("2\n1,10\n2,20\n1,1,1\n1,2,1", "1: 20 > 10")]
    public void Both_layouts_read(string text, string ballots) => Assert.Equal(ballots, Read(text).Shown());

    [Fact]
    public void Alternatives_that_share_a_name_get_distinct_ones() => Assert.Equal(
        ["a (1) (1)", "a (2)", "a (1)"], ReadWarned("3\n1,a\n2,a\n3,a (1)\n1,1,1\n1,1,2,3", "share a name", "\"a\"").Names);

    [Theory]
    [InlineData("# NUMBER VOTERS: 9\n2: 1,2", "votes:2: the header says 9 voters, but the file has 2")]
    [InlineData("# NUMBER UNIQUE ORDERS: 2\n2: 1,2", "votes:2: the header says 2 orders")]
    [InlineData("# DATA TYPE: soi\n1: {1,2}\n1: {1,3}", "votes:3: the ballot has a tie")]
    [InlineData("# DATA TYPE: toc\n1: {1,2}", "votes:3: the ballot leaves alternatives out")]
    [InlineData("# ALTERNATIVE NAME 1: a\n1: 1,2", "only 1 of its 3")]
    public void A_header_that_disagrees_with_the_ballots_gives_a_warning(string rest, string warning) =>
        ReadWarned(Header + rest, warning);

    [Theory]
    [InlineData(Header + "1: 1,4", "votes:2: there is no alternative \"4\"")]
    [InlineData(Header + "\n1: 1,2,1", "votes:3: alternative 1 is on the ballot twice")]
    [InlineData(Header + "1: {1,2", "votes:2: a brace is not closed")]
    [InlineData(Header + "1: {1,{2}}", "votes:2: \"{2}\" stands where")]
    [InlineData(Header + "1: 1,", "votes:2: nothing stands where")]
    [InlineData(Header + "-1: 1", "votes:2: \"-1: 1\" does not start with a count")]
    [InlineData(Header + "99999999999999999999: 1", "votes:2: the voters add up")]
    [InlineData(Header + "1: 1\n" + Header, "votes:3: a second header")]
    [InlineData(Header + "1: 1\n# ALTERNATIVE NAME 1: a", "votes:3: the header goes on below")]
    [InlineData(Header + "# ALTERNATIVE NAME 4: d\n1: 1", "votes:2: alternative 4 is named")]
    [InlineData(Header + "# DATA TYPE: wmd", "votes:2: the data type is \"wmd\"")]
    [InlineData(Header, "no ballots")]
    [InlineData("# NUMBER ALTERNATIVES: 4000000000000", "over the limit of 5,000")]
    [InlineData("2000000000\n1,a", "over the limit of 5,000")]
    [InlineData("3\n1,a\n2,b", "votes:3: the file ends within its header")]
    public void A_bad_line_is_refused(string text, string message) => Expect.Refusal(() => Read(text), message);
}
