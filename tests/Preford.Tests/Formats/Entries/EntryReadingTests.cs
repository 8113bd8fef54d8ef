using System.Text;
using Preford.Formats;
using static System.FormattableString;
using static Preford.Tests.Formats.Entries.EntryFiles;
using static Preford.Tests.Formats.Inputs;

namespace Preford.Tests.Formats.Entries;

public sealed class EntryReadingTests
{
    private const string Letor =
        "2 qid:10 1:3 2:NULL #docid = GX-1 inc = 1 prob = 0.08\n0 qid:10 1:1 2:40 #docid = a#b\n"
        + "-1 qid:11 1:NULL 2:1 #docid = c\n";

    [Theory]
    [InlineData("1 Q0 007 1 2.5 t\n1 Q0 7 2 -1 t")]
    [InlineData("""{"1": {"007": 2.5, "7": -1}, "2": {}}""")]
    [InlineData("""{"1": {"007": "2.5"}, "\u0031": {"7": -1e0}}""")]
    [InlineData("{\"1\": {\"007\": 2.5}}\n{\"1\": {\"7\": -1}}\n")]
    [InlineData("""{"qid": 1, "docid": "007", "score": 2.5} {"score": -1, "docid": 7, "qid": "1", "text": null}""")]
    [InlineData("""{"meta": {"a": 1}, "query": 1, "item": "007", "score": 2.5} {"query": 1, "item": 7, "score": -1}""")]
    [InlineData("""[{"q_id": 1, "doc_id": "007", "score": 2.5}, {"q_id": 1, "doc_id": 7, "score": -1}]""")]
    [InlineData("q_id,doc_id,score\n1,007,2.5\n1,7,-1")]
    [InlineData("query-id\tcorpus-id\tscore\n1\t007\t2.5\n1\t7\t-1")]
    [InlineData(",qid,docid,docno,rank,score,query\n0,1,55,007,0,2.5,a b\n1,1,56,7,1,-1,a b")]
    [InlineData("Run of May 2024;;\r\n\r\nQuery ID ; Item ; SCORE\r\n1; \"007\" ;2,5\r\n;;\r\n1;7;-1\r\n")]
    public void Every_format_gives_the_same_run_in_any_encoding_and_gzipped(string text)
    {
        const string Expected = "f 1 007 2.5|f 1 7 -1";
        Assert.Equal(Expected, Runs(text));
        Assert.Equal(Expected, Runs(Gzipped("\uFEFF" + text)));
        Assert.Equal(Expected, Runs(Encoding.Unicode.GetBytes("\uFEFF" + text)));
    }

    [Theory]
    [InlineData("1\t0\ta\t2\n1\t0\tb\t0.5")]
    [InlineData("""{"1": {"a": 2, "b": 0.5, "a": 2}}""")]
    [InlineData("""{"query-id": 1, "corpus-id": "a", "score": 2} {"query-id": 1, "corpus-id": "b", "score": 0.5}""")]
    [InlineData("query-id\tcorpus-id\tscore\n1\ta\t2\n1\tb\t0.5")]
    [InlineData("query,item,rank,score,relevance\n1,a,1,9,2\n1,b,2,8,0.5")]
    public void Every_format_gives_the_same_judgments(string text) => Assert.Equal("1 a 2|1 b 0.5", Grades(text));

    [Theory]
    [InlineData("q\tb\t2\nq\ta\t1")]
    [InlineData("query,item,rank\nq,b,2\nq,a,1")]
    [InlineData("""{"query": "q", "item": "b", "rank": 2} {"query": "q", "item": "a", "rank": 1}""")]
    public void Without_scores_rank_1_is_best_even_for_a_ranker_of_distances(string text)
    {
        Assert.Equal("f q b -2|f q a -1", Runs(text));
        Assert.Equal("f q b 2|f q a 1", Runs(text, options: new() { LowerIsBetter = ["f"] }));
    }

