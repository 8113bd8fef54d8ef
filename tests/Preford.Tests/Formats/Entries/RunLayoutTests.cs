using System.Text;
using Preford.Formats;
using Preford.Rankings;
using static Preford.Tests.Formats.Entries.EntryFiles;
using static Preford.Tests.Support.Expect;

namespace Preford.Tests.Formats.Entries;

public sealed class RunLayoutTests
{
    [Theory]
    [InlineData("query,item,rank\nq,hat,0.9\nq,cap,0.2")]
    [InlineData("query,item,rank\nq,hat,70\nq,cap,35\nq,fez,10")]
    [InlineData("query,item,position\nq,hat,12.5\nq,cap,3")]
    [InlineData("query,item,rank\nq,hat,-1\nq,cap,-2")]
    [InlineData("""{"query": "q", "item": "hat", "rank": 0.9} {"query": "q", "item": "cap", "rank": 0.2}""")]
    [InlineData("q\that\t95\nq\tcap\t80")]
    public void Ranks_that_cannot_be_places_are_refused_with_both_readings(string text) => Refusal(
        () => Runs(text), "not places", "smaller is better: \"", "Read as scores, where larger is better: \"hat\" is first");

    [Theory]
    [InlineData("score=rank", "f q hat 0.9|f q cap 0.2")]
    [InlineData("rank=rank", "f q hat -0.9|f q cap -0.2")]
    public void The_caller_settles_what_a_rank_column_holds(string names, string entries) =>
        Assert.Equal(entries, Runs("query,item,rank\nq,hat,0.9\nq,cap,0.2", options: Named(names)));

    [Theory]
    [InlineData(0.0, 1.0, 2.0)]
    [InlineData(3.0, 1.0, 2.0)]
    [InlineData(1.0, 1.0, 3.0)]
    [InlineData(1.5, 1.5, 3.0)]
    [InlineData(1.0, 4.0, 9.0)]
    [InlineData(11.0, 12.0, 13.0)]
    public void Places_may_start_at_0_tie_have_gaps_or_be_a_later_page(double a, double b, double c) => Assert.Equal(
        FormattableString.Invariant($"f q a {-a}|f q b {-b}|f q c {-c}"),
        Runs(FormattableString.Invariant($"query,item,rank\nq,a,{a}\nq,b,{b}\nq,c,{c}")));

    [Theory]
    [InlineData("q Q0 hat 1 0.2 t\nq Q0 cap 2 0.5 t", "f:2: rank 2 has the score 0.5, but rank 1 has 0.2")]
    [InlineData("q Q0 cap 2 0.5 t\nq Q0 hat 1 0.2 t", "f:2: rank 1 has the score 0.2, but rank 2 has 0.5")]
    [InlineData("q Q0 hat 9.0 0.2 t\nq Q0 cap 10.0 0.5 t", "f:2: rank 10 has")]
    [InlineData("q\that\t1\t0.2\nq\tcap\t2\t0.5", "f:2: rank 2 has")]
    public void Ranks_that_contradict_the_scores_get_a_warning_unless_the_scores_are_distances(string text, string warning)
    {
        List<string> warnings = [];
        Assert.Contains("f q cap 0.5", Runs(text, warnings));
        Assert.StartsWith(warning, Assert.Single(warnings));
        Assert.Contains("f q cap 0.5", Runs(text, options: new() { LowerIsBetter = ["f"] }));
    }

    [Theory]
    [InlineData("q Q0 cap 1 0 t\nq Q0 hat 2 0 t")]
    [InlineData("query,item,rank,score\nq,cap,1,0\nq,hat,2,0")]
    [InlineData("""{"q": {"cap": 0, "hat": 0}}""")]
    public void Scores_that_all_tie_get_a_warning(string text)
    {
        List<string> warnings = [];
        Assert.Equal("f q cap 0|f q hat 0", Runs(text, warnings));
        Assert.Contains("scores tie for 1 query", Assert.Single(warnings));
    }

