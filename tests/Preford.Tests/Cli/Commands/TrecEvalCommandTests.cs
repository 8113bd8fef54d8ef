using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class TrecEvalCommandTests : CommandTest
{
    [Theory]
    [InlineData("", "qrels.test", "results.test", "out.test")]
    [InlineData("", "qrels.test.with-comments", "results.test", "out.test")]
    [InlineData("-m all_trec", "qrels.test", "results.test", "out.test.a")]
    [InlineData("-m all_trec -q", "qrels.test", "results.test", "out.test.aq")]
    [InlineData("-m all_trec -q -c", "qrels.test", "results.trunc", "out.test.aqc")]
    [InlineData("-m all_trec -q -c -M100", "qrels.test", "results.trunc", "out.test.aqcM")]
    [InlineData("-m all_trec -mrelstring.20 -q -l2", "qrels.rel_level", "results.test", "out.test.aql")]
    public void The_output_equals_that_of_trec_eval_on_its_own_test_files(string flags, string qrels, string run, string expected)
    {
        Assert.Equal(File.ReadAllText(PathOf(expected)), TrecEval(flags, PathOf(qrels), PathOf(run)).Succeeded().Output);

        static string PathOf(string name) => RealData.Path($"trec_eval/{name}");
    }

    // The order is x a u b c y, where x has no grade and u a negative one. Nobody found z.
    [Theory]
    [InlineData("-m P.10,2 -m map", "map 0.4000,P_2 0.5000,P_10 0.3000")]
    [InlineData("-mP.2 -mP.2", "P_2 0.5000")]
    [InlineData("--measure=P.2 --level_for_rel 2", "P_2 0.0000")]
    [InlineData("-qnmrelstring", "relstring '-1.210'")]
    [InlineData("-qn -J -m relstring", "relstring '1210'")]
    [InlineData("-qnJM4 -m relstring.3", "relstring_3 '12'")]
    [InlineData("-M0 -m num_ret -m iprec_at_recall.0", "num_ret 0,iprec_at_recall_0.00 0.0000")]
    [InlineData("-l0 -m num_rel -m num_rel_ret", "num_rel 5,num_rel_ret 4")]
    [InlineData("-l3 -M1 -l2 -M9 -m num_rel_ret", "num_rel_ret 1")]
    [InlineData("-m P.96", "P_96 0.0312")]
    [InlineData("-m unj.4,10", "unj_4 0.5000,unj_10 0.2000")]
    [InlineData("-m infAP", "infAP 0.5125")] // (1/2 + 3/4 + 4/5) ÷ 4
    [InlineData("-mndcg.1=0,3=0", "ndcg_1=0,3=0 0.4307")] // Only b gains: 1/log₂5.
    [InlineData("-m rbp.p=0.5 -m rbp_resid.p=0.5", "rbp_p=0.5 0.1354,rbp_resid_p=0.5 0.6406")]
    [InlineData("-m set_F.0", "set_F_0 0.5000")]
    [InlineData("-N100 -m utility.3,-1,-2,0.5", "utility_3,-1,-2,0.5 50.5000")]
    [InlineData("-m 11pt_avg.0.5,1 -m Rprec_mult.0.5", "Rprec_mult_0.50 0.5000,11pt_avg_0.5,1 0.3000")]
    [InlineData("-R qrels -T trec_results -m runid", "runid tag")]
    public void Flags_and_parameters_mean_what_they_do_in_trec_eval(string flags, string expected) =>
        Assert.Equal(expected, Figures(OnExample(flags).SucceededQuietly()));

    [Fact]
    public void A_last_flag_with_no_value_is_refused() =>
        ToolRun.Of("trec-eval", "-mmap", Qrels("1 a 1"), Run("r", "1 a 1"), "-m").Refused("-m has no value");

    [Fact]
    public void Flags_may_follow_the_files() =>
        Assert.Equal(
            "map                   \tall\t1.0000\n", ToolRun.Of("trec-eval", Qrels("1 a 1"), Run("r", "1 a 1"), "-mmap").Output);

    [Theory]
    [InlineData("-m yaap", "\"yaap\" is not offered")]
    [InlineData("-m prefs", "\"prefs\" is not offered")]
    [InlineData("-m P_10", "P.5,10")]
    [InlineData("-m P.", "cut-off \"\"")]
    [InlineData("-m P.0", "cut-off \"0\"")]
    [InlineData("-m P.5,5", "repeated")]
    [InlineData("-m iprec_at_recall.2", "\"2\"")]
    [InlineData("-m utility.1,2", "takes 4")]
    [InlineData("-m ndcg.10", "GRADE=GAIN")]
    [InlineData("-m ndcg.1=-1", "\"-1\"")]
    [InlineData("-m rbp.q=1", "p=0.8")]
    [InlineData("-l x", "-l is \"x\"")]
    [InlineData("-Z means", "-Z means (--Zscore) is not offered")]
    [InlineData("-Rprefs", "-R prefs")]
    [InlineData("-o", "-o (")]
    [InlineData("-x", "no option -x")]
    [InlineData("-qx", "there is: x ")]
    [InlineData("third", "Give two files")]
    public void What_is_not_offered_is_refused_by_name(string flags, string phrase) => OnExample(flags).Refused(phrase);

    [Theory]
    [InlineData("-m P.2 -m P.10", "-m P.10 is ignored", "P_2 0.5000")]
    [InlineData("-m map.2", "map takes no parameters", "map 0.4000")]
    public void Parameters_that_trec_eval_ignores_are_warned_of(string flags, string phrase, string expected) =>
        Assert.Equal(expected, Figures(OnExample(flags).Warned(phrase)));

    [Theory]
    [InlineData("", "left out", "num_q 1,map 1.0000")]
    [InlineData("-c", "counts as 0", "num_q 2,map 0.5000")]
    public void A_judged_query_that_the_run_lacks_counts_only_if_asked(string flags, string phrase, string expected) =>
        Assert.Equal(
            expected, Figures(TrecEval($"-m map -m num_q {flags}", Qrels("1 a 1", "2 a 1"), Run("r", "1 a 1")).Warned(phrase)));

    [Fact]
    public void A_run_with_no_judged_query_is_scored_only_if_missing_queries_count()
    {
        (string qrels, string run) = (Qrels("7 a 1"), Run("r", "007 a 1"));

        TrecEval("-m map", qrels, run).Refused("share no query");
        Assert.Equal("map 0.0000", Figures(TrecEval("-c -m map", qrels, run).Warned("share no query")));
    }

    [Fact]
    public void Fractional_grades_are_cut_with_a_warning() => Assert.Equal(
        "ndcg 0.6309", Figures(TrecEval("-m ndcg", Qrels("1 a 0.9", "1 b 1.5"), Run("r", "1 a 2", "1 b 1")).Warned("1.5")));

    [Theory]
    [InlineData("1", "recip_rank 0.5000")]
    [InlineData("1.0000000001", "recip_rank 1.0000")]
    public void Scores_compare_as_doubles_and_ties_go_by_id_descending(string score, string expected) =>
        Assert.Equal(expected, Figures(TrecEval("-m recip_rank", Qrels("1 d10 1"), Run("r", $"1 d10 {score}", "1 d9 1"))));

    [Fact]
    public void A_repeated_item_is_refused() =>
        TrecEval("", Qrels("1 a 1"), Run("r", "1 a 2", "1 a 1")).Refused("\"a\" twice for query 1");

    [Fact]
    public void The_runid_is_the_tag_of_the_last_line()
    {
        string run = Folder.Write("r.run", "1 Q0 a 1 2 first\n1 Q0 b 2 1 last\n# a b c d e f\n");

        Assert.Equal("runid last", Figures(TrecEval("-m runid", Qrels("1 a 1"), run)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void A_query_with_nothing_relevant_gives_numbers_for_every_measure(int grade) =>
        Assert.DoesNotMatch(
            "NaN|Infinity", TrecEval("-q -m all_trec", Qrels($"1 a {grade}"), Run("r", "1 a 1")).Succeeded().Output);

    // The manual lists both among the differences: trec_eval gives a num_rel of 4, and NaN for query 8.
    [Theory]
    [InlineData("-c -l2 -m num_rel", "num_rel 2")]
    [InlineData("-J -m set_P -m iprec_at_recall.0", "iprec_at_recall_0.00 0.5000,set_P 0.5000")]
    public void A_summary_adds_up_its_queries_and_is_always_a_number(string flags, string expected) => Assert.Equal(
        expected, Figures(TrecEval(flags, Qrels("7 a 3", "7 b 1", "8 c 2", "8 d 1"), Run("r", "7 a 1", "8 x 1"))));

    private static ToolRun TrecEval(string flags, string qrels, string run) =>
        ToolRun.Of(["trec-eval", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries), qrels, run]);

    private static string Figures(ToolRun run) => string.Join(
        ',',
        run.Succeeded().Output.TrimEnd().Split('\n').Select(line => line.Split('\t')).Select(row => $"{row[0].Trim()} {row[2]}"));

    private ToolRun OnExample(string flags) => TrecEval(
        flags,
        Qrels("1 a 1", "1 b 2", "1 c 1", "1 y 0", "1 z 3", "1 u -1"),
        Run("r", "1 x 6", "1 a 5", "1 u 4", "1 b 3", "1 c 2", "1 y 1"));
}
