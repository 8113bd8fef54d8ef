using Preford.Formats;
using Preford.Tests.Support;
using static Preford.Tests.Formats.VoteInputs;

namespace Preford.Tests.Formats.BallotLists;

public sealed class ListReaderTests
{
    private const string Ballots = "1: a > b > c | 1: a > c | 1: b > a > c";

    [Theory]
    [InlineData("voter,1st,2nd,3rd\nx,a,b,c\ny,a,,c\nz,b,a,c")]
    [InlineData("Third choice,Timestamp,First choice,Second choice\nc,9:00,a,b\n,9:01,a,c\nc,9:02,b,a")]
    [InlineData("Poll\nid;rank_1;rank_2;rank_3\n1;a;b;c\n2;a;c;-\n3;b;a;c")]
    [InlineData("Age,Pick [1],Pick [2],Pick [3]\n30,a,b,c\n41,a,c,\n52,b,a,c")]
    [InlineData("place,x,y,z\n3,c,,c\n1,a,a,b\n2,b,c,a")]
    [InlineData(",x,y,z\n1st,a,a,b\n2nd,b,c,a\n3rd,c,,c")]
    [InlineData("x,y,z\na,a,b\nb,c,a\nc,,c")]
    [InlineData("a,b,c\na,c\nb,a,c")]
    [InlineData("a > b > c\na>c\nb > a > c")]
    [InlineData("x: a, b, c\ny: a > c\nz: b, a, c")]
    [InlineData("voter,ranking\nx,a>b>c\ny,a>c\nz,b>a>c")]
    [InlineData("ID,Email,Rank these\n1,x,a;b;c;\n2,y,a;c;\n3,z,b;a;c;")]
    [InlineData("""[{"voter":"x","ranking":["a","b","c"]},{"voter":"y","ranking":["a","c"]},{"ranking":["b","a","c"]}]""")]
    [InlineData("""[["a", "b", "c"], ["a", "c"], ["b", "a", "c"]]""")]
    [InlineData("""["a", "b", "c"] ["a", "c", null] ["b", "a", "c"]""")]
    [InlineData("""{"Ann": {"a": 1, "b": 2, "c": 3}, "Bob": {"c": 2, "a": 1}, "Cy": {"a": 2, "b": 1, "c": 3}}""")]
    [InlineData("""{"Ann": ["a", "b", "c"], "Bob": ["a", "c"], "Cy": ["b", "a", "c"]}""")]
    [InlineData("""{"ballots": [["a", "b", "c"], ["a", "c"], ["b", "a", "c"]]}""")]
    [InlineData("Timestamp,Your third choice?,Your 2nd choice?,Your first choice?\n9:00,c,b,a\n9:01,,c,a\n9:02,c,a,b")]
    [InlineData("a -> b -> c\na->c\nb -> a -> c")]
    [InlineData("n,1st,2nd,3rd\n1,a,b,c\n2,a,c\n3,b,a,c")]
    [InlineData("ballot_id,rank,choice\n1,2,b\n2,1,a\n1,1,a\n1,3,c\n2,2,c\n3,1,b\n3,2,a\n3,3,c")]
    [InlineData("voter,candidate,position\nx,a,1\nx,b,2\nx,c,3\ny,a,1\ny,c,3\nz,b,1st\nz,a,2nd\nz,c,3rd")]
    [InlineData("judge,item,score\nx,a,3\nx,b,2\nx,c,1\ny,a,2\ny,c,1\nz,b,3\nz,a,2\nz,c,1")]
    public void Every_layout_gives_the_same_ballots(string text) => Assert.Equal(Ballots, Read(text).Shown());

    [Theory]
    [InlineData("x,a,b,c\ny,a,c\nz,b,a,c", "taken for voters")]
    [InlineData("Best fruit\na,b,c\na,c\nb,a,c", "taken for a heading")]
    [InlineData("1st,2nd,3rd\na,b,c\na,a,c\nb,a,c", "votes:3: \"a\" is on a ballot twice")]
    [InlineData("1st,2nd,3rd\na,b,c\na,None,c\nb,a,c", "votes:3: \"None\" is read as a blank")]
    [InlineData("voter,item,rank\nx,a,0\nx,b,1\nx,c,2\ny,a,0\ny,c,1\nz,b,0\nz,a,1\nz,c,2", "0 is read as the first place")]
    public void What_is_left_out_or_assumed_is_reported(string text, string warning) =>
        Assert.Equal(Ballots, ReadWarned(text, warning).Shown());

