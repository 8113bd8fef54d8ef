using Preford.Benchmarks.Harness;
using Preford.Benchmarks.Search;
using Preford.Formats;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Benchmarks.Fusion;

/// <summary>How far probabilities and cut-offs can be trusted on held-out queries.</summary>
internal static class CalibrationSuite
{
    private const double Recall = 0.8, Kept = 0.9;

    private static readonly StudyOptions Options = new() { Calibrate = true };

    public static void Run()
    {
        Markdown.Header(
            "Set", "Error", "Brier", "From the place alone", "Recall at `--recall 0.8`", "Mean of queries", "Hits", "Fixed top",
            "Fewer",
            "Nothing relevant: AUC");
        List<(double Error, double Saved)> all = [];
        foreach (string set in RealData.TestSets.Concat(RealData.DevelopmentSets))
        {
            Judgments judgments = JudgmentFiles.Read(RealData.QrelsOf(set));
            if (judgments.Grades.Count >= Reliability.Enough)
            {
                Reliability of = RunFiles.Read(RealData.RunsOf(set)).Learn(judgments, Options).Reliability!;
                Reliability.Cutoff cut = of.Cutoffs.Single(cutoff => cutoff.Asked == Recall);
                all.Add((of.Error, 1 - cut.Hits / cut.FixedTop));
                Markdown.Row(
                    set, $"{of.Error:0.000}", $"{of.Brier:0.0000}", $"{of.BrierOfPlace:0.0000}", $"{cut.Recall:0.000}",
                    $"{cut.RecallOfQuery:0.000}", $"{cut.Hits:0.0}", $"{cut.FixedTop:0.0}", $"{all[^1].Saved:0%}",
                    $"{of.AreaUnderCurve:0.00}");
            }
        }

        Markdown.Row(
            "Mean", $"{all.Average(one => one.Error):0.000}", "", "", "", "", "", "", $"{all.Average(one => one.Saved):0%}", "");
        Markdown.End();
    }

    /// <summary>Puts SciFact's and Cranfield's queries to SciFact's index. Each is scored by a model that never saw it.</summary>
    public static void RunOffTopic()
    {
        using var work = new WorkFolder();
        string index = HybridSuite.Index("scifact", work).Index;
        (RunSet own, RunSet foreign) = (Search("scifact"), Search("cranfield"));
        Judgments judgments = JudgmentFiles.Read(RealData.PathOf("corpora/scifact/qrels.txt"));
        var folds = new FoldSplit(FoldSplit.DefaultCount, own.Queries.Count);
        Model[] models =
        [
            .. Enumerable.Range(0, folds.Count).Select(fold => own.Learn(
                Judgments.From(
                    folds.Training(fold).Select(query => own.Queries[query]).ToDictionary(id => id, id => judgments.Grades[id])),
                Options with { Folds = 0 }).Model),
        ];
        Markdown.Header("Threshold on", "Threshold", "Answerable queries kept", "Off-topic queries turned away");
        foreach ((string name, int top) in new[] { ("the first hit's probability", 1), ("the chance of any in the top ten", 10) })
        {
            double[] answerable = ChancesOf(own, top), offTopic = ChancesOf(foreign, top);
            double threshold = answerable.OrderDescending().ElementAt((int)Math.Ceiling(Kept * answerable.Length) - 1);
            Markdown.Row(
                name, $"{threshold:0.000}", $"{answerable.Average(chance => chance >= threshold ? 1.0 : 0):0.0%}",
                $"{offTopic.Average(chance => chance < threshold ? 1.0 : 0):0.0%}");
        }

        Markdown.End();

        RunSet Search(string collection)
        {
            string queries = RealData.PathOf($"corpora/{collection}/queries.tsv");
            TimedRun.OfTool("search", index, "--queries", queries, "-o", work.PathOf(collection));
            return RunFiles.Read(work.PathOf(collection));
        }

        double[] ChancesOf(RunSet runs, int top) => [.. runs.Queries.Select((id, query) =>
        {
            Model model = models[query % folds.Count];
            return model.ChanceOfAny(model.Rank(
                [.. runs.Runs.Select(run => Ranking.Scored(run.Ranker, run.GetRanking(id), hit => hit.Id, hit => hit.Score))],
                    top));
        })];
    }
}
