using System.Runtime.InteropServices;
using System.Text.Json;
using Preford.Benchmarks.Harness;
using Preford.Evaluation;
using Preford.Features;
using Preford.Learning;
using Preford.Rankings;

namespace Preford.Benchmarks.Fusion;

/// <summary>Hands the additive learner's features to peers/lambdamart.py, and scores the orders that come back.</summary>
internal sealed class LambdaMart(Example[] examples)
{
    /// <summary>The Python that scripts/bench installs LightGBM for.</summary>
    private const string Python = "artifacts/peers/lightgbm/bin/python";

    private static readonly JudgedMetric Ndcg = new(Metric.Parse("ndcg@10"));

    private readonly FoldSplit _folds = new(FoldSplit.DefaultCount, examples.Length);

    /// <summary>Runs the folds and the final fit, given a JSON object of the settings that are not LightGBM's defaults.</summary>
    public (LambdaMartSuite.Result Result, string Settings) Run(string changes)
    {
        using var folder = new WorkFolder();
        string[] folds = [.. Enumerable.Range(0, _folds.Used).Select(fold => folder.PathOf($"fold{fold}"))];
        foreach ((int fold, string path) in folds.Index())
        {
            Export(path, At(_folds.Training(fold)), At(_folds.HeldOut(fold)));
        }

        Export(folder.PathOf("all"), examples, heldOut: []);
        var run = TimedRun.Of(Python, ["benchmarks/peers/lambdamart.py", changes, .. folds, folder.PathOf("all")]);
        using var answer = JsonDocument.Parse(run.Output);
        double ndcg = folds.SelectMany((path, fold) => Values(path, At(_folds.HeldOut(fold)))).Average();
        return (new(ndcg, Field("seconds").GetDouble(), Field("cpuSeconds").GetDouble()), $"{Field("settings")}");

        JsonElement Field(string name) => answer.RootElement.GetProperty(name);
    }

    // The feature "scale" depends on the training queries, so each fit has its own tables.
    private static void Export(string folder, Example[] training, Example[] heldOut)
    {
        Directory.CreateDirectory(folder);
        var set = new TrainingSet(training);

        // Like Preford, skip queries whose items all have the same grade: they give no pairs to learn from.
        Example[] usable = set.WithFeedback;
        WriteFeatures(Path.Combine(folder, "training"), set, usable);
        WriteFeatures(Path.Combine(folder, "held-out"), set, heldOut);
        Write(Path.Combine(folder, "sizes"), usable.Select(example => new double[] { example.Pool.Count }));
        Write(
            Path.Combine(folder, "gains"),
            usable.Select(example => Array.ConvertAll(JudgedMetric.GradesOf(example).OfItems.ToArray(), Dcg.Gain)));
    }

    private static void WriteFeatures(string path, TrainingSet set, Example[] queries)
    {
        int d = set.Schema.Width;
        Write(path, queries.Select(example =>
        {
            if (set.Rankers.Count == 0)
            {
                NumberColumn[] signals = [.. example.Pool.Signals.Cast<NumberColumn>()];
                return [.. Enumerable.Range(0, example.Pool.Count)
                    .SelectMany(item => signals.Select(signal => signal.Values[item]))];
            }

            double[] table = new double[example.Pool.Count * d];
            new FeatureTable(set.Schema, new PoolItems(example.Pool)).Write(table, d);
            return table;
        }));
    }

    private static void Write(string path, IEnumerable<double[]> parts)
    {
        using FileStream file = File.Create(path);
        foreach (double[] part in parts)
        {
            file.Write(MemoryMarshal.AsBytes(part.AsSpan()));
        }
    }

    private static double[] Values(string folder, Example[] heldOut)
    {
        Span<double> scores = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(Path.Combine(folder, "scores")).AsSpan());
        double[] values = new double[heldOut.Length];
        foreach ((int query, Example example) in heldOut.Index())
        {
            int[] order = [.. Enumerable.Range(0, example.Pool.Count)];
            ScoreSort.Descending(scores[..order.Length], order, example.Pool.TieBreak);
            values[query] = Ndcg.Of(order, example);
            scores = scores[order.Length..];
        }

        return values;
    }

    private Example[] At(int[] queries) => Array.ConvertAll(queries, query => examples[query]);
}
