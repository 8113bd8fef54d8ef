using Preford.Models;

namespace Preford.Learning;

/// <summary>Scores every query with a model that never saw it.</summary>
/// <param name="examples">Two or more, sorted by query id.</param>
/// <param name="foldCount">Two or more.</param>
/// <param name="metric">What is measured.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class CrossValidation(
    IReadOnlyList<Example> examples, int foldCount, IExampleMetric metric, CancellationToken cancellation)
{
    // Every learner gets the same set for a fold, which so fits its features once.
    private readonly TrainingSet?[] _sets = new TrainingSet?[Math.Min(foldCount, examples.Count)];

    public FoldSplit Folds { get; } = new(foldCount, examples.Count);

    /// <summary>Each query's value under the model trained on the other folds.</summary>
    public double[] HeldOut(Func<TrainingSet, Model> train) => HeldOut(1, set => [train(set)])[0];

    /// <summary>The same for each of several models that are trained together.</summary>
    /// <param name="models">How many.</param>
    /// <param name="train">Trains them.</param>
    /// <param name="atOnce">
    /// Whether the folds are trained side by side, which suits a learner that keeps only one core busy.
    /// </param>
    public double[][] HeldOut(int models, Func<TrainingSet, IReadOnlyList<Model>> train, bool atOnce = false)
    {
        double[][] values = [.. Enumerable.Range(0, models).Select(_ => new double[examples.Count])];
        int[] folds = Sequences.UpTo(Folds.Used);
        var ofFolds = atOnce ? Cores.Map(folds, Train, cancellation) : folds.Select(Train);
        foreach ((int fold, IReadOnlyList<Model> trained) in ofFolds.Index())
        {
            int[] heldOut = Folds.HeldOut(fold);
            foreach ((double[] own, Model model) in values.Zip(trained))
            {
                Cores.For(heldOut.Length, i => own[heldOut[i]] = ValueOf(model, heldOut[i]), cancellation);
            }
        }

        return values;

        IReadOnlyList<Model> Train(int fold) =>
            train(_sets[fold] ??= new([.. Folds.Training(fold).Select(query => examples[query])]));
    }

    /// <summary>Each query's value under a model that learns nothing.</summary>
    public double[] Values(Model model) => metric.Of(model, examples, cancellation);

    /// <summary>Picks, for each fold, the candidate that did best on the other folds.</summary>
    /// <param name="candidates">Each candidate's value on every query.</param>
    /// <returns>The held-out values, and each fold's pick.</returns>
    public (double[] Values, int[] Picks) BestOf(IReadOnlyList<double[]> candidates)
    {
        int[] picks =
        [
            .. Enumerable.Range(0, Folds.Used).Select(Folds.Training)
                .Select(training => candidates.Index().MaxBy(candidate => training.Sum(query => candidate.Item[query])).Index),
        ];
        return ([.. Enumerable.Range(0, examples.Count).Select(query => candidates[picks[query % foldCount]][query])], picks);
    }

    private double ValueOf(Model model, int query) => metric.Of(model, examples[query], cancellation);
}

/// <summary>Of queries sorted by id, number i is held out in fold i mod <paramref name="Count"/>.</summary>
internal readonly record struct FoldSplit(int Count, int Queries)
{
    public const int DefaultCount = 5;

    /// <summary>The folds that hold a query. With fewer queries than folds, this is leave-one-out.</summary>
    public int Used => Math.Min(Count, Queries);

    public int[] HeldOut(int fold) => Select(fold, heldOut: true);

    public int[] Training(int fold) => Select(fold, heldOut: false);

    private int[] Select(int fold, bool heldOut)
    {
        int count = Count;
        return [.. Enumerable.Range(0, Queries).Where(query => (query % count == fold) == heldOut)];
    }
}