    [Theory]
    [InlineData("a,b\na,b\na,b", "1: a > b | 1: a > b | 1: a > b")]
    [InlineData("a b c\nb a c", "1: a > b > c | 1: b > a > c")]
    [InlineData("count,1st,2nd\n5,a,b\n2,b,a", "5: a > b | 2: b > a")]
    [InlineData("4:a>b=c\n3 : c > [b, d] # late\n1:", "4: a > b = c | 3: c > b, d | 1: ")]
    [InlineData("{\"version\": \"0.1\"}\n{\"title\": \"t\"}\n=A:[Al #1]\n[Bo] : B\n2: A/1, B/5", "2: Bo > Al #1")]
    [InlineData("3 1\n4 1 2=3 0\n(x) 2 3 - 1 0\n0\n\"a\"\n\"b, d\"\nc e\n\"t\"", "4: a > b, d = c e | 2: c e > a")]
    [InlineData("2 1 # seats\n1 0\n1 2 1 0\n0\n\"a\" \"b\" \"t\"", "1:  | 1: b > a")]
    public void Counts_ties_and_quoted_names_are_read(string text, string ballots) => Assert.Equal(ballots, Read(text).Shown());

    [Fact]
    public void A_name_on_each_line_is_one_list() =>
        Assert.Equal("1: b > a > c", Read("b\na\nc", new(VoteFormat.Lists)).Shown());

    [Fact]
    public void A_candidate_who_withdrew_is_left_out_with_a_warning() =>
        Assert.Equal("4: c > a", ReadWarned("3 1\n-2\n4 2 3 1 0\n0\n\"a\"\n\"b\"\n\"c\"", "withdrew", "\"b\"").Shown());

    [Fact]
    public void Columns_that_are_not_named_for_places_are_refused_until_the_option_says()
    {
        const string Text = "red,blue\na,b\na,c";
        Expect.Refusal(() => Read(Text), "best first: the first ballot is \"a\", \"b\"", "best last");
        Assert.Equal("1: a > b | 1: a > c", ReadAnyway(Text, new(Rows: RowMeaning.Voters)).Shown());
    }

    [Theory]
    [InlineData("voter,1st,2nd\nx,2,1", "named for places, but hold numbers")]
    [InlineData("4,a,b\n7,b,a", "may be counts, ids or places")]
    [InlineData("voter,item,rank\nx,a,0.9\nx,b,0.2", "may be ranks or ratings")]
    [InlineData("4: a > b\n3: a, b", "votes:2: the ballot \"a, b\" has a comma")]
    [InlineData("4: a > b\n3: a < b", "votes:2: the ballot \"a < b\" is not like")]
    [InlineData("""{"ranking": [["a", "b"], "c"]}""", "mixes values and lists")]
    [InlineData("[[\"a\"], [\"b\"]]\n[[\"b\"], [\"a\"]]", "votes:1: this is not a list of values")]
    [InlineData("[[\"a\", \"b\"],\n[\"b\"", "votes:2: the JSON is damaged")]
    [InlineData("""{"a": {"a": 0, "b": 7}, "b": {"a": 4, "b": 0}}""", "the inner keys' wins: \"b\", \"a\"")]
    [InlineData("voters,1st,2nd\n5,a,b\n2,b,a", "Read as counts: 7 ballots. Read as ids: 2 ballots")]
    [InlineData("a > b * 5\nb > a", "may be counts of voters")]
    [InlineData("5 a > b\n2 b > a", "may be counts of voters")]
    [InlineData("a < b < c\nb < a < c", "which is not ballots")]
    [InlineData("voter,tea,rank\nx,a,1\nx,b,2\ny,a,1\ny,b,2", "there is no item among the columns")]
    [InlineData("4: a/1 > b/5", "contradict")]
    [InlineData("2 1\n1 1 3 0\n0\n\"a\"\n\"b\"", "votes:2: there is no candidate \"3\"")]
    [InlineData("2 1\n1 1 2 0\n0\n\"a\"", "ends too soon")]
    public void Bad_ballots_are_refused(string text, string message) => Expect.Refusal(() => ReadAnyway(text), message);
}
