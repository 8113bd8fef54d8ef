using static Preford.Tests.Formats.Entries.EntryFiles;
using static Preford.Tests.Support.Expect;

namespace Preford.Tests.Formats.Entries;

public sealed class JudgmentLayoutTests
{
    [Theory]
    [InlineData("query,docid,rating\nq,hat,2\nq,cap,\nr,,")]
    [InlineData("query,docid,rating\nq,hat,2\nq,cap,N/A\nr")]
    [InlineData("""{"qid": "q", "pid": "hat", "rel": 2} {"qid": "q", "pid": "cap", "rel": null}"""
        + """{"qid": "r", "pid": "", "rel": ""}""")]
    [InlineData("""{"q": {"hat": 2, "cap": null, "fez": null}}""")]
    public void An_empty_grade_or_item_is_not_judged_and_is_counted(string text)
    {
        List<string> warnings = [];
        Assert.Equal("q hat 2", Grades(text, warnings));
        Assert.Matches("the grade is empty.*not judged: 2 in all", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("# qid:7: red hats\n2 qid:7 # hat red hats\n0 qid:7 # cap red hats")]
    [InlineData("2\tqid:7\t1:0.31\t2:11.5\t# hat\tred hats\n0\tqid:7\t1:0.2\t2:0\t# cap\tred hats")]
    [InlineData("2 qid:7 #hat\n0 qid:7 #cap")]
    public void RankLibs_judgments_name_the_item_in_the_comment(string text) => Assert.Equal("7 hat 2|7 cap 0", Grades(text));

    [Theory]
    [InlineData("query,docid,Rater A,Rater B\nq,hat,3,2\nq,cap,,1")]
    [InlineData("query,docid,North,South,comment\nq,hat,3,2,good\nq,cap,,1,")]
    [InlineData("query,docid,judge,grade\nq,hat,x,3\nq,hat,y,2\nq,cap,y,1")]
    public void Several_judges_give_the_mean_of_their_grades(string text)
    {
        List<string> warnings = [];
        Assert.Equal("q hat 2.5|q cap 1", Grades(text, warnings));
        Assert.Contains("the mean", Assert.Single(warnings));
    }

    [Fact]
    public void Columns_of_other_numbers_are_no_judges() =>
        Refusal(() => Grades("query,docid,price,stock\nq,hat,30,2"), "there is no grade", "grade=NAME");

    [Theory]
    [InlineData("query,item,label\nq,a,Fair\nq,b,Perfect\nq,c,bad")]
    [InlineData("q 0 a Fair\nq 0 b Perfect\nq 0 c bad")]
    [InlineData("""{"q": {"a": "Fair", "b": "Perfect", "c": "bad"}}""")]
    public void Labels_are_listed_with_grades_to_try_and_are_read_once_they_have_grades(string text)
    {
        Refusal(() => Grades(text), "\"Fair\", \"Perfect\", \"bad\"", "Perfect=2,Fair=1,bad=0");
        var grades = new Dictionary<string, double> { ["perfect"] = 4, ["FAIR"] = 1, ["Bad"] = 0 };
        Assert.Equal("q a 1|q b 4|q c 0", Grades(text, options: new() { Grades = grades }));
    }

    [Fact]
    public void No_order_is_suggested_for_labels_that_are_not_the_usual_ones() =>
        Refusal(() => Grades("query,item,label\nq,a,gut\nq,b,schlecht"), "gut=N,schlecht=N");

    [Fact]
    public void A_list_of_ids_is_relevant_with_a_warning()
    {
        List<string> warnings = [];
        Assert.Equal("q hat 1|q cap 1", Grades("""{"q": ["hat", "cap"]}""", warnings));
        Assert.Contains("the grade 1", Assert.Single(warnings));
    }
}
