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
        Assert.Equal("1: b > a | 1: b > a", ReadWarned("item,Ann,Bob\na,1,3\nb,2,5", "as ratings", "to confirm").Shown());

    [Theory]
    [InlineData("item,p,q,r\na,1,1,1\nb,2,2,2\nc,3,3,4", "1: a > b > c | 1: a > b > c | 1: a > b > c")]
    [InlineData("item,p,q,r\na,1,1,1\nb,2,2,2\nc,3,3,9", "1: a > b > c | 1: a > b > c | 1: a > b > c")]
    [InlineData("item,p,q\na,1,1\nb,2,3\nc,3,4", "1: a > b > c | 1: a > b > c")]
    [InlineData("item,p,q\na,1,\nb,2,2\nc,3,3", "1: a > b > c | 1: b > c")]
    [InlineData("item,p\na,1\nb,N/a\nc,3", "1: a > c")]
    [InlineData("item,p,q,r\na,1,1,-\nb,2,nan,2\nc,3,3,3", "1: a > b > c | 1: a > c | 1: b > c")]
    [InlineData("item,p,q\na,1,1\nb,2,2\nc,3,0", "1: a > b > c | 1: a > b")]
    [InlineData("item,p,q\na,1,0\nb,2,0\nc,0,1\nd,0,2", "1: a > b | 1: c > d")]
    public void Gaps_blanks_and_zeros_leave_places_as_ranks_with_a_warning(string text, string ballots)
    {
        Assert.Equal(ballots, ReadAnyway(text).Shown());
        Assert.Contains(WarningsOf(text), warning => warning.Contains("read as ranks", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Voter,a,b,c\nAnn,2,1,3\nBob,1,,2")]
    [InlineData("name,a,b,c\nAnn,2,1,3\nBob,1,,2")]
    [InlineData("a,b,c\n2,1,3\n1,,2")]
    [InlineData("a,id,b,c\n2,17,1,3\n1,18,,2")]
    [InlineData("Timestamp,Email Address,Rank [a],Rank [b],Rank [c]\n1/2/2031 9:00,x@y.example,2,1,3\n1/2/2031 9:05,,1,,2")]
    [InlineData("Timestamp,Pick [a],Pick [b],Pick [c]\n47850.5,2nd choice,First choice,3rd\n47850.6,1st,,2nd")]
    [InlineData("ResponseId,Rate these - a,Rate these - b,Rate these - c\nR_1,4,5,1\nR_2,5,,3")]
    [InlineData("""{"voter": 7, "ranks": {"a": 2, "b": 1, "c": 3}}""" + """{"voter": 8, "ranks": {"a": 1, "c": 2}}""")]
    public void A_row_for_each_voter_is_told_by_its_names_or_its_numbers(string text) =>
        Assert.Equal("1: b > a > c | 1: a > c", Read(text).Shown());

    [Theory]
    [InlineData("count,a,b,c\n12,2,1,3\n3,1,2,3", "12: b > a > c | 3: a > b > c")]
    [InlineData("voter,Cost,Time,Weight\nAnn,2,1,3", "1: Time > Cost > Weight")]
    [InlineData("item,p,q,Total\na,1,1,2\nb,2,3,5\nc,3,2,5\nSum,6,6,12", "1: a > b > c | 1: a > c > b")]
    [InlineData("item,rank_p,rank_q\na,2,2\nb,3,4\nc,4,3", "1: a > b > c | 1: a > c > b")]
    [InlineData("item,p,q\na,1,0\nb,1,1\nc,0,0", "1: a = b > c | 1: b > a = c")]
    [InlineData("judge,a,b\nAnn,7.5,9\nBob,6,8", "1: b > a | 1: b > a")]
    public void Counts_totals_and_headings_are_read_for_what_they_are(string text, string ballots) =>
        Assert.Equal(ballots, ReadAnyway(text).Shown());

    [Theory]
    [InlineData("item,p,q\na,0,0\nb,1,1\nc,2,2")]
    [InlineData("item,p,q\na,2,2\nb,3,3\nc,4,4")]
    [InlineData("item,p,q\na,1,1\nb,2,2\nc,4,4")]
    [InlineData("voter,Rate [a],Rate [b],Rate [c]\nAnn,1,2,3")]
    [InlineData("item,rank\na,0.2\nb,0.5\nc,0.9")]
    [InlineData("item,p\na,1\nb,2\nc,3\nd,2\ne,2")]
    public void Numbers_that_may_be_ranks_or_ratings_are_refused_with_both_orders(string text) =>
        Expect.Refusal(
            () => Read(text), "smaller is better: \"a\", \"b\"", "larger is better: \"c\", \"b\"", "ranks or ratings.");

    [Theory]
    [InlineData(",x,y\na,1,2\nb,2,1")]
    [InlineData("item,x,y,z\na,1,2,3\nb,1,2,3")]
    public void Rows_that_may_be_items_or_voters_are_refused_until_the_option_says(string text)
    {
        Expect.Refusal(() => Read(text), "each item: it orders \"a\", \"b\"", "each voter: it orders \"x\", \"y\"");
        Assert.StartsWith("1: x > y", Read(text, new(Rows: RowMeaning.Voters)).Shown(), StringComparison.Ordinal);
        Assert.Equal(["a", "b"], ReadAnyway(text, new(Cells: CellMeaning.Ranks, Rows: RowMeaning.Items)).Names);
    }

    [Theory]
    [InlineData(",a,b,c\na,,4,4\nb,1,,7\nc,1,2,")]
    [InlineData("team,c,a,b\na,4,x,4\nb,7,1,x\nc,x,1,2")]
    [InlineData("winner,a,b,c\na,0,4,4\nb,1,0,7\nc,1,2,0")]
    [InlineData("loser \\ winner,a,b,c\na,-,1,1\nb,4,-,2\nc,4,7,-")]
    public void The_same_names_on_both_edges_make_a_matrix(string text) =>
        Assert.All(
            [null, new VoteReadOptions(VoteFormat.Matrix)], how => Assert.Equal("0 4 4 1 0 7 1 2 0", Read(text, how).Shown()));

    [Theory]
    [InlineData(true, "1: a > b")]
    [InlineData(false, "1: b > a")]
    public void The_option_settles_what_cells_mean(bool ranks, string ballots) =>
        Assert.Equal(ballots, Read("item,Ann\na,3\nb,5", new(Cells: ranks ? CellMeaning.Ranks : CellMeaning.Ratings)).Shown());

    [Theory]
    [InlineData("item,Ann,Bob\na,1,1\nb,2", "votes:3: the row is shorter")]
    [InlineData("item,Ann\na,1\nTotal,1", "votes:3: the row \"Total\" counts like the others")]
    [InlineData("item,Ann,Mean\na,1,1", "votes:1: the column \"Mean\" counts like the others")]
    [InlineData("item,Ann,Notes\na,1,\nb,2,late", "votes:3: the cell under \"Notes\" is \"late\". That column")]
    [InlineData("voter,Age,a,b\nAnn,41,1,2\nBob,29,2,1", "votes:1: these columns are not read as items")]
    public void A_doubtful_row_or_column_gives_a_warning(string text, string warning) => ReadWarned(text, warning);

    [Theory]
    [InlineData("item,Ann,Bob\na,good,bad\nb,1,2", "votes:2: the cell under \"Ann\" is \"good\"")]
    [InlineData("item,Ann\na,1\na,2", "votes:3: \"a\" already has a row, on line 2")]
    [InlineData("item,Ann\n,1", "votes:2: the item's name is empty")]
    [InlineData("item,Ann\na,1,5\nb,2,5", "votes:2: the row has 3 cells")]
    [InlineData("a,1,2\nb,2,1", "votes:1: \"a,1,2\" has numbers where")]
    [InlineData("item,Ann", "no ranks or ratings")]
    [InlineData("item,Ann\n\u00E9,1\ne\u0301,2", "already has a row, on line 2")]
    [InlineData(",a,b,c\na,,1,1\nb,1,,2\nc,2,2,", "ranks that they gave one another: \"a\", \"b\", \"c\"")]
    [InlineData(",a,b,c\na,,4,4\nb,1,,7\nd,1,2,", "\"d\" is not on each edge")]
    [InlineData("a,b,c\n0,5,6\n1,0,4\n1,2,0", "may be a matrix")]
    [InlineData(",A,B,C\na,,2,2\nb,1,,8\nc,1,1,", "\"a\" is not on each edge")]
    [InlineData("n,a,b,c\n9,1,2,3\n4,3,2,1", "may count the voters")]
    [InlineData("day,a,b\n2031-01-02,9,4\n2031-01-03,8,5", "may be the items or the voters")]
    [InlineData("voter,Rank [a],Rank [b],Rank [c]\nAnn,1 (best),2,3", "is \"1 (best)\"")]
    [InlineData("voter,Taste [a],Taste [b],Price [a],Price [b]\nAnn,1,2,2,1", "several questions")]
    public void A_bad_table_is_refused(string text, string message) => Expect.Refusal(() => Read(text), message);

    [Fact]
    public void Too_many_items_are_refused() => Expect.Refusal(
        () => Read("item,Ann\n" + string.Concat(Seeded.Many(Limits.DenseItems + 1, item => $"i{item},1\n"))),
        "votes:5002:", "5,000");
}
