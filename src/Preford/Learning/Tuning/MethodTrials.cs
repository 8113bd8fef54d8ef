using System.Collections.Concurrent;
using Preford.Models;
using Preford.Models.Formulas;

namespace Preford.Learning;

/// <summary>What tuning needs to know about single queries, worked out once for all folds and methods.</summary>
/// <param name="examples">The queries of all folds.</param>
/// <param name="yardstick">What is measured.</param>
/// <param name="relevanceLevel">The lowest grade that a trained method takes as relevant.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class MethodTrials(
    IReadOnlyList<Example> examples, IYardstick yardstick, double relevanceLevel, CancellationToken cancellation)
{
    private readonly Dictionary<Example, int> _numbers =
        examples.Index().DistinctBy(example => example.Item).ToDictionary(example => example.Item, example => example.Index);

    // A weighted form makes the same formula as its plain one, so the two share their values.
    private readonly ConcurrentDictionary<(Delegate Make, Normalisation Norm, double? Parameter), Lazy<double[]>> _values = new();
    private readonly ConcurrentDictionary<string, JudgedList[]> _lists = new();

    public IYardstick Yardstick => yardstick;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Every query's value under a recipe with equal weights, of a method that is not trained.</summary>
    public double[] ValuesOf(Recipe recipe) => _values.GetOrAdd(
        (recipe.Method.Make, recipe.NormOrDefault, recipe.Parameter ?? recipe.Method.Parameter?.Default),
        _ => new(() => ValuesOf(new FixedModel(recipe), examples))).Value;

    public double[] ValuesOf(Model model, IReadOnlyList<Example> queries) =>
        Cores.Map(queries, example => yardstick.Of(model, example, cancellation), cancellation);

    /// <summary>The sum of those values over one set's queries.</summary>
    public double TotalOf(Recipe recipe, TrainingSet set)
    {
        double[] values = ValuesOf(recipe);
        return set.Examples.Sum(example => values[_numbers[example]]);
    }

    /// <summary>The model of a trained method, with its estimates made on a set.</summary>
    public TunedModel Train(Recipe recipe, TrainingSet set) => new(
        recipe with
        {
            Estimates =
                set.Rankers.ToDictionary(ranker => ranker, ranker => recipe.Method.Estimate!(ListsOf(ranker, set), recipe)),
        },
        set.Profiles);

    private JudgedList[] ListsOf(string ranker, TrainingSet set)
    {
        JudgedList[] all = _lists.GetOrAdd(ranker, _ => [.. examples.Select(example => ListOf(ranker, example))]);
        return [.. set.Examples.Select(example => all[_numbers[example]])];
    }

    private JudgedList ListOf(string ranker, Example example) => new(
        example.Pool.FindColumn(ranker) is >= 0 and int column ? example.Pool.ColumnAt(column).Items : [],
        MetricYardstick.GradesOf(example),
        relevanceLevel);
}
