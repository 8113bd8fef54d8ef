using Preford.Formats;
using Preford.Tests.Support;
using static Preford.Tests.Formats.VoteInputs;

namespace Preford.Tests.Formats.Tables;

public sealed class TableReaderTests
{
    private const string Header = "winner,loser,weight\n";

    [Theory]
    [InlineData("winner;loser;weight\r\na;b;1,5\r\n")]
    [InlineData("\uFEFFWinner\tLOSER\tweight\ra\tb\t1.5")]
    [InlineData("sep=|\nwinner|loser|weight\na|b|1.5")]
    [InlineData("The 5\" cup, final,,\n,,\n winner , loser , weight ,\n\n a , \"b\" ,\"1,5\",\n,,,\n# the end")]
    [InlineData("\"my\nnote\",winner,loser,weight\n\"x,\n\"\"y\"\"\",a,b,1.5")]
    public void A_spreadsheets_version_reads_like_the_clean_one(string text) => Assert.Equal("a > b ×1.5", Read(text).Shown());

    [Theory]
    [InlineData("Title\n\n" + Header + "\"a\r\nb\",c,1\n\nd,e,x", "votes:7: the weight is \"x\"")]
    [InlineData(Header + "5\" disk,b,1\n3\" disk,b,1", "votes:2: a quote")]
    [InlineData(Header + "a,b,1\n\"a,b,1\nc,d,1", "votes:3: a quote")]
    [InlineData(Header + "a,b,1,5", "votes:2: the row has 4 cells")]
    [InlineData(Header + "a,b,\"1,200\"", "votes:2: the comma in \"1,200\"")]
    [InlineData(Header + "a,b,1.5\na,b,\"2,5\"", "votes:3: \"2,5\" and \"1.5\" on line 2")]
    [InlineData(Header + "a,b,1\na\0,b,1", "votes:3: the byte 0x00")]
    [InlineData(Header + "a,b,x\na\0,b,1", "votes:2: the weight")]
    [InlineData("winner,loser,Winner\na,b,c", "votes:1: several columns")]
    public void A_fault_is_named_with_its_true_line(string text, string message) => Expect.Refusal(() => Read(text), message);

    [Fact]
    public void A_clear_decimal_comma_settles_a_doubtful_one() =>
        Assert.Equal("a > b ×1.2 | a > b ×0.5", Read(Header + "a,b,\"1,200\"\na,b,\"0,5\"").Shown());

    [Fact]
    public void A_mark_that_may_set_off_thousands_gives_a_warning_between_semicolons() =>
        ReadWarned("winner;loser;weight\na;b;1.200", "votes:2:", "thousands");

    [Fact]
    public void A_repeated_header_is_not_a_row() =>
        Assert.Equal("a > b | c > d", ReadWarned("winner,loser\na,b\n\uFEFFwinner,loser\nc,d", "votes:3:").Shown());

    [Fact]
    public void A_line_over_the_limit_is_refused() =>
        Expect.Refusal(() => Read(Header + new string('a', FileLimits.WideLineBytes + 1) + "\n"), "votes:2:", "longer than");

    [Fact]
    public void A_quote_left_open_in_a_huge_file_is_refused() => Expect.Refusal(
        () => Read(Header + "\"" + string.Concat(Enumerable.Repeat(new string('a', 999) + "\n", 40_000))), "votes:2: a quote");
}
