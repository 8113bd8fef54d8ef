using Preford.Learning;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Learns again, and scores on held-out queries, with each ranker at some depth. A depth of 0 leaves it out.</summary>
/// <param name="retraining">The study.</param>
/// <param name="rankers">The order of a set-up's depths.</param>
/// <param name="folds">Two or more.</param>
/// <param name="secondStage">
/// A ranker that sees only the top of the others' fused order, or null. Its depth is the length of that top.
/// </param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class SetUpTrials(
    Retraining retraining, string[] rankers, int folds, string? secondStage, CancellationToken cancellation)
{
    private readonly Dictionary<string, (double[] Values, List<Model> Models)> _trials = [];
    private readonly int _stage = Array.IndexOf(rankers, secondStage);
    private long _wanted, _unscored;

    /// <summary>How many set-ups have been learned.</summary>
    public int Count => _trials.Count;

    /// <summary>The share of the first stages' top hits that the second stage's run has no score for.</summary>
    public double Unscored => _wanted == 0 ? 0 : (double)_unscored / _wanted;

    /// <summary>Whether any ranker is left to find items.</summary>
    public bool IsValid(int[] depths) => depths.Where((_, ranker) => ranker != _stage).Any(depth => depth > 0);

    /// <summary>The value of each query.</summary>
    public double[] ValuesOf(int[] depths) => Trial(depths).Values;

    private (double[] Values, List<Model> Models) Trial(int[] depths)
    {
        string key = string.Join(' ', depths);
        if (!_trials.TryGetValue(key, out var trial))
        {
            List<Model>? first = _stage >= 0 && depths[_stage] > 0 ? Trial(depths.With(_stage, 0)).Models : null;
            IReadOnlyList<Example> wholes = retraining.Examples;
            Example[] narrowed =
                Cores.Map(
                    Sequences.UpTo(wholes.Count), query => Narrow(wholes[query], depths, first?[query % folds]), cancellation);
            var metric = new OnWholePools(retraining.Study.Metric, narrowed.Zip(wholes).ToDictionary());
            List<Model> models = [];
            double[] values = new CrossValidation(narrowed, folds, metric, cancellation).HeldOut(set =>
            {
                models.Add(retraining.Train(set, cancellation));
                return models[^1];
            });
            _trials[key] = trial = (values, models);
        }

        return trial;
    }

    private Example Narrow(Example example, int[] depths, Model? firstStage)
    {
        var pools = new Dictionary<Pool, PartialPool>();
        return example.Changed(one =>
        {
            PartialPool pool =
                pools.GetValueOrDefault(one.Pool) ?? (pools[one.Pool] = Narrow(one.Pool, depths, firstStage?.For(one.Context)));
            return (pool, pool.Narrow(one.Feedback));
        });
    }

    private PartialPool Narrow(Pool whole, int[] depths, Model? firstStage)
    {
        var first = new PartialPool(whole, column => whole.RankerAt(column) == secondStage ? null : TopOf(column));
        if (firstStage is null)
        {
            return first;
        }

        HashSet<int> top = [.. firstStage.Top(first, depths[_stage], cancellation).Select(first.OriginalOf)];
        int[] listed = whole.ColumnOf(secondStage!).Items.ToArray();
        int[] scored = [.. Enumerable.Range(0, listed.Length).Where(place => top.Contains(listed[place]))];
        Interlocked.Add(ref _wanted, top.Count);
        Interlocked.Add(ref _unscored, top.Count - scored.Length);
        return new(whole, column => whole.RankerAt(column) == secondStage ? scored : TopOf(column));

        int[]? TopOf(int column) => depths[Array.IndexOf(rankers, whole.RankerAt(column))] is > 0 and int depth
            ? Sequences.UpTo(Math.Min(depth, whole.ColumnAt(column).Count))
            : null;
    }

    /// <summary>Scores against all of the feedback, so that an item which was left out counts as missed.</summary>
    private sealed class OnWholePools(IExampleMetric metric, Dictionary<Example, Example> wholes) : IExampleMetric
    {
        public string Name => metric.Name;

        public string Label => metric.Label;

        public int DepthNeeded(Example example) => metric.DepthNeeded(example);

        public double Of(ReadOnlySpan<int> order, Example example) =>
            metric.Of(Array.ConvertAll(order.ToArray(), ((PartialPool)example.Pool).OriginalOf), wholes[example]);
    }
}

internal static class SetUp
{
    /// <summary>The same depths but one.</summary>
    public static int[] With(this int[] depths, int ranker, int depth) => [.. depths[..ranker], depth, .. depths[(ranker + 1)..]];
}
