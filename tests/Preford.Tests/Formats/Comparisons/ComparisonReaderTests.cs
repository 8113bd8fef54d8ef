using Preford.Tests.Support;
using static Preford.Tests.Formats.VoteInputs;

namespace Preford.Tests.Formats.Comparisons;

public sealed class ComparisonReaderTests
{
    [Theory]
    [InlineData("left,right,winner\na,b,left\na,b,RIGHT\na,b,tie\na,b,b", "a > b | b > a | a = b | b > a")]
    [InlineData("Winner,id,Model B,model_a\nmodel_a,1,b,a\nmodel_b,2,b,a\ntie (bothbad),3,b,a", "a > b | b > a | a = b")]
    [InlineData("weight,loser,winner\n2.5,007,7\n0,a,b", "7 > 007 ×2.5 | b > a ×0")]
    [InlineData("left,right,winner\nleft,b,left", "left > b")]
    public void Every_layout_reads(string text, string comparisons) => Assert.Equal(comparisons, Read(text).Shown());

    [Fact]
    public void An_item_against_itself_is_counted_in_a_warning() =>
        Assert.Equal("a > b", ReadWarned("winner,loser\na,b\nc,c\nb,b", "votes:3: \"c\"", "2 in all").Shown());

    [Fact]
    public void A_column_that_looks_like_a_weight_gives_a_warning() => ReadWarned("winner,loser,count\na,b,3", "\"count\"");

    [Theory]
    [InlineData("left,right,winner\na,b,c", "votes:2: the winner is \"c\"")]
    [InlineData("left,right,winner\na,left,left", "votes:2: the winner \"left\" is both")]
    [InlineData("left,right,winner\na,b", "votes:2: the cell under \"winner\" is empty")]
    [InlineData("left,right,result\na,b,left", "votes:1: the header \"left,right,result\" lacks")]
    [InlineData("winner,loser,weight\na,b,-1", "votes:2: the weight is \"-1\"")]
    [InlineData("winner,loser,weight\na,b,1e999", "votes:2: the weight is \"1e999\"")]
    [InlineData("winner,loser\n", "no comparisons")]
    public void A_bad_row_is_refused(string text, string message) => Expect.Refusal(() => Read(text), message);

    [Fact]
    public void Many_batches_are_numbered_as_one_pass_would_number_them()
    {
        var random = new Random(1);
        string[][] rows = Seeded.Many<string[]>(100_000, _ => [$"item{random.Next(20_000)}", $"item{random.Next(20_000)}"]);
        var votes = ReadWarned("winner,loser\r\n" + string.Concat(rows.Select(row => $"{row[0]},{row[1]}\r\n")), "itself");

        Assert.Equal(rows.SelectMany(row => row).Distinct(), votes.Names);
        var kept = rows.Where(row => row[0] != row[1]).Select(row => $"{row[0]} > {row[1]}");
        Assert.Equal(string.Join(" | ", kept), votes.Shown());
    }
}