    [Fact]
    public void Some_ties_and_ranks_that_say_nothing_need_no_warning() => Assert.Equal(
        "f q a 2|f q b 2|f q c 1|f r a 1|f r b 5", Runs("q Q0 a 1 2 t\nq Q0 b 2 2 t\nq Q0 c 3 1 t\nr Q0 a 0 1 t\nr Q0 b 0 5 t"));

    [Theory]
    [InlineData("query,item,distance\nq,hat,0.2")]
    [InlineData("qid,doc_id,cosine_distance\nq,hat,0.2")]
    [InlineData("""{"query": "q", "id": "hat", "_distance": 0.2}""")]
    [InlineData("""{"query": "q", "ids": ["hat"], "distances": [0.2]}""")]
    public void A_column_named_for_a_distance_holds_distances(string text)
    {
        using var file = Inputs.FileOf("f", text);
        Assert.Equal(ScoreKind.LowerIsBetter, Assert.Single(RunFiles.Read(file, "f", new(), Inputs.Quiet)).Header.Kind);
        Assert.Equal("f q hat 0.2", Runs(text));
    }

    [Theory]
    [InlineData("q Q0 a 1 8 x\nq Q0 b 2 6 x\nq Q0 b 1 0.7 y\nq Q0 c 2 0.1 y")]
    [InlineData("q Q0 a 1 8 x\nq Q0 b 1 0.7 y\nq Q0 b 2 6 x\nq Q0 c 2 0.1 y")]
    [InlineData("model,query,item,score\nx,q,a,8\nx,q,b,6\ny,q,b,0.7\ny,q,c,0.1")]
    [InlineData("query,item,score,Method\nq,a,8,x\nq,b,6,x\nq,b,0.7,y\nq,c,0.1,y")]
    [InlineData("query,item,rank,score,tag\nq,a,1,8,x\nq,b,2,6,x\nq,b,1,0.7,y\nq,c,2,0.1,y")]
    [InlineData("query,item,score,engine\nq,a,8,x\nq,b,0.7,y\nq,b,6,x\nq,c,0.1,y")]
    [InlineData("query,item,score,setup\nq,a,8,x\nq,b,6,x\nq,b,0.7,y\nq,c,0.1,y")]
    [InlineData("query,item,rank,score,setup\nq,a,1,8,x\nq,b,2,6,x\nq,b,1,0.7,y\nq,c,2,0.1,y")]
    public void Tags_or_a_column_split_a_file_into_its_rankers(string text)
    {
        List<string> warnings = [];
        Assert.Equal("x q a 8|x q b 6|y q b 0.7|y q c 0.1", Runs(text, warnings));
        Assert.Contains("one ranker for each", Assert.Single(warnings));
        Assert.DoesNotContain("x q", Runs(text, [], Named("ranker=")));
    }

    [Theory]
    [InlineData("query,item,score,shelf\nq,a,8,x\nq,b,6,y\nq,c,4,x\nq,d,2,y")]
    [InlineData("query,item,rank,score,shelf\nq,a,1,8,x\nq,b,2,6,x\nq,c,3,4,y\nq,d,4,2,y")]
    [InlineData("q Q0 a 1 8 x\nq Q0 b 2 6 x\nq Q0 c 3 4 y\nq Q0 d 4 2 y")]
    public void A_column_does_not_split_a_list_that_runs_on_across_its_values(string text) =>
        Assert.Equal("f q a 8|f q b 6|f q c 4|f q d 2", Runs(text));

