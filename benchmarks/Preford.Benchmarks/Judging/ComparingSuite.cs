using Preford.Benchmarks.Harness;
using Preford.Exact;
using Preford.Feedback;
using Preford.Formats;
using Preford.Ordering.Voting;
using Preford.Preferences;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Judges.Harness;

namespace Preford.Benchmarks.Judging;

/// <summary><c>preford sort</c> beside heapsort under a simulated judge, and <c>preford rate</c> on real crowd data.</summary>
internal static class ComparingSuite
{
    private const int Seeds = 5, Top = 10;

    public static void RunSort()
    {
        Markdown.Header("Set", "Method", "Questions a query", "nDCG@10", "From a reversed start");
        foreach (string set in new[] { "dl19", "dl21" })
        {
            Run bm25 = Reordered(RunFiles.Read(RealData.RunsOf(set))["bm25"], (_, items) => items);
            Judgments people = JudgmentFiles.Read(RealData.QrelsOf(set)), grades = GradingSuite.Recorded(set, "gpt4o-graded");
            Row("BM25", (run, _, _) => run);
            Row("The judge's true order", (run, _, seed) =>
                Reordered(run, (query, items) =>
                    items.OrderByDescending(item => SimulatedJudge.Worth(grades, seed, query, item))));
            double questions =
                Row("Heapsort", (run, judge, _) => Reordered(run, (query, items) => Heapsort.Top(query, items, Top, judge)));
            foreach (int budget in new[] { (int)(questions / 2), 100 })
            {
                Row($"`sort --budget {budget}`", (run, judge, seed) =>
                    run.SortAsync(judge, new() { Top = Top, Budget = budget, Seed = seed }).Result.ToRun());
            }

            double Row(string name, Func<Run, SimulatedJudge, int, Run> sort)
            {
                (double asked, double value) = Measure(bm25);
                double reversed = Measure(Reordered(bm25, (_, items) => items.Reverse())).Value;
                Markdown.Row(set, name, $"{asked:0}", $"{value:0.0000}", $"{reversed:0.0000}");
                return asked;

                (double Asked, double Value) Measure(Run start)
                {
                    SimulatedJudge[] judges =
                        [.. Enumerable.Range(0, Seeds).Select(seed => SimulatedJudge.Comparing(grades, seed))];
                    double mean = judges.Select((judge, seed) =>
                        sort(start, judge, seed).Evaluate(people)["sorted", "ndcg@10"].Mean).Average();
                    return (judges.Average(judge => judge.Asked) / start.Queries.Count, mean);
                }
            }
        }

        Markdown.End();
    }

    public static void RunRate()
    {
        var data = new ReadingLevel(RealData.PathOf("ordering/pairwise/reading-level"));
        ConsensusOptions options = new ConsensusOptions().WithExactSolver();
        var tally = Tally.Of(data.Votes, Unlisted.Abstain, null, default);
        var consensus = Consensus.Of(tally, options.Orderer, options.Start(default));
        Console.WriteLine($"`order` gets {data.Accuracy(consensus.Order):0.0000} right.\n");
        Markdown.Header("Judges", "`rate` without the judges' names", "`rate`");
        Row("As they are", [data.Votes]);
        Row("A third random, and a tenth reversed", [.. Enumerable.Range(0, Seeds).Select(data.Spoiled)]);
        Markdown.End();

        void Row(string name, ComparisonVotes[] trials) =>
            Markdown.Row(name, Cell(trials.Select(votes => votes with { Sources = null })), Cell(trials));

        string Cell(IEnumerable<ComparisonVotes> trials)
        {
            double[] values =
                [.. trials.Select(votes => data.Accuracy(new Leaderboard(votes, default).Items.Select(one => one.Item)))];
            return $"{values.Average():0.0000}" + (values.Length > 1 ? $" ({values.Min():0.000} to {values.Max():0.000})" : "");
        }
    }

    private static Run Reordered(Run run, Func<string, IEnumerable<string>, IEnumerable<string>> order) => Run.Ordered(
        "sorted",
        run.Queries.ToDictionary(query => query, query => order(query, run.GetRanking(query).Select(hit => hit.Id)).ToArray()));
}
