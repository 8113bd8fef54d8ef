using Preford.Benchmarks.Harness;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Reports.Charts;
using Preford.Studies;

namespace Preford.Benchmarks.Clicks;

/// <summary>Held-out nDCG@10 of the default online learner on the real sets, against simulated impressions.</summary>
internal static class ClicksSuite
{
    private const string PlotPath = "docs/clicks.svg";
    private const int Early = 1_000;

    private static readonly (UserKind User, int Impressions)[] Columns =
        [.. ClickTrials.Users.SelectMany(user => new[] { (user, Early), (user, ClickTrials.Default.Impressions) })];

    public static void Run()
    {
        Print("Test set", RealData.TestSets);
        File.WriteAllText(PlotPath, Plot(Print("Development set", RealData.DevelopmentSets)).ToSvg());
    }

    /// <summary>How exploration affects the learned model, and the quality of the pages shown while it learns.</summary>
    public static void RunExploration()
    {
        Markdown.Header(["Exploration", .. Columns.Select(at => $"{at.User}, {at.Impressions:N0}"), "Shown minus RRF"]);
        foreach (double strength in new double[] { 0, 1, 2 })
        {
            var options = new OnlineOptions { Exploration = strength };
            ClickSimulation simulation = ClickTrials.Default with
            {
                NewLearner = seed => OnlineLearner.Additive(options with { Seed = seed }),
            };
            List<SetResult> sets = [.. RealData.DevelopmentSets.Select(name => Measure(name, simulation))];
            double shown =
                sets.SelectMany(set => set.Curves.Values).Average(curve => curve[simulation.Impressions].ShownOverRrf);
            Markdown.Row([$"{strength}", .. Columns.Select(at => $"{PercentOfBatchGain(sets, at):0}%"), Markdown.Signed(shown)]);
        }

        Markdown.End();
        Markdown.Header("Set", "Top tens that differ", "Change in nDCG@10");
        foreach (string set in RealData.DevelopmentSets.Concat(RealData.TestSets))
        {
            (double Differs, double Change)[] pages = [.. ExploreFromBatchModel(RealData.ExamplesOf(set))];
            Markdown.Row(set, $"{pages.Average(page => page.Differs):0%}", Markdown.Signed(pages.Average(page => page.Change)));
        }

        Markdown.End();
    }

    /// <summary>The pages of a learner that has just started from a batch model, against that model's own, held out.</summary>
    private static IEnumerable<(double Differs, double Change)> ExploreFromBatchModel(Example[] examples)
    {
        const int PagesPerQuery = 200;
        JudgedMetric metric = ClickTrials.Default.Metric;
        var folds = new FoldSplit(ClickTrials.Default.Folds, examples.Length);
        for (int fold = 0; fold < folds.Used; fold++)
        {
            Model model = Learner.Additive(folds.Training(fold).Select(query => examples[query]));
            var learner = OnlineLearner.Additive(new() { Start = model });
            foreach (Example example in folds.HeldOut(fold).Select(query => examples[query]))
            {
                int[] own = model.Top(example.Pool, SimulatedUser.Page);
                int[][] pages = [.. Enumerable.Range(0, PagesPerQuery).Select(_ => learner.Show(example.Pool, own.Length))];
                yield return (
                    pages.Average(page => page.SequenceEqual(own) ? 0 : 1),
                    pages.Average(page => metric.Of(page, example)) - metric.Of(own, example));
            }
        }
    }

    private static List<SetResult> Print(string title, string[] names)
    {
        Markdown.Header([title, "RRF", "Untrained", "Batch", .. Columns.Select(at => $"{at.User}, {at.Impressions:N0}")]);
        List<SetResult> sets = [];
        foreach (SetResult set in names.Select(name => Measure(name, ClickTrials.Default)))
        {
            sets.Add(set);
            double[] values = [set.Rrf, set.Untrained, set.Batch, .. Columns.Select(set.HeldOut)];
            Markdown.Row([set.Name, .. values.Select(value => $"{value:0.0000}")]);
        }

        Markdown.Row(["Share of the batch gain", "", "", "", .. Columns.Select(at => $"{PercentOfBatchGain(sets, at):0}%")]);
        Markdown.End();

        double[] shown = [.. sets.SelectMany(set => set.Curves.Values).Select(curve => curve[Early].ShownOverRrf)];
        Console.WriteLine(
            $"Pages shown minus RRF, first {Early:N0}: {Markdown.Signed(shown.Min())} to {Markdown.Signed(shown.Max())}\n");
        return sets;
    }

    private static SetResult Measure(string set, ClickSimulation simulation)
    {
        Example[] examples = RealData.ExamplesOf(set);
        var baselines = ClickBaselines.Of(ClickTrials.Default, examples, _ => { }, default);
        var curves =
            ClickTrials.Users.ToDictionary(user => user, user => ClickTrials.Run(examples, _ => simulation with { User = user }));
        return new(set, baselines.Rrf.Average(), baselines.Untrained.Average(), baselines.Batch.Average(), curves);
    }

    /// <summary>The gain over the untrained model ÷ the batch model's gain over it, each summed over the sets.</summary>
    private static double PercentOfBatchGain(List<SetResult> sets, (UserKind, int) at) =>
        100 * sets.Sum(set => set.HeldOut(at) - set.Untrained) / sets.Sum(set => set.Batch - set.Untrained);

    private static LineChart Plot(List<SetResult> sets)
    {
        ChartSeries[] series = Array.ConvertAll(ClickTrials.Users, user => new ChartSeries(
            $"{user} user",
            [.. ClickTrials.Default.Checkpoints.Select(count => ((double)count, PercentOfBatchGain(sets, (user, count))))]));
        return new(
            "Learning from simulated clicks",
            new("Simulated impressions") { IsLogarithmic = true },
            new("Share of the batch gain, %"),
            series)
        {
            Subtitle = $"Held-out nDCG@10 on {sets.Count} real sets, mean of {ClickTrials.Seeds} seeds",
            References = [new("Batch, from judgments", 100), new("Untrained", 0)],
        };
    }

    private sealed record SetResult(
        string Name, double Rrf, double Untrained, double Batch, Dictionary<UserKind, Dictionary<int, ClickTrials.Means>> Curves)
    {
        public double HeldOut((UserKind User, int Impressions) at) => Curves[at.User][at.Impressions].HeldOut;
    }
}