    [Theory]
    [InlineData("query,id,score\nq,hat,4.5\nq,cap,2")]
    [InlineData("queryId,docId,bm25_score\nq,hat,4.5\nq,cap,2")]
    [InlineData("topic_id\tsku\tsimilarity\nq\that\t4.5\nq\tcap\t2")]
    [InlineData("q\that\t1\t4.5\nq\tcap\t2\t2")]
    [InlineData("""{"qid": "q", "results": [{"id": "hat", "score": 4.5}, {"id": "cap", "score": 2}]}""")]
    [InlineData("""[{"query": "hats", "found": [{"qid": "q", "pid": "hat", "score": 4.5},"""
        + """ {"qid": "q", "pid": "cap", "score": 2}]}]""")]
    [InlineData("""{"id": "q", "query": "hats", "docs": ["hat", "cap"], "scores": [4.5, 2]}""")]
    [InlineData("""{"qid": "q", "terms": ["red"], "top": [{"id": "hat", "score": 4.5}, {"id": "cap", "score": 2}]}""")]
    [InlineData("""{"q": [["hat", 4.5], ["cap", 2]]}""")]
    [InlineData("""{"q": [{"doc_id": "hat", "score": 4.5}, {"doc_id": "cap", "score": 2}]}""")]
    [InlineData("""{"q": {"took": 3, "hits": {"hits": [{"_id": "hat", "_score": 4.5}, {"_id": "cap", "_score": 2}]}}}""")]
    [InlineData("""{"name": "mine", "run": {"dev": {"q": {"hat": 4.5, "cap": 2}}}}""")]
    [InlineData("""{"rows": [{"query": "q", "item": "hat", "score": 4.5}, {"query": "q", "item": "cap", "score": 2}]}""")]
    [InlineData("""{"qid": {"0": "q", "1": "q"}, "docid": {"0": "hat", "1": "cap"}, "score": {"0": 4.5, "1": 2}}""")]
    [InlineData("""{"columns": ["qid", "docid", "score"], "data": [["q", "hat", 4.5], ["q", "cap", 2]]}""")]
    public void The_layouts_of_other_tools_give_the_same_run(string text) => Assert.Equal("f q hat 4.5|f q cap 2", Runs(text));

    [Theory]
    [InlineData("""{"q": ["hat", "cap"]}""")]
    [InlineData("""{"query_id": "q", "retrieved": ["hat", "cap"]}""")]
    [InlineData("""[{"query": "q", "top": [{"id": "hat"}, {"id": "cap"}]}]""")]
    public void A_list_without_scores_is_best_first(string text) => Assert.Equal("f q hat -1|f q cap -2", Runs(text));

    [Fact]
    public void What_lies_beside_a_wrapped_run_is_named_in_a_warning()
    {
        List<string> warnings = [];
        Assert.Equal("f q hat 3", Runs("""{"about": {"model": "m"}, "en": {"dev": {"q": {"hat": 3}}}}""", warnings));
        Assert.Contains("only \"en.dev\" is read, and not \"about\"", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("""{"dev": {"q": {"hat": 3}}, "test": {"q": {"cap": 1}}}""", "sheet=test", "f q cap 1")]
    [InlineData("""{"query": "q", "gold": ["hat"], "retrieved": ["cap"]}""", "item=retrieved", "f q cap -1")]
    public void Of_several_parts_that_could_be_the_run_the_caller_chooses(string text, string names, string entries)
    {
        Refusal(() => Runs(text), "that could be meant", "hat", "cap");
        Assert.Equal(entries, Runs(text, options: Named(names)));
    }

    [Fact]
    public void Two_columns_that_could_be_the_score_are_refused() => Refusal(
        () => Runs("query,item,bm25_score,dense_score\nq,a,1,2"), "\"bm25_score\" or \"dense_score\"", "score=NAME");

    [Fact]
    public void Windows_1252_is_read_with_a_warning()
    {
        List<string> warnings = [];
        byte[] bytes = Encoding.Latin1.GetBytes("Résultats\r\n\r\nquery;item;score\r\nq;béret;0,75\r\nq;5 \u0080;0,5\r\n");
        Assert.Equal("f q béret 0.75|f q 5 € 0.5", Runs(bytes, warnings));
        Assert.Contains("Windows-1252", Assert.Single(warnings));
    }

    private static RunReadOptions Named(string names) => new() { SharedColumns = MapOf(names) };
}