    [Fact]
    public void Scores_decide_over_ranks_with_a_warning_where_they_disagree()
    {
        const string Table = "query,item,rank,score\nq,a,1,0.1\nq,b,2,0.7\nr,a,3,0.9";
        List<string> warnings = [];
        Assert.Equal("f q a 0.1|f q b 0.7|f r a 0.9", Runs(Table, warnings));
        Assert.Matches(@"^f:3: rank 2 has the score 0\.7, but rank 1 has 0\.1\..*: 1 in all", Assert.Single(warnings));
        Assert.Equal("f q a 0.1|f q b 0.7|f r a 0.9", Runs(Table, options: new() { LowerIsBetter = ["f"] }));
    }

    [Fact]
    public void A_ranker_column_holds_several_runs() => Assert.Equal(
        "x q a 1|x q b 3|y q a 2", Runs("ranker,query,item,score\nx,q,a,1\ny,q,a,2\nx,q,b,3"));

    [Fact]
    public void LETOR_holds_runs_and_judgments()
    {
        Assert.Equal("1 10 GX-1 -3|1 10 a#b -1|2 10 a#b -40|2 11 c -1", Runs(Letor));
        Assert.Equal("10 GX-1 2|10 a#b 0", Grades(Letor));
    }

    [Fact]
    public void A_repeated_key_keeps_both_entries_of_a_run() =>
        Assert.Equal("f q a 2|f q a 1", Runs("""{"q": {"a": 2, "a": 1}}"""));

    [Fact]
    public void A_long_integer_id_keeps_every_digit() => Assert.Equal(
        "f 1 123456789012345678901234567890 1", Runs("""{"qid": 1, "pid": 123456789012345678901234567890, "score": 1}"""));

    [Theory]
    [InlineData("PAR1 Q0 d 1 2 t", "f PAR1 d 2")]
    [InlineData("{q} Q0 d 1 2 t", "f {q} d 2")]
    [InlineData("query\tQ0\tdoc\t1\t2\tscore", "f query doc 2")]
    [InlineData("a,b,c x d 1 2 t", "f a,b,c d 2")]
    public void TREC_lines_that_resemble_another_format_stay_TREC(string text, string entries) =>
        Assert.Equal(entries, Runs(text));

    [Fact]
    public void A_given_format_overrides_the_content()
    {
        const string Text = "query\tdoc\t1";
        Assert.Contains("no score or rank", Refusal(() => Runs(Text)));
        Assert.Equal("f query doc -1", Runs(Text, options: new() { Format = FileFormat.Msmarco }));
    }

    [Fact]
    public void JSON_is_read_across_blocks_and_its_lines_are_counted()
    {
        const int Count = 40_000;
        string items = string.Concat(Enumerable.Range(0, Count).Select(i => Invariant($"\"d{i}\":\n{i},\n")));
        Assert.Equal(
            string.Join('|', Enumerable.Range(0, Count).Select(i => Invariant($"f q d{i} {i}"))),
            Runs("{\"q\":{" + items + "}}"));
        Assert.StartsWith("f:80001: the score of \"e\"", Refusal(() => Runs("{\"q\":{" + items + "\"e\":null}}")));
    }

