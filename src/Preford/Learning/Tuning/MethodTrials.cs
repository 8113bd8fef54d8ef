using System.Collections.Concurrent;
using Preford.Models;
using Preford.Models.Formulas;

namespace Preford.Learning;

/// <summary>What tuning needs to know about single queries, worked out once for all folds and methods.</summary>
/// <param name="examples">The queries of all folds.</param>
/// <param name="options">What is measured, and which grades are relevant.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class MethodTrials(IReadOnlyList<Example> examples, LearnerOptions options, CancellationToken cancellation)
{
    private readonly Dictionary<Example, int> _numbers =
        examples.Index().DistinctBy(example => example.Item).ToDictionary(example => example.Item, example => example.Index);

    // A weighted form makes the same formula as its plain one, so the two share their values.
    private readonly ConcurrentDictionary<(Delegate Make, Normalisation Norm, double? Parameter), Lazy<double[]>> _values = new();
    private readonly ConcurrentDictionary<string, JudgedList[]> _lists = new();

    public IExampleMetric Metric => options.Metric;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Every query's value under a recipe with equal weights, of a method that is not trained.</summary>
    public double[] ValuesOf(Recipe recipe) => _values.GetOrAdd(
        (recipe.Method.Make, recipe.NormOrDefault, recipe.Parameter ?? recipe.Method.Parameter?.Default),
        _ => new(() => ValuesOf(recipe.ToModel(), examples))).Value;

    public double[] ValuesOf(Model model, IReadOnlyList<Example> queries) => Metric.Of(model, queries, cancellation);

    /// <summary>The sum of those values over one set's queries.</summary>
    public double TotalOf(Recipe recipe, TrainingSet set)
    {
        double[] values = ValuesOf(recipe);
        return set.Examples.Sum(example => values[_numbers[example]]);
    }

    /// <summary>The model of a trained method, with its estimates made on a set.</summary>
    public Model Train(Recipe recipe, TrainingSet set)
    {
        var estimates = set.Rankers.ToDictionary(name => name, name => recipe.Method.Estimate!(ListsOf(name, set), recipe));
        return (recipe with { Estimates = estimates, TunedOn = set.Profiles }).ToModel();
    }

    private JudgedList[] ListsOf(string ranker, TrainingSet set)
    {
        JudgedList[] all = _lists.GetOrAdd(ranker, _ => [.. examples.Select(example => ListOf(ranker, example))]);
        return [.. set.Examples.Select(example => all[_numbers[example]])];
    }

    private JudgedList ListOf(string ranker, Example example) =>
        new(example.Pool.ColumnOf(ranker).Items, JudgedMetric.GradesOf(example), options.RelevanceLevel);
}
