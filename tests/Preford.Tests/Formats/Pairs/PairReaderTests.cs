using Preford.Formats.Pairs;
using Preford.Studies;
using Preford.Tests.Support;
using static Preford.Tests.Formats.Inputs;

namespace Preford.Tests.Formats.Pairs;

public class PairReaderTests
{
    [Fact]
    public void Pairs_read_back_as_they_were_written() => Seeded.Check(random =>
    {
        NamedPair[] pairs = Seeded.Many(
            random.Next(1, 30), _ => new NamedPair($"0{random.Next(4)}", $"é,{random.Next(9)}", "b", random.Next(9) / 4.0));
        string header = Seeded.Pick(random, "weight,loser,query,winner", "Count,Rejected,Query ID,Chosen");
        var rows =
            pairs.Select(pair => FormattableString.Invariant($"{pair.Weight},{pair.Loser},{pair.Query},\"{pair.Winner}\""));
        Assert.Equal(pairs, Read($"{header}\n{string.Join('\n', rows)}"));
    });

    [Fact]
    public void Pairs_of_one_item_are_counted_and_left_out()
    {
        List<string> warnings = [];
        var file = FileOf("pairs.csv", "query,winner,loser\nq,a,a\nq,a,b\nq,b,b");
        Assert.Equal([new("q", "a", "b")], PairReader.Read(file, Heard(warnings.Add)));
        Assert.Matches("^pairs.csv:2: .* 2 in all", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("", "pairs.csv: it is empty")]
    [InlineData("winner,loser\na,b", "pairs.csv:1: there is no query among the columns \"winner\", \"loser\"")]
    [InlineData("query,winner,loser", "pairs.csv:1: there are no pairs")]
    [InlineData("query,winner,loser\nq,a", "pairs.csv:2: the cell under \"loser\" is empty")]
    [InlineData("query,winner,loser,weight\nq,a,b,-1", "pairs.csv:2: the weight is \"-1\"")]
    [InlineData("query,winner,loser,weight\nq,a,b,NaN", "pairs.csv:2: the weight is \"NaN\"")]
    public void A_bad_table_is_refused_at_its_line(string text, string message) => Expect.Refusal(() => Read(text), message);

    [Fact]
    public void A_damaged_table_is_read_or_refused() => Damage.IsReadOrRefused(
        "pairs.csv",
        "query,winner,loser,weight\nq,a,b,1.5\nr,b,c,2\n",
        bytes => PairReader.Read(FileOf("pairs.csv", bytes), Heard(_ => { })));

    private static List<NamedPair> Read(string text) => PairReader.Read(FileOf("pairs.csv", text), Quiet);
}