    [Theory]
    [InlineData("{\"q\": {\n\"a\": NaN}}", "f:2: ", "NaN")]
    [InlineData("{\"q\": {\n\"a\": 1e999}}", "f:2: ", "1e999")]
    [InlineData("{\"q\": {\"a\": 1},\n\"r\": [\"a\"]}", "f:1: ", "{\"query\": {\"item\": number}}")]
    [InlineData("{\"q\": {\"\": 1}}", "f:1: ", "the item is empty")]
    [InlineData("{\"q\": {\"\\ud800\": 1}}", "f:1: ", "not valid text")]
    [InlineData("{\"q\": {\"a\": 1}", "f:1: ", "cut short")]
    [InlineData("""{"query": 1, "item": 2, "score": 1, "score": 2}""", "f:1: ", "several columns are called \"score\"")]
    [InlineData("""{"query": 1, "item": 2.0, "score": 1}""", "f:1: ", "\"item\" is 2.0")]
    [InlineData("""{"query": 1, "item": 2, "score": null, "rank": 1}""", "f:1: ", "\"score\" is null")]
    [InlineData("{\"qid\":1,\"pid\":2,\"score\":1}\n{\"qid\":1,\"pid\":3,\"rank\":2}", "f:2: ", "in all records or in none")]
    [InlineData("query,item,score\nq,a,inf", "f:2: ", "the score is \"inf\"")]
    [InlineData("query,item,score,rank\nq,a,,1", "f:2: ", "the score is empty")]
    [InlineData("query,item,grade\nq,a,1", "f:1: ", "look like judgments")]
    [InlineData("query,thing,score\nq,a,1", "f:1: ", "there is no item among the columns \"query\", \"thing\", \"score\"")]
    [InlineData("q,a,1\nq,b,2", "f: ", "no header")]
    [InlineData("q\ta\t12.5", "f:1: ", "If these are scores")]
    [InlineData("q\tmy doc\t1\nq\tb\t2", "f:1: ", "not the 3 of \"query item rank\". An id cannot hold white space")]
    [InlineData("\"q\"\t\"a\"\t\"1\"", "f:1: ", "without quotation marks")]
    [InlineData("```json\n{\"q\": {\"a\": 1}}\n```", "f:1: ", "Remove the lines that are not data")]
    [InlineData("0 qid:1 1:0.25 #docid = a", "f:1: ", "sets of features")]
    [InlineData("0 qid:1 1:2 1:3 #docid = a", "f:1: ", "\"1:3\"")]
    [InlineData("0 qid:1 1:2 2:3", "f:1: ", "#docid")]
    [InlineData("0 qid:1 1:2 #docid = a0 qid:1 1:3 #docid = b", "f:1: ", "not of the form")]
    public void A_bad_run_is_refused_with_its_place_and_its_cause(string text, string place, string cause)
    {
        string message = Refusal(() => Runs(text));
        Assert.StartsWith(place, message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("{\"q\": {\"a\": 1,\n\"a\": 2}}", "f:2: a has the grade 2 for query q, but line 1 gives it 1")]
    [InlineData("query,item,rank,score\nq,a,1,0.5", "look like a run")]
    [InlineData("query,item,grade\nq,a,1e16", "beyond the limit")]
    [InlineData("{}", "no judgments")]
    public void Bad_judgments_are_refused_with_their_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => Grades(text)));

    [Theory]
    [InlineData("q\ta\t1\nq\tb\t2\n")]
    [InlineData("""{"q": {"a": 2.5, "b": -1}, "r": {"é": 3}}""")]
    [InlineData("{\"qid\": 1, \"docid\": \"a\", \"score\": 2.5}\n{\"qid\": 1, \"docid\": 7, \"score\": 1}\n")]
    [InlineData("query,item,score,rank,ranker\nq,\"a,b\",2.5,1,x\nq,c,1,2,x\n")]
    [InlineData(Letor)]
    public void A_damaged_run_is_read_or_refused(string text) => Damage.IsReadOrRefused("f", text, bytes => Runs(bytes, []));

    [Theory]
    [InlineData("""{"q": {"a": 2, "b": 0}, "r": {"é": 1}}""")]
    [InlineData("{\"qid\": 1, \"docid\": \"a\", \"grade\": 2}\n{\"qid\": 1, \"docid\": 7, \"grade\": 1}\n")]
    [InlineData("query-id\tcorpus-id\tscore\n1\ta\t2\n1\tb\t0\n")]
    [InlineData(Letor)]
    public void Damaged_judgments_are_read_or_refused(string text) =>
        Damage.IsReadOrRefused("f", text, bytes => Grades(bytes, []));
}
