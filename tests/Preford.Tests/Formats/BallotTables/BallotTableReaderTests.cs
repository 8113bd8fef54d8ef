using Preford.Formats;
using Preford.Tests.Support;
using static Preford.Tests.Formats.VoteInputs;

namespace Preford.Tests.Formats.BallotTables;

public sealed class BallotTableReaderTests
{
    [Theory]
    [InlineData("dish,Ann,Bob\na,1,\nb,2,2\nc,2,1\nd,3,")]
    [InlineData("Scores, by judge\n,Ann,Bob\na,1,NA\nb,2,2\nc,2,1\nd,4,-")]
    [InlineData("2024\ndish;Ann;Bob\na;1;\nb;2,5;2\nc;2,5;1\nd;4;")]
    [InlineData("Scores\t\t\nItem\t2019\t2020\na\t1\t\nb\t2\t2\nc\t2\t1\nd\t3\t")]
    [InlineData("Ann,Bob,Item\n1,,a\n2,2,b\n2,1,c\n3,,d")]
    [InlineData(",name,Ann,Bob\n0,a,1,\n1,b,2,2\n2,c,2,1\n3,d,3,")]
    public void Columns_of_places_are_ranks(string text) => Assert.Equal("1: a > b = c > d | 1: c > b", Read(text).Shown());

    [Fact]
    public void Other_numbers_are_ratings_with_a_warning() =>
        Assert.Equal("1: b > a | 1: b > a", ReadWarned("item,Ann,Bob\na,1,3\nb,2,5", "\"Bob\"", "to confirm").Shown());

    [Theory]
    [InlineData(true, "1: a > b")]
    [InlineData(false, "1: b > a")]
    public void The_option_settles_what_cells_mean(bool ranks, string ballots) =>
        Assert.Equal(ballots, Read("item,Ann\na,3\nb,5", new(Cells: ranks ? CellMeaning.Ranks : CellMeaning.Ratings)).Shown());

    [Theory]
    [InlineData("item,Ann,Bob\na,1,1\nb,2", "votes:3: the row is shorter")]
    [InlineData("item,Ann\na,1\nTotal,1", "votes:3: the row \"Total\" counts as an item")]
    [InlineData("item,Ann,Mean\na,1,1", "votes:1: the column \"Mean\" counts as a voter")]
    [InlineData("item,Ann,Notes\na,1,\nb,2,late", "votes:3: the cell under \"Notes\" is \"late\". That column")]
    [InlineData("Voter,a,b\nAnn,1,2\nBob,2,1", "votes:1: the names under \"Voter\" count as the items")]
    public void A_doubtful_row_or_column_gives_a_warning(string text, string warning) => ReadWarned(text, warning);

    [Theory]
    [InlineData("item,Ann,Bob\na,good,bad\nb,1,2", "votes:2: the cell under \"Ann\" is \"good\"")]
    [InlineData("item,Ann\na,1\na,2", "votes:3: \"a\" already has a row, on line 2")]
    [InlineData("item,Ann\n,1", "votes:2: the item's name is empty")]
    [InlineData("item,Ann\na,1,5\nb,2,5", "votes:2: the row has 3 cells")]
    [InlineData("a,1,2\nb,2,1", "votes:1: \"a,1,2\" has numbers where")]
    [InlineData("item,Ann", "no ranks or ratings")]
    public void A_bad_table_is_refused(string text, string message) => Expect.Refusal(() => Read(text), message);

    [Fact]
    public void Too_many_items_are_refused() => Expect.Refusal(
        () => Read("item,Ann\n" + string.Concat(Seeded.Many(Limits.DenseItems + 1, item => $"i{item},1\n"))),
        "votes:5002:", "5,000");
}
